entity-person = personne
entity-body = collectivité
entity-place = lieu
entity-trademark = marque
entity-family = famille
entity-title = titre
entity-name-and-title = auteur et titre
entity-topic = nom commun
entity-form = forme ou genre
entity-series = collection ou ensemble
entity-work = œuvre
entity-expression = expression
entity-other = autorité
heading-as-subject = sujet : { $kind }
heading-as-subdivision = subdivision ${ $code }
origin-remembered = En mémoire
remembered-unreadable = Les vedettes mémorisées dans { $file } sont illisibles ({ $cause }). Pavé continue sans elles ; supprimez ce fichier pour repartir de zéro.
authority-notes = Notes
authority-parallels = Autres langues ou écritures
authority-variants = Variantes
authority-related = Voir aussi
authority-subjects = Sujets
authority-country = Pays
authority-language = Langue
authority-sources = Sources
authority-numbers = Identifiants
idref-not-a-reply = la réponse n’est pas celle d’IdRef, ou elle est tronquée ; vérifiez l’adresse
totals-links = Liens aux autorités
link-source-failed = { $source } n’a pas pu être interrogé : { $cause }
link-source-unreadable = { $file } : notices illisibles, laissées de côté : { $count }
link-source-no-authorities = { $name } ne fournit pas d’autorités. Indiquez idref, bnf, ou un fichier d’autorités ou de notices liées.
link-sure = une autorité convient sans aucun doute
link-none = aucune autorité trouvée
link-candidates = { $count ->
        [one] une autorité à confirmer
       *[other] { $count } autorités au choix
    }
link-not-asked = une source n’a pas répondu
link-merged = son autorité a été fusionnée avec une autre
link-variant = variante de son autorité
link-changed = son autorité a une autre forme
link-unlike = son numéro est celui d’une autre vedette
link-wrong-kind = liée à une autorité d’un autre type
link-columns = Vedette, Type, Emplois, Numéro, Motif, Autorités
link-work-list = Vedettes restantes, par nombre d’emplois
link-totals = Vedettes distinctes liées : { $linked } ; mises à jour : { $updated } ; laissées au catalogueur : { $left }.
link-updates-offered = Vedettes liées dont l’autorité a changé de forme ou de numéro : { $count }. --update les met à jour.
link-listed = Les vedettes restantes sont listées dans { $file }.
cli-link = Lier les noms et les sujets à leur autorité, quand elle ne fait aucun doute
cli-link-source = idref, bnf, ID=URL, ou un fichier d’autorités ou de notices liées ; plusieurs sources sont essayées dans l’ordre
cli-link-update = Donner aussi aux vedettes déjà liées la nouvelle forme ou le nouveau numéro de leur autorité
cli-link-for = Le SIGB, si ce n’est pas celui des réglages : Koha prend les numéros propres à la bibliothèque en $9
link-in-string = forme exacte, dans des sujets dont un autre élément est inconnu
authority-lead = { $lead } :
entity-period = époque
remembered-unwritable = Les vedettes ne peuvent pas être mémorisées dans { $folder } ({ $cause }). Les notices n’en sont pas affectées.
headings-not-indexed = Les vedettes de { $file } ne seront pas proposées, faute d’avoir pu être indexées : { $cause }
command-find-authority = Lier la vedette…
command-show-authority = Ouvrir l’autorité de la vedette
command-new-authority = Créer l’autorité de la vedette
command-unlink = Délier la vedette
command-link-headings = Lier les vedettes aux autorités…
command-forget-headings = Oublier les vedettes mémorisées…
settings-authority-file = Fichier d’autorités
settings-authority-file-hint = Son chemin ; à défaut, autorites.mrc dans le dossier de Pavé
link-mark-own = Local
link-mark-partly = Partiel…
link-mark-none = Lier…
suggestion-for = pour « { $variant } »
suggestion-uses = { $count ->
        [one] { $count } notice
       *[other] { $count } notices
    }
suggestions-awaited = Recherche en cours : { $sources }…
suggestions-none = Aucune vedette trouvée. Ctrl+Maj+A crée l’autorité de celle-ci.
suggestions-keys = ↓ puis Entrée : choisir · Maj+F4 : détail des sous-zones
suggestions-keys-subject = ↓ puis Entrée : choisir · « -- » : subdivision suivante · Maj+F4 : détail des sous-zones
pick-failed = La vedette n’a pas été liée. { $cause }
pick-too-late = « { $heading } » est arrivé après un changement de la ligne, et n’a pas été écrit. La liste le propose désormais.
unlinked = La vedette n’est plus liée.
unlinked-by-typing = Le texte a changé : son lien à l’autorité est retiré. Ctrl+Z rétablit les deux.
authority-tab = Autorité
authority-of = Autorité : { $entity }
authority-title = Notice d’autorité ({ $origin })
authority-copy = Copier dans mon fichier d’autorités
authority-fields = Zones UNIMARC
authority-gone = aucune autorité ne porte le numéro { $number }
authority-source-off = L’autorité { $number } n’est pas sur cet ordinateur. Pour la récupérer, activez la source { $agency }.
authority-not-here = L’autorité { $number } n’est dans aucun fichier ouvert ni fichier de référence.
authority-exists = Vedette liée à « { $heading } », déjà dans vos autorités.
authority-file-other = { $file } contient des notices qui ne sont pas des autorités. Indiquez un autre fichier d’autorités dans les réglages.
authority-file-made = Votre fichier d’autorités a été créé : { $file }
authority-already-copied = Votre fichier d’autorités a déjà cette notice.
authority-added = Autorité ajoutée. Complétez-la, puis enregistrez ce fichier.
task-linking = Recherche des autorités…
link-still-indexing = Des fichiers sont encore en cours d’indexation : leurs vedettes seraient ignorées.
link-wait = Réessayer plus tard
link-anyway = Lier sans eux
link-summary = Vedettes dont l’autorité ne fait aucun doute, et qui seront liées : { $sure }. À votre choix : { $left }, dont réglées : { $settled }.
link-uses = { $count ->
        [one] { $count } emploi
       *[other] { $count } emplois
    }
link-number = liée à { $number }
link-leave = La laisser telle quelle
link-search = La chercher sous d’autres mots (Ctrl+F)
link-preview = Voir les modifications…
link-take-updates = { $count ->
        [one] Accepter la mise à jour
       *[other] Accepter les { $count } mises à jour
    }
link-keys = ↑ ↓ : vedette · 1 à 9 : la lier · 0 : la laisser
forget-question = Pavé ne proposera plus les vedettes qu’il a récupérées, ou que vous avez choisies ou enregistrées, sauf si un fichier les contient. Aucune notice ne change.
forget = Les oublier
forgotten = Les vedettes mémorisées sont oubliées.
preset-authority-no-type = Koha n’a pas de type d’autorité pour le point d’accès de cette notice
preset-authority-latin-first = le point d’accès en écriture latine a été placé en premier, car Koha emploie le premier
preset-authority-codes = les $9 de ses points d’accès ont été omis, car Koha les prendrait pour ses propres numéros
link-show-unknown = { $count ->
        [one] Lister aussi la vedette pour laquelle rien n’a été trouvé
       *[other] Lister aussi les { $count } vedettes pour lesquelles rien n’a été trouvé
    }
link-source-empty = { $file } n’a ni autorité ni vedette liée : il ne permet de rien lier.
