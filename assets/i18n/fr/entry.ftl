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
linked = lié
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
settings-columns = Colonnes
settings-columns-hint = Sous-zones de 995, dans l’ordre : { $codes }
settings-barcode = Prochain code à barres
settings-barcode-hint = À laisser vide si vous les scannez
settings-call-number = Modèle de cote
other-fields-tab = Autres
