severity-hint = conseil
severity-warning = avertissement
severity-error = erreur
profile-unknown = Il n’y a pas de profil « { $name } ». Les profils sont : { $known }.
profile-circular = le profil « { $name } » dérive de lui-même
profile-rule-unknown = la règle « { $rule } » n’existe pas ; « pave rules » donne leurs identifiants
profile-rule-taken = l’identifiant « { $rule } » est déjà celui d’une autre règle
house-bad-pattern = « { $pattern } » n’est pas une expression régulière ({ $cause })
house-present = Votre bibliothèque exige { $target }.
house-absent = Votre bibliothèque n’utilise pas { $target }.
house-matches = Votre bibliothèque exige que { $target } corresponde au motif { $pattern }.
house-differs = Votre bibliothèque interdit que { $target } corresponde au motif { $pattern }.
house-found = { $rule } La notice porte « { $value } ».
cli-rules = Lister les règles : identifiant, source, gravité dans le profil et objet du contrôle
cli-listing-format = Forme du rapport
check-no-rules = { $count ->
        [one] { $count } notice n’a pas été contrôlée
       *[other] { $count } notices n’ont pas été contrôlées
    } : il n’y a pas de règles pour le format { $dialect }
listing-record = Notice { $number } ({ $id }) { $title }
listing-by-rule = Alertes par règle
listing-total = { $records ->
        [one] { $records } notice contrôlée
       *[other] { $records } notices contrôlées
    }, dont { $faulty } avec des alertes : { $errors ->
        [one] { $errors } erreur
       *[other] { $errors } erreurs
    }, { $warnings ->
        [one] { $warnings } avertissement
       *[other] { $warnings } avertissements
    }, { $hints ->
        [one] { $hints } conseil
       *[other] { $hints } conseils
    }.
listing-title = Contrôle de { $file }, profil { $profile }
listing-more = Et { $count } de plus, que le rapport CSV détaille.
listing-column-record = Notice
listing-column-id = Identifiant
listing-column-title = Titre
listing-column-field = Zone
listing-column-severity = Gravité
listing-column-message = Message
listing-column-rule = Règle
listing-column-source = Source
listing-column-fixable = Correction proposée
listing-column-count = Nombre
listing-yes = oui
listing-no = non
check-nothing-checked = Aucune notice n’a été contrôlée : ce résultat ne dit rien des erreurs du fichier
house-unique = Deux { $target } ne peuvent pas être identiques.
house-in-list = { $target } doit être l’une de ces valeurs : { $list }.
house-also-in = { $fault } La valeur figure aussi dans la notice { $record }.
house-unique-condition = Unique s’emploie dans « require », pas dans « when »
practice-by-hand = Pavé ne sait pas modifier { $file } tel qu’il est présenté. Modifiez à la main sa liste « accepted » : { $line }
