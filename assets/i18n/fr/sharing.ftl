warning-title = Attention
welcome-shared = Utiliser un dossier partagé…
shared-folder = Dossier partagé
shared-none = Si la bibliothèque a plusieurs postes
shared-choose = Choisir un dossier…
shared-change = Changer…
shared-copy = Y copier ce poste…
shared-leave = Ne plus partager
shared-leave-question = Ce poste reviendra à ses propres réglages et fichiers, et ne prendra plus les codes à barres de la bibliothèque. Le dossier partagé reste tel quel.
shared-left = Ce poste n’utilise plus le dossier partagé. Il retrouvera ses formulaires, vocabulaires et services au prochain démarrage de Pavé.
shared-joined = Ce poste utilise désormais les réglages, modèles, profils et codes à barres de la bibliothèque. Relancez Pavé pour ses formulaires, vocabulaires et services.
shared-copy-question = Copier les fichiers de ce poste dans { $folder } ?
    {""}
    Tous les postes qui choisiront ce dossier auront les mêmes réglages de la bibliothèque, formulaires, modèles, profils, listes de codes, sources et recettes, et un seul compteur de codes à barres. Rien de ce qui s’y trouve déjà n’est remplacé.
shared-copied = Le dossier partagé est prêt. { $count ->
        [0] Il a les réglages de la bibliothèque ; il n’y avait pas d’autre fichier à copier.
        [one] Un fichier a été copié.
       *[other] { $count } fichiers ont été copiés.
    } Sur chacun des autres postes, choisissez ce même dossier dans Fichier › Réglages.
shared-differing = Non copiés, car le dossier partagé a un autre fichier du même nom, et c’est lui qui sert :
shared-outside = Ces fichiers sont hors du dossier partagé, et les autres postes risquent de ne pas les trouver. Déplacez-les dans ce dossier, puis choisissez-les de nouveau :
shared-is-own = C’est le dossier propre à ce poste. Choisissez-en un auquel tous les postes ont accès.
shared-out-of-reach = Le dossier partagé { $folder } est inutilisable : { $cause }
shared-silent = son serveur ne répond pas
shared-missing = il est introuvable ; le lecteur réseau est-il connecté ?
shared-unprepared = il n’a pas de { $file } ; soit le lecteur réseau n’est pas connecté, soit aucun poste n’y a encore été copié
shared-not-read = { $cause }
    {""}
    Vous pouvez travailler, avec les réglages de la bibliothèque tels qu’ils ont été lus en dernier. Ses formulaires, profils et codes à barres peuvent manquer. Relancez Pavé une fois le problème réglé.
settings-not-kept = Ce réglage ne vaut que jusqu’à la fermeture de cette fenêtre. { $cause }
folder-unwritable = Impossible d’écrire dans le dossier { $folder } : { $cause }
folder-busy = Un autre Pavé écrit dans { $folder }. Réessayez dans une demi-minute.
barcodes-none = Sinon, vous les scannez
barcodes-start = Numéroter les exemplaires…
barcodes-change = Modifier…
barcodes-stop = Ne plus numéroter
barcodes-prompt = Le code à barres du prochain exemplaire, par exemple BM000120. Ses derniers chiffres avancent de un en un.
barcodes-no-figures = « { $text } » ne finit pas par des chiffres, et ne peut donc pas avancer.
barcodes-given = Des codes à barres ont déjà été attribués jusqu’à { $barcode }.
barcodes-reached = Le compteur en est à { $barcode }.
barcodes-back-question = { $cause } Si le compteur revient à { $barcode }, deux exemplaires risquent d’avoir le même code.
barcodes-go-back = Revenir quand même
barcodes-stop-question = Le compteur en est à { $barcode }. S’il s’arrête, les nouveaux exemplaires n’auront plus de code à barres, dans aucune fenêtre ni sur aucun poste qui l’utilise.
barcodes-not-given = Aucun code à barres n’a été attribué : scannez-en un ou saisissez-le. { $cause }
barcodes-for-import = Attribuer les codes à barres manquants
cli-import-barcodes = Attribuer les prochains codes à barres aux exemplaires qui n’en ont pas
barcodes-no-counter = La bibliothèque n’a pas de compteur de codes à barres. Lancez-en un dans la fenêtre, par Fichier › Réglages.
barcodes-lacking = Des exemplaires restent sans code à barres. { $cause }
settings-taken-back = Pavé 0.1 avait mis vos réglages de côté. Ils servent de nouveau ; ceux qui ont pu être faits depuis dans la 0.1 sont ignorés, et conservés dans settings.ron.bak.
