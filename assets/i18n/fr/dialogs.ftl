kind-records = Fichiers de notices
kind-all = Tous les fichiers
kind-printable = Page à imprimer
kind-text = Texte
kind-recipes = Recettes
path-prompt = Si le sélecteur de fichiers du système (portail de bureau ou zenity) ne s’ouvre pas, saisissez le chemin.
replace-question = { $file } existe déjà. Le remplacer ?
replace = Remplacer
unsaved-title = Enregistrer les modifications ?
unsaved-question = { $count ->
        [one] { $count } notice a
       *[other] { $count } notices ont
    } des modifications non enregistrées.
dont-save = Ne pas enregistrer
task-opening = Ouverture…
task-saving = Enregistrement…
task-exporting = Export…
task-preparing = Calcul des modifications…
task-lost = Le travail s’est arrêté sur une erreur interne. Le lot est resté tel quel.
open-elsewhere = Ce fichier est ouvert dans une autre fenêtre de Pavé. Enregistrer dans les deux écraserait le travail de l’une par celui de l’autre.
save-changed-on-disk = Le fichier a changé sur le disque depuis son ouverture. L’écraser remplacerait ces changements.
save-foreign = Pavé sait lire ce fichier, mais pas le réécrire tel quel. Ses notices seraient enregistrées sans sa présentation ni ce qui les entoure (réponse d’un serveur, commentaires), en { $format }.
save-doubt-title = Écraser { $file } ?
overwrite = Écraser en gardant une copie
saved = { $count ->
        [one] { $count } notice enregistrée
       *[other] { $count } notices enregistrées
    }.
saved-with-changes = Enregistré, avec des ajustements
not-saved = Le lot n’a pas été enregistré
edits-intact = Le fichier est resté tel quel, et vos modifications sont toujours là.
save-in-utf8 = Enregistrer en UTF-8
save-as-xml = Enregistrer en MARCXML…
go-to-record = Aller à la notice
recovery-title = Du travail non enregistré a été retrouvé
recovery-of-file = Pavé s’est arrêté avec { $count ->
        [one] { $count } notice modifiée non enregistrée
       *[other] { $count } notices modifiées non enregistrées
    } dans { $file }.
recovery-of-batch = Pavé s’est arrêté avec { $count ->
        [one] { $count } notice
       *[other] { $count } notices
    } dans un lot jamais enregistré.
recovery-when = Dernière modification le { $date } à { $time }.
recovery-restore = Le reprendre
recovery-later = Plus tard
recovery-discard = Abandonner ce travail
recovery-discard-question = Les modifications { $count ->
        [one] d’une notice
       *[other] de { $count } notices
    } seront définitivement perdues.
recovery-discard-confirm = Abandonner définitivement
recovered = { $count ->
        [one] { $count } notice reprise, pas encore enregistrée
       *[other] { $count } notices reprises, pas encore enregistrées
    }.
recovered-orphans = Le fichier a changé ou disparu depuis. { $count ->
        [one] { $count } notice modifiée est placée
       *[other] { $count } notices modifiées sont placées
    } à la fin du lot, au lieu de remplacer l’original.
export-over-open-file = Un export ne peut pas remplacer un fichier ouvert. Choisissez un autre nom.
export-for = Pour
export-for-other = Un autre usage
export-format = Format
export-charset = Jeu de caractères
export-keep = Celui de chaque notice
export-strip = Omettre les marques de non-tri
export-trying = Vérification de l’export : { $percent } %
export-will-write-as-is = { $count ->
        [one] { $count } notice sera écrite
       *[other] { $count } notices seront écrites
    }, sans autre ajustement que le jeu de caractères déclaré.
export-will-write = { $count ->
        [one] { $count } notice sera écrite
       *[other] { $count } notices seront écrites
    }. Dans le fichier exporté seulement :
export-adjustment = { $count ->
        [one] { $count } notice, la nº { $number }
       *[other] { $count } notices, dont la nº { $number }
    } – { $cause }
export-will-reject = { $count ->
        [one] { $count } notice ne peut pas être écrite et sera conservée
       *[other] { $count } notices ne peuvent pas être écrites et seront conservées
    } dans un fichier « .rejected » :
export-go = Exporter…
export-done = L’export est prêt
exported = { $count ->
        [one] { $count } notice a été écrite
       *[other] { $count } notices ont été écrites
    } dans { $file }.
export-rest-as-xml = Exporter le reste en MARCXML…
import-koha = Dans Koha, préparez le fichier pour l’import. Choisissez des notices bibliographiques, l’encodage UTF-8 et le format { $format }. Pour charger les exemplaires, laissez Koha chercher les données d’exemplaire dans les notices (995).
import-pmb = Dans PMB, importez le fichier en UNIMARC ISO 2709, sans conversion, et choisissez l’encodage UTF-8. Pour charger les exemplaires (995), passez par l’import des notices avec leurs exemplaires.
export-isbd-title = Exporter l’ISBD { $count ->
        [one] d’une notice
       *[other] de { $count } notices
    }
split-suffix = partie
split-off = { $count ->
        [one] { $count } notice déplacée
       *[other] { $count } notices déplacées
    } dans { $file }.
