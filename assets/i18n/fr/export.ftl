preset-other-dialect = est en { $dialect } : elle ne reçoit pas les ajustements propres à l’UNIMARC, et { $system } peut la refuser
preset-no-title = PMB rejette une notice sans titre propre (200 $a)
preset-nfc = les accents stockés à part ont été joints à leur lettre (NFC)
preset-indicators = les indicateurs stockés « # » ou « _ » sont devenus des blancs
preset-empty-field = omise, car elle n’a aucune sous-zone
preset-control-first = les zones de contrôle ont été placées en tête
preset-leader = le label a reçu les valeurs fixes de l’UNIMARC
preset-100-supplied = le $a manquant a été fourni, avec les dates de l’adresse
preset-100-rebuilt = le $a « { $found } » a été placé en tête et ramené à 36 caractères simples
preset-imprint-dropped = « { $found } » est omis, car la zone { $other } dit la même chose
preset-imprint-noted = « { $found } » passe en note, pour ne pas être pris pour un second éditeur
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
save-redeclared = enregistrée en { $charset }, ce que déclare maintenant sa zone 100 $a
save-recodes = Le fichier est en { $charset }. L’enregistrer le convertirait tout entier en UTF-8.
save-utf8-recodes = Enregistrer en UTF-8 convertit tout le fichier ({ $count ->
        [one] { $count } notice
       *[other] { $count } notices
    }) et met à jour le jeu de caractères déclaré en 100 $a.
save-loses-title = Enregistrer sans ce balisage ?
save-loses-markup = Le XML de ces notices modifiées contient des éléments que Pavé ne sait pas réécrire. Les autres notices gardent les leurs.
save-without-markup = Enregistrer sans ce balisage
preset-imprint-as-210 = reportée en 210
preset-year-plain = $d ne garde que l’année, { $year } ; « { $found } » passe en note
preset-year-supplied = le $d manquant reçoit l’année d’une autre mention, { $year }
preset-non-filing = les marques de non-tri sont omises, car PMB les garderait dans le texte
preset-control-flattened = « { $found } » perd ses codes de sous-zone, qu’une zone de contrôle ne peut pas avoir
preset-false-link = le $9 « { $found } » est omis, car Koha y verrait le numéro d’une de ses notices
preset-field-too-long = compte { $length } octets, et { $system } en accepte 9 999 au plus, quel que soit le format. Raccourcissez-la, ou répartissez-la en plusieurs zones
preset-record-too-long = dépasse les 99 999 octets que { $system } accepte, quel que soit le format. Retirez des zones, ou répartissez ses exemplaires entre plusieurs notices
preset-ean-copied = « { $found } » est copié en 345 $b, où PMB le lit
preset-role-repeated = le nom est répété en { $tag } pour la fonction « { $role } », car PMB ne lit qu’un $4
preset-note-as-300 = écrite en 300, car PMB ne lit pas d’autre note, sauf 327 et 330
preset-note-dropped = « { $found } » est omis, faute de texte pour une note
preset-part-rewritten = écrite sans $a, qui arrêterait l’import de PMB : « { $written } »
preset-sudoc-code = le ${ $found } du Sudoc est écrit ${ $code }
preset-sudoc-008 = le « { $found } » du Sudoc donne au label son type et son niveau, puis est omis
preset-sudoc-104 = le « { $found } » du Sudoc est reporté en 100 $a
item-fault = exemplaire { $number } (995) : { $cause }
item-record = la notice { $number }
item-record-in-file = la notice { $number } de { $file }
item-barcode-repeated = le code à barres « { $barcode } » est déjà dans { $other } ; { $system } ne chargera pas cet exemplaire
item-no-barcode-koha = pas de code à barres ($f) pour le prêter
item-no-barcode-pmb = pas de code à barres ($f) ; PMB le refusera
item-no-library = pas de code de bibliothèque en ${ $code }, alors que Koha en attend un
item-library-unknown = ${ $code } « { $found } » n’est pas un de vos codes de bibliothèque ; Koha perdra cet exemplaire sans le dire
item-loan-status = $o « { $found } » n’est pas un nombre ; Koha en fera 0 et prêtera l’exemplaire
item-audience = $q « { $found } » n’est ni a, ni j, ni u, ni z. Sauf si c’est un de vos codes d’import, PMB refusera l’exemplaire
item-type = $r « { $found } » n’est pas fait de deux minuscules, comme az pour l’imprimé. Sauf si c’est un de vos codes d’import, PMB créera un type prêté 0 jour
item-section = $j « { $found } » n’est pas un code de a à e, ni u. Sauf si c’est un de vos codes d’import, PMB ne reconnaîtra pas la section
export-libraries-need-koha = --libraries s’emploie avec --for koha.
cli-imprint = Avec 210, écrire la 214 en 210, pour les anciennes grilles de Koha
cli-libraries = Les codes de vos bibliothèques dans Koha, entre virgules, pour vérifier 995 $b et $c
export-imprint = Écrire la 214 en 210, pour les anciennes grilles de Koha
export-libraries = Codes des sites
export-libraries-hint = En donner la liste, pour vérifier les exemplaires…
export-item-faults = { $count ->
        [one] { $count } anomalie
       *[other] { $count } anomalies
    } dans les exemplaires, qui sont exportés tels quels :
export-show-more = Voir les cas suivants ({ $count })
preset-100-replaced = le $a « { $found } » a ses codes décalés ; il est refait d’après sa date de création et les dates de l’adresse
