preset-other-dialect = est en { $dialect } : elle ne reçoit pas les ajustements propres à l’UNIMARC, et { $system } peut la refuser
preset-no-title = PMB rejette une notice sans titre propre (200 $a)
preset-nfc = les accents stockés à part ont été joints à leur lettre (NFC)
preset-indicators = les indicateurs stockés « # » ou « _ » sont devenus des blancs
preset-empty-field = omise, car elle n’a aucune sous-zone
preset-control-first = les zones de contrôle ont été placées en tête
preset-leader = le label a reçu les valeurs fixes de l’UNIMARC
preset-100-supplied = le $a manquant a été fourni, avec les dates de l’adresse
preset-100-rebuilt = le $a « { $found } » a été placé en tête et ramené à 36 caractères simples
preset-imprint-dropped = omise, car la zone 214 dit la même chose
preset-imprint-noted = déplacée en note (306), car PMB y verrait un second éditeur
preset-imprint-retagged = écrite en 214, comme le reste de l’adresse
preset-publication-first = la mention de publication a été placée avant les autres
export-pmb-format = PMB ne charge que l’ISO 2709.
export-koha-format = Koha charge l’ISO 2709 ou le MARCXML.
export-needs-utf8 = Un export pour { $system } est en UTF-8.
export-5426-format = L’ISO 5426 ne va qu’avec l’ISO 2709 : le XML et le texte sont en UTF-8.
rejects-kept = { $count ->
        [one] { $count } notice n’a pas été écrite et est conservée entière
       *[other] { $count } notices n’ont pas été écrites et sont conservées entières
    } dans { $files }
nothing-written = aucune notice n’a pu être écrite ; { $file } reste donc tel quel
preset-leader-22 = la position 22 du label contenait « { $found } » et a été mise à 0
preset-code-kept = « { $found } » ne peut pas être un code de sous-zone : ce caractère ouvre maintenant le texte, en $a
preset-100-left = $a « { $found } » n’est pas reconnu comme des données codées et reste tel quel ; le SIGB risque de le remplacer
preset-imprint-left = conservée, car elle a des liens ou des sous-zones locales ; PMB peut y voir un second éditeur
save-redeclared = enregistrée en { $charset }, ce que déclare maintenant sa zone 100 $a
save-recodes = Le fichier est en { $charset }. L’enregistrer le convertirait tout entier en UTF-8.
save-utf8-recodes = Enregistrer en UTF-8 convertit tout le fichier ({ $count ->
        [one] { $count } notice
       *[other] { $count } notices
    }) et met à jour le jeu de caractères déclaré en 100 $a.
save-loses-title = Enregistrer sans ce balisage ?
save-loses-markup = Le XML de ces notices modifiées contient des éléments que Pavé ne sait pas réécrire. Les autres notices gardent les leurs.
save-without-markup = Enregistrer sans ce balisage
