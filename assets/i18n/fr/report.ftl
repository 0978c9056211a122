habit-value-refused = « { $value } » n’est pas une valeur correcte pour { $place }. La notice est laissée telle quelle.
report-safe-fixes = { $count ->
        [one] { $count } notice a
       *[other] { $count } notices ont
    } des défauts qui se corrigent d’office : appliquer les corrections sûres…
report-count = { $count }
habit-count = Habitude du fichier · { $count }
report-rule = Règle : { $rule }  { $source } · { $id }
habit-accepted = Pratique de la maison
habit-withdraw = Signaler de nouveau
habit-value = Valeur pour { $place }
habit-set = Mettre cette valeur…
habit-accept = Accepter comme pratique de la maison
habit-accept-help = Ce point n’est plus signalé à cet endroit, dans aucun fichier. Le choix est écrit dans le profil de la bibliothèque, et aucune notice n’est modifiée.
habit-profile-written = Le profil « { $profile } » est enregistré et appliqué.
listing-habits = Habitudes du fichier
listing-habit = { $fault }, en { $place } : { $count } notices [{ $rule }]. { $answer }
listing-habit-decide = À corriger ou à accepter, depuis le bilan de la fenêtre.
listing-habit-fixed = Les corrections sûres règlent tous les cas.
listing-habit-partly = Les corrections sûres règlent { $safe } cas sur { $count }.
listing-column-fault = Défaut
cli-severity = Ne lister que les alertes de cette gravité ou plus graves
report-elsewhere = { $fault } · ailleurs
