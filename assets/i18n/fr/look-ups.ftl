command-scan = Scanner ou chercher dans les sources
command-look-ups = Recherches en attente…
command-sources = Sources de notices…
command-refresh = Mettre à jour les notices…
command-refresh-record = Récupérer de nouveau…
scan-hint = Scannez un ISBN, ou tapez un titre et un auteur
scan-hint-short = ISBN, titre…
scan-help = Un ISBN, un EAN, un ISSN, un ARK ou un PPN, une liste collée, ou des mots ; puis Entrée. ↓ ouvre les recherches en attente. ({ $key })
start-sources = Sources : { $names }.
look-up-waiting = En attente…
look-up-asking = Recherche : { $source }…
look-up-indexing = Indexation { $percent } % : { $source }
look-up-held = Déjà dans le lot : un exemplaire ?
look-up-in-catalogue = Déjà au catalogue : un exemplaire ?
look-up-mistyped = Numéro invalide : corriger
look-up-choose = { $found } : choisir
look-up-create = { $found } : créer la notice
look-up-examine = { $found } : examiner
look-up-retry = { $found } : réessayer
look-ups-under-way = { $count ->
    [one] { $count } recherche en cours
   *[other] { $count } recherches en cours
    }
look-ups-awaiting = { $count ->
    [one] { $count } recherche à examiner
   *[other] { $count } recherches à examiner
    }
look-up-held-help = Le lot a déjà cette notice. Le document en main en est-il un exemplaire de plus ?
look-up-in-catalogue-help = Votre catalogue a déjà cette notice. Elle rejoindra le lot telle quelle, avec le seul nouvel exemplaire.
look-up-mistyped-help = Ce n’est pas un ISBN, un EAN, un ISSN, un ARK ou un PPN valide : un chiffre est faux ou manque. Rien n’a été cherché.
look-up-several-help = { $count } notices portent ce numéro. Choisissez avec ← et →.
look-up-more-help = Voici les { $count } premières notices ; d’autres mots préciseraient la recherche. Choisissez avec ← et →.
look-up-none-help = Introuvable : toutes les sources ont répondu, et aucune n’a de notice.
look-up-partly-help = Réponse incomplète : tout n’est pas arrivé, et la bonne notice manque peut-être.
look-up-could-not-ask-help = Recherche impossible : la notice existe peut-être.
look-up-do-take = Copier cette notice
look-up-do-add-item = Ajouter un exemplaire
look-up-do-anyway = C’est un autre document : chercher
look-up-do-create = Créer la notice
look-up-do-retry = Réessayer
look-up-do-retry-all = Tout réessayer
look-up-do-retype = Corriger
look-up-do-remove = Retirer
look-up-do-remove-all = Tout retirer…
look-ups-give-up-question = { $count ->
    [one] Une recherche n’a pas encore donné de notice. L’abandonner ?
   *[other] { $count } recherches n’ont pas encore donné de notice. Les abandonner ?
    }
look-ups-give-up = Abandonner
recovery-of-look-ups = { $count ->
    [one] Une recherche était en attente.
   *[other] { $count } recherches étaient en attente.
    }
item-added = Exemplaire ajouté : { $record }
hit-own = votre catalogue
hit-brief = notice brève
hits-shown = { $first } à { $last } sur { $total }
hits-previous = ← Précédentes
hits-next = Suivantes →
banner-look-ups = Chaque notice trouvée rejoint la liste. Vous pouvez continuer à scanner.
banner-brief = Cette notice était brève ou sans liens à la source, qui l’a peut-être complétée depuis.
banner-refresh-ready = Les sources ont répondu. Rien ne change avant que vous ayez vu le résultat.
path-not-text = Le nom de { $file } contient des caractères que les réglages ne peuvent pas garder. Renommez le fichier.
look-up-unsure-help = Lisez l’avertissement avant de prendre une notice.
