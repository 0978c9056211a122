record-gone = la notice n’est plus dans le lot
record-name = { $number }. { $title }
save-no-records = Le lot ne contient plus aucune notice : un fichier vide remplacerait son contenu.
selector-wrong = « { $text } » n’est ni une zone ni une sous-zone. Écrivez par exemple 214 ou 214$c.
recipe-step = Étape { $number } : { $cause }
recipe-needs-tag = « { $text } » doit désigner une seule zone, sans X.
recipe-needs-text = Indiquez le texte à ajouter.
recipe-needs-find = Indiquez le texte à chercher.
recipe-unlike-places = Une zone va vers une zone, et une sous-zone vers une sous-zone.
recipe-pattern = L’expression régulière n’est pas valide : { $cause }.
template-broken = Le modèle « { $name } » est ignoré : { $cause }
add-subfield = Sous-zone portant ce code
add-field = Zone portant cette étiquette
add-in-this-field = dans cette zone
indicators = Indicateurs
other-fields = Autres zones
offer-series-link = Créer le lien à la collection
offer-set-link = Créer le lien à l’ensemble
offer-parallel-title = Créer un accès à ce titre parallèle
offer-variant-title = Créer un accès à ce titre
offer-access-point = Créer l’accès { $name } – { $role }
cli-fix-recipe = Exécuter les modifications de cette recette, sans autre correction que celles nommées
subfield-link = Lien à l’autre écriture
subfield-script = Écriture
add-twin = La même zone dans une autre écriture
report-duplicates = ▲ { $count ->
        [one] { $count } groupe de notices partage
       *[other] { $count } groupes de notices partagent
    } un identifiant : les comparer
save-misread = enregistrée en { $charset }, mais ses accents peuvent aussi se lire en { $other } : à la prochaine ouverture, choisissez le jeu de caractères { $charset }
changed-meanwhile = Un autre programme a modifié { $file } pendant l’écriture. Le fichier reste tel que ce programme l’a laissé.
recipe-unread-key = { $file }, étape { $number } : l’une de ses clés ne sert pas à son action. Pour limiter une étape, écrivez sa condition dans « when ».
recipe-field-wrong = « { $text } » n’est pas une zone dont chaque sous-zone a une valeur. Écrivez par exemple #1 $aHugo$bVictor.
recipe-unknown-group = L’expression régulière n’a pas de groupe { $group }. Écrivez { $example } quand une lettre ou un chiffre suit un groupe, et $$ pour le signe dollar.
recovery-no-file = Si son lecteur n’est pas branché, branchez-le et relancez Pavé : ce travail vous sera de nouveau proposé. Sans le fichier, seules les notices modifiées ou ajoutées sont reprises, dans un nouveau lot.
recovery-without-file = Reprendre sans le fichier
recovered-undeleted = Le fichier a changé ou disparu depuis : { $count ->
        [one] { $count } suppression n’a pas été refaite
       *[other] { $count } suppressions n’ont pas été refaites
    }.
recipe-empty-term = La condition « { $term } » n’a rien après ses deux-points. Indiquez le texte à chercher, ou écrivez par exemple +995$b pour toute valeur.
recipe-loose-sign = Dans la condition, écrivez { $sign }{ $term } sans espace après le signe.
change-leaves-no-field = il ne lui resterait aucune zone
change-not-made = Cette notice reste telle quelle : { $cause }.
duplicates-items = { $count ->
        [one] Cet exemplaire disparaît avec la notice :
       *[other] Ces { $count } exemplaires disparaissent avec la notice :
    }
duplicates-item-alone = • { $item } – dans aucune autre notice du groupe
duplicates-item-shared = • { $item } – aussi dans une autre notice du groupe
duplicates-delete-with-items = La supprimer avec { $count ->
        [one] son exemplaire
       *[other] ses { $count } exemplaires
    }
recovery-of-recipe = Une modification du lot, en { $count ->
        [one] { $count } étape
       *[other] { $count } étapes
    }, était en cours de saisie.
recovery-discard-recipe = La modification du lot qui était en cours de saisie sera perdue.
recovery-none = Aucun travail non enregistré n’est en attente.
template-exists = Il existe déjà un modèle « { $name } ». Le remplacer par cette notice ?
template-other-name = Choisir un autre nom
selector-portion-wrong = Dans « { $text } », écrivez après la barre oblique ind1, ind2, une position ou une suite de positions : 200/ind1, LDR/6, 100$a/17-19.
selector-no-indicator = « { $text } » n’a pas d’indicateurs. Désignez une zone de données seule, comme dans 200/ind1.
selector-needs-subfield = « { $text } » demande une sous-zone avant ses positions, comme dans 100$a/17-19.
selector-no-subfield = « { $text } » : le label et les zones de contrôle n’ont pas de sous-zones. Écrivez par exemple LDR/6 ou 008/7-10.
recipe-needs-whole = « { $text } » : seules les actions « Fixer » et « Transcoder » changent le label, un indicateur ou des positions.
recovered-unread = La copie de secours est endommagée : { $count ->
        [one] { $count } modification est illisible
       *[other] { $count } modifications sont illisibles
    }.
recovered-copy = Elle est conservée sous le nom { $file }, qu’un éditeur de texte peut ouvrir.
