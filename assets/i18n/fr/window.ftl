window-no-display = Aucun écran n’est disponible pour ouvrir la fenêtre. Les commandes s’en passent : lancez « pave --help ».
window-lost = Une erreur d’affichage a fermé la fenêtre. Relancez Pavé : il vous proposera le travail non enregistré. ({ $cause })
window-no-renderer = La fenêtre ne peut pas s’ouvrir : ce poste ne fournit ni OpenGL 2, ni Direct3D 12, ni Vulkan. Demandez la mise à jour du pilote graphique ; sous Linux, le paquet mesa-vulkan-drivers suffit. ({ $cause })
settings-set-aside = Les réglages sont illisibles ({ $cause }). Ils sont conservés dans { $file }, et les réglages d’origine sont utilisés.
knowledge-title = Un de vos fichiers est ignoré
untitled = Nouveau lot
default-stem = notices
about = Pavé { $version }, logiciel libre sous licence MIT ou Apache 2.0.
    Réglages, modèles et profils : { $config }
    Copies de secours : { $data }
ok = Valider
close = Fermer
cancel = Annuler
copy = Copier
details = Détails
percent = { $number } %
and-more = … et { $count ->
        [one] { $count } autre
       *[other] { $count } autres
    }
failure-title = L’opération n’a pas abouti
copied = Copié.
cancelled = Annulé. Rien n’a été modifié.
written = Écrit dans { $file }.
scope = Notices
scope-all = Tout le lot ({ $count })
scope-listed = Liste filtrée ({ $count })
scope-selected = Sélection ({ $count })
scope-changed = Modifiées depuis l’ouverture ({ $count })
profile-in-use = Profil : { $name }
start-tagline = Cataloguez en RDA-FR, voyez l’ISBD prendre forme, livrez un UNIMARC propre.
start-sample = Essayer un exemple
start-recent = Fichiers récents
start-hint = Un fichier déposé ici s’ouvre. F1 ouvre le guide.
status-position = Notice { $number } sur { $total }
status-saved = Tout est enregistré
status-changed = { $count ->
        [one] { $count } notice modifiée
       *[other] { $count } notices modifiées
    }
status-changed-and-kept = { $count ->
        [one] { $count } notice modifiée
       *[other] { $count } notices modifiées
    }, copie de secours à jour
status-recovery-failed = Pas de copie de secours : enregistrez souvent. { $cause }
status-indexing = Examen du lot : { $percent } %
banner-doubtful = Le jeu de caractères { $count ->
        [one] d’une notice
       *[other] de { $count } notices
    } est douteux : des lettres peuvent être fausses.
banner-unreadable = Ces octets ne se lisent pas comme une notice. Ils sont conservés à l’enregistrement.
banner-empty = Le lot ne contient aucune notice.
banner-intermarc = Cette notice est en INTERMARC et le reste à l’enregistrement.
banner-other-dialect = Cette notice est en { $dialect }. Ses zones se modifient, mais les formulaires et règles UNIMARC ne s’y appliquent pas.
banner-repaired = { $count ->
        [one] { $count } notice a demandé
       *[other] { $count } notices ont demandé
    } une réparation à la lecture ; { $unreadable ->
        [one] { $unreadable } reste illisible
       *[other] { $unreadable } restent illisibles
    }.
banner-show-them = Les afficher
search-name = Rechercher
search-hint = Titre, auteur, ISBN…
search-help = Des mots, avec ou sans majuscules ni accents. 214$c:Gallimard cherche dans une sous-zone, 995$b=BUS et 214$d<2000 comparent ; +995 exige une zone, -995 son absence. Vous pouvez y coller une liste de codes à barres. Ctrl+F5 écrit la recherche pour vous.
filters-show = filtre
filters-sort = tri
filter-all = Toutes
filter-to-review = À revoir
filter-changed = Modifiées
filter-repaired = Réparées à la lecture
order-file = Dans l’ordre du fichier
order-title = Par titre
order-author = Par auteur
order-year = Par année
order-identifier = Par identifiant
list-name = Notices
list-empty = Aucune notice à afficher
list-found = { $count ->
        [one] { $count } notice trouvée
       *[other] { $count } notices trouvées
    }
list-selected = { $count } sélectionnées
list-unreadable = Notice illisible
list-no-title = Sans titre
list-changed-name = { $title }, modifiée
all-fields = Zones
field-named = Zone { $tag }
subfield-named = Sous-zone ${ $code }
embedded-records = { $count ->
        [one] { $count } sous-notice imbriquée
       *[other] { $count } sous-notices imbriquées
    }
add-something = + Ajouter…
add-other = + Autre…
not-repeatable = Cet élément n’est pas répétable.
offer-made = Ajouté : { $field }
cell-language = langue
cell-language-of = { $name } : langue
cell-content = Contenu
cell-media = Médiation
cell-carrier = Support
cell-indicator = Indicateur { $number }
cell-example = ex. : { $example }
cell-not-coded = non codé
cell-unknown-code = { $code } (code inconnu)
choice-none = Aucune valeur
choice-keep = Garder le code « { $code } »
choice-no-match = Aucun résultat. Échap pour annuler.
help-core = RDA-FR { $rule }, fondamental
help-plain = Cette valeur est enregistrée telle que vous la saisissez.
help-mark-article = Ignorer le premier mot au classement
help-unmark-article = « { $article } » est ignoré au classement : le compter
preview-empty = La description apparaît au fil de la saisie.
preview-cut = { $shown } lignes affichées sur { $total }. Copier les donne toutes.
findings-none = Rien à revoir
findings-later = Les contrôles suivent votre saisie.
findings-to-review = À revoir ({ $count })
findings-hints = Conseils ({ $count })
findings-restore = Réafficher { $count ->
        [one] l’alerte écartée
       *[other] les { $count } alertes écartées
    }
fix = Corriger
fixed = Corrigé. Ctrl+Z annule la correction.
fix-in-batch = Dans le lot ({ $count })
dismiss = Conforme à la source
dismiss-missing = Sans objet
dismiss-help = Ne plus signaler ce point pour cette valeur. La notice n’est pas modifiée. ({ $key })
new-in-other-dialect = Ce lot est en { $dialect }, et une nouvelle notice serait en UNIMARC. Dupliquez une notice pour rester en { $dialect }.
add-anyway = L’ajouter quand même
duplicated = Copie créée, sans les numéros de notice ni les exemplaires de l’original. Vérifiez son ISBN.
deleted = { $count ->
        [one] { $count } notice supprimée
       *[other] { $count } notices supprimées
    }. Ctrl+Z annule la suppression.
undone = Annulé dans { $count } notices.
redone = Rétabli dans { $count } notices.
applied = { $count ->
        [one] { $count } notice modifiée
       *[other] { $count } notices modifiées
    }. Ctrl+Z annule l’opération.
appended = { $count ->
        [one] { $count } notice ajoutée
       *[other] { $count } notices ajoutées
    } à la fin du lot.
pasted-text = Texte collé
paste-unreadable = Le texte collé ne contient aucune notice.
template-name = Nom du modèle. Il reprendra les valeurs de cette notice, sans ses identifiants ni ses exemplaires.
template-saved = Le modèle « { $name } » est enregistré.
more-sections = Plus
go-on = Continuer
banner-all-repaired = { $count ->
        [one] { $count } notice a été réparée
       *[other] { $count } notices ont été réparées
    } à la lecture.
dismiss-other = Laisser tel quel
start-copy = Dériver une notice
start-describe = Décrire une ressource
start-correct = Travailler sur un fichier