picker-keys = ↑ ↓ pour choisir, Entrée pour valider.
picker-elements = Un nom, un numéro de règle RDA-FR ou une étiquette
picker-as-typed = tel que saisi
picker-templates = Livre, DVD, partition…
picker-commands = Que voulez-vous faire ?
picker-characters = Un nom, une lettre, ou un code comme U+0153
review-summary = { $among } : { $count ->
        [one] { $count } notice serait modifiée
       *[other] { $count } notices seraient modifiées
    }.
review-new = nouvelle
review-deleted = supprimée
review-apply = Appliquer à { $count ->
        [one] { $count } notice
       *[other] { $count } notices
    }
review-unmapped = Données non converties ({ $count })
charsets-help = Choisissez le jeu dans lequel le texte se lit correctement. Le fichier est relu, sans être modifié.
charsets-automatic = Détecté notice par notice
charsets-no-sample = Ces notices n’ont aucune lettre accentuée : tous les jeux les lisent de la même façon.
charsets-go = Relire le fichier
settings-system = Comme le système
settings-language = Langue
settings-appearance = Apparence
settings-light = Claire
settings-dark = Sombre
settings-zoom = Taille du texte
settings-library = Votre bibliothèque
settings-code = Code
settings-code-hint = Son numéro RCR, pour 801 $b
settings-country = Code du pays
settings-items = Nouveaux exemplaires
report-summary = { $count ->
        [one] { $count } notice
       *[other] { $count } notices
    } à revoir sur { $total }, selon le profil { $profile }.
report-show = Afficher ces notices
report-fix = Corriger ({ $count })…
report-export = Exporter en
report-suffix = bilan
duplicates-by = Comparer
duplicates-identifier = Les identifiants (001, ISBN, ISSN, ISMN, EAN)
duplicates-title = Le titre, l’auteur et l’année
duplicates-none = Aucun doublon n’a été trouvé.
duplicates-found = { $count ->
        [one] { $count } groupe
       *[other] { $count } groupes
    } de notices semblables.
duplicates-delete = Supprimer celle-ci
columns = Colonnes
columns-other = Autres zones
column-identifier = Identifiant
column-title = Titre
column-responsibility = Responsabilité
column-publisher = Éditeur
column-date = Date
column-series = Collection
column-extent = Importance matérielle
column-call-number = Cote
column-barcode = Code à barres
steps = Étapes
step-more = + Autre étape
step-less = Retirer cette étape
step-action = Action
step-replace = Remplacer
step-add = Ajouter
step-delete = Supprimer
step-copy = Copier
step-move = Déplacer
step-find = Chercher
step-with = Remplacer par
step-in = Dans les zones
step-in-hint = ex. : 214$c, 210$c. Vide : tout le texte à partir de 200
step-ignore-case = Ignorer la casse
step-regex = Expression régulière
step-place = Zone ou sous-zone
step-place-hint = ex. : 606, ou 995$r
step-text = Texte
step-text-hint = La valeur d’une sous-zone ; pour une zone, $aTexte$2rameau
step-from = De
step-to = Vers
step-when = Seulement si
step-when-hint = Une recherche, ex. : 606$2:fmesh, +995 ou -215
step-preview = Voir le résultat…
step-preview-title = { $title } : aperçu
step-preview-help = Vous verrez chaque modification avant de l’appliquer.
recipe-open = Ouvrir une recette…
recipe-save = Enregistrer la recette…
recipe-stem = recette
works-help = Une œuvre par ligne ; Entrée passe à la suivante. Vous pouvez aussi coller une liste de la forme « Titre : complément / responsabilité ».
works-title = Titre
works-other = Complément du titre
works-responsibility = Responsabilité
works-date = Date
works-rewrite = Le livre n’a pas de titre collectif : composer la zone du titre d’après ces œuvres
works-from-title = Reprendre la zone du titre
works-write = Inscrire dans la notice
works-written = { $count ->
        [one] La notice énumère { $count } œuvre, en 464.
       *[other] La notice énumère { $count } œuvres, en 464.
    }
give-up-title = Abandonner la saisie ?
give-up-question = Ce que vous avez saisi dans cette fenêtre serait perdu.
give-up = Abandonner
nothing-to-save = Rien n’a changé depuis le dernier enregistrement.
append-other-dialect = Ces notices sont en { $theirs }, et le lot est en { $ours }. Peu de systèmes chargent un fichier qui les mêle.
append-anyway = Les ajouter quand même
duplicates-next = Comparer avec la suivante du groupe
review-nothing = { $among } : il n’y a rien à modifier.
review-remarks = Un triangle signale { $count ->
        [one] celle qui est
       *[other] les { $count } qui sont
    } à vérifier ou à terminer à la main.
review-merged = intégrée
review-merged-help = Cette notice est intégrée à une autre.
duplicates-same = Les deux notices ont les mêmes zones.
duplicates-differ = Les zones qui diffèrent sont surlignées.
picker-filters = Un tri, un état ou un type de notice
give-up-not = Continuer la saisie
chooser-waiting = Faites votre choix dans la fenêtre qui vient de s’ouvrir.
chooser-type = Saisir le chemin
chooser-too-late = { $file } a été choisi alors que Pavé n’attendait plus. Rien n’a été ouvert ni écrit.
