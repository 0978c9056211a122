totals = Totaux
totals-step = Étape { $number }
totals-step-described = Étape { $number }, { $step }
totals-upgrade = Mise à niveau vers RDA-FR
totals-fixes = Corrections
totals-conversion = Conversion en UNIMARC
totals-in-records = { $what } ({ $count ->
        [one] { $count } notice
       *[other] { $count } notices
    })
totals-fields = Zones
totals-subfields = Sous-zones
totals-added = ajoutées
totals-changed = modifiées
totals-removed = supprimées
totals-of-fields = zones : { $counts }
totals-and-subfields = { $fields } ; sous-zones : { $counts }
totals-count-added = { $count ->
        [one] { $count } ajoutée
       *[other] { $count } ajoutées
    }
totals-count-changed = { $count ->
        [one] { $count } modifiée
       *[other] { $count } modifiées
    }
totals-count-removed = { $count ->
        [one] { $count } supprimée
       *[other] { $count } supprimées
    }
totals-warning = Attention : cette étape { $cause }
warning-of-step = Attention : l’étape { $number } { $cause }
warning-creates-item = crée un exemplaire en { $tag }
warning-repeats = répète { $place }, qui n’est pas répétable
warning-unmatched = supprime une { $place } qui ne répond pas elle-même à la condition
does-replace = remplacer « { $find } » par « { $text } »
does-replace-in = remplacer « { $find } » par « { $text } » en { $place }
does-add = ajouter « { $text } » en { $place }
does-delete = supprimer { $place }
does-copy = copier { $place } en { $to }
does-move = déplacer { $place } en { $to }
does-when = { $action } si { $when }
warning-merges-items = réduit plusieurs exemplaires à un seul
warning-has-parts = laisse telle quelle une zone { $tag } qui a des zones imbriquées ou plusieurs liens
