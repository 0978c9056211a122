offer-access-point-alone = Créer l’accès { $name }
no-fix = Cette alerte n’a pas de correction automatique : corrigez la valeur vous-même.
no-finding-here = Aucune alerte ne porte sur cette ligne. F8 mène à la suivante.
command-add-item = Ajouter un exemplaire
command-add-items = Ajouter plusieurs exemplaires…
command-toggle-subfields = Ouvrir ou refermer les sous-zones
command-change-kind = Changer la nature de la subdivision
no-single-line = En l’état, cette zone ne peut pas tenir sur une ligne.
items-several = + Plusieurs…
items-how-many = Nombre d’exemplaires à ajouter
items-not-a-count = « { $text } » n’est pas un nombre de 1 à { $most }. Aucun exemplaire n’a été ajouté.
barcodes-used-up = Le compteur de codes à barres est épuisé. Donnez-lui un nouveau départ dans les réglages.
subdivision-kind = { $text } : { $code ->
    [y] lieu
    [z] époque
    [j] forme
   *[x] sujet
}
help-person-line = Nom, virgule, prénom ; puis les dates et un éventuel qualificatif entre parenthèses : « Dumas, Alexandre (1824-1895 ; fils) ».
help-body-line = Un point introduit un service : « France. Sénat ». Pour un congrès : « Assises du livre (12 ; 2019 ; Nantes) ».
help-subject-line = Deux tirets ouvrent une subdivision : « Familles -- Colombie ». { $key } change la nature de celle où est le curseur.
help-subfields = Toutes les sous-zones
overview-names = Auteurs
overview-subjects = Sujets
overview-classes = Indices
overview-codes = Codes
overview-items = Exemplaires
overview-original = original en { $language }
settings-library-system = SIGB
settings-other-system = Un autre
settings-subject-system = Vocabulaire des sujets
settings-barcode = Prochain code à barres
settings-call-number = Modèle de cote
other-fields-tab = Autres
settings-name = Nom
settings-name-hint = Médiathèque du Centre
welcome-site = Code du site
welcome-site-hint = Celui de Koha, pour les nouveaux exemplaires : CENTRE
welcome-keep = Garder ces réglages
welcome-skip = Passer
welcome-kept = C’est noté. Vous pourrez les changer dans Fichier › Réglages.
command-item-columns = Colonnes et codes des exemplaires…
items-columns = Colonnes…
columns-help = Une colonne qui a des codes devient une liste de choix, et ses valeurs sont vérifiées. Tapez un code par ligne, avec son nom si vous voulez : BUS = Bibliobus.
columns-name = Nom
columns-codes = Codes
columns-first-value = Valeur de départ
columns-add = Ajouter une colonne
columns-sites-hint = CENTRE = Médiathèque du Centre
columns-same-sites = Ceux de 995 $b
columns-free = Texte libre
command-choose-offer = Choisir parmi les propositions…
command-next-volume = Volume suivant
command-new-title = Nouveau titre du périodique…
command-tracks = Liste des plages…
works-duration = Durée
tracks-help = Une plage par ligne ; Entrée passe à la suivante. Tapez la durée ainsi : 3:20. Vous pouvez aussi coller une liste de la forme « 1. Titre 3:20 ».
next-volume-unknown = Le numéro du volume suivant ne peut pas être déduit : 200 $h ou 461 $v doit contenir un seul nombre, en chiffres.
next-volume-made = Volume suivant créé. Donnez-lui son titre, sa date, sa pagination et son ISBN.
new-title-question = Le nouveau titre. Sa notice est créée, et les deux sont liées par 430 et 440.
new-title-made = Donnez au nouveau titre ses dates et son ISSN, puis fermez les dates de l’ancien.
proposed = Proposé
proposed-add = Ajouter
names-add-all = Ajouter les { $count } noms proposés
names-added = { $count } noms ajoutés : vérifiez leur forme et leur rôle.
kind-component = Partie
kind-serial = Périodique
kind-manuscript = Manuscrit
kind-score = Partition
kind-map = Carte
kind-video = Vidéo
kind-spoken = Audio
kind-music = Musique
kind-image = Image
kind-digital = Numérique
kind-multimedia = Multisupport
kind-object = Objet
