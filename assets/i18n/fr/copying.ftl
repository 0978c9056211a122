found-records = { $count ->
    [one] Une notice trouvée
   *[other] { $count } notices trouvées
    }
found-none = Introuvable
found-partly = Réponse incomplète
found-could-not-ask = Recherche impossible
no-source-on = Aucune source de notices n’est activée.
no-source-for-number = Aucune de ces sources ne cherche ce type de numéro : il faut la BnF pour un ARK, et le Sudoc pour un PPN.
at-source = { $source } : { $cause }
hit-not-unimarc = la notice est en { $dialect }, et seul l’UNIMARC bibliographique peut être copié
hit-other-record = la notice reçue a un autre identifiant ; celle demandée y a peut-être été fusionnée
hits-too-many = plus de { $most } notices répondent à ce numéro ; seules les premières ont été examinées
deriving-not-whole = { $place } ne peut pas être écarté : indiquez une zone ou une sous-zone.
doubt-title = les titres diffèrent
doubt-part = il peut s’agir de volumes différents
doubt-edition = les éditions diffèrent
doubt-numbers = chacune a un ISBN ou un numéro que l’autre n’a pas
doubt-several = plusieurs notices correspondent
overlay-doubtful = laissée telle quelle, car le rapprochement est douteux : { $cause }
overlay-summary = modifiées : { $changed } ; déjà à jour : { $same } ; douteuses : { $doubtful } ; sans correspondance : { $unmatched }
refresh-not-asked = laissée telle quelle, faute de réponse. { $cause }
merge-not-unimarc = { $dialect } : seules les notices bibliographiques UNIMARC sont fusionnées
merge-doubtful = non fusionnée avec la notice { $number } : { $cause }
merge-into = fusionnée dans la notice { $number } ; { $loss }
merge-barcode-doubled = les deux ont l’exemplaire { $barcode }, et celui de la notice conservée l’emporte
merge-fields-left = zones non reprises : { $tags }
totals-overlay = Mise à jour
totals-merge = Fusion
cli-source = bnf, sudoc, une de vos sources, ID=URL ou un fichier de notices ; essayées dans l’ordre
cli-fetch = Récupérer les notices d’ISBN, d’EAN, d’ISSN, d’ARK ou de PPN
cli-fetch-numbers = Les numéros à chercher
cli-fetch-list = Un fichier d’un numéro par ligne, ou - pour l’entrée standard
cli-fetch-dry-run = Afficher les notices, sans rien écrire
source-has-no-records = { $name } n’a que des autorités, et pas de notices bibliographiques
fetch-over-source = { $file } est une source, et serait remplacé par les notices récupérées. Indiquez un autre OUT.
fetch-no-number = il n’y a aucun numéro à chercher
fetch-resumed = numéros déjà obtenus lors d’un passage précédent, qui ne sont pas redemandés : { $count }
fetch-done = notices : { $records } ; numéros sans notice : { $missing }
fetch-not-a-number = Numéro invalide
fetch-several = Plusieurs notices
fetch-reason-and-details = { $reason } ({ $details })
fetch-missing-listed = les numéros sans notice sont listés dans { $file }
missing-number = Numéro
missing-reason = Raison
missing-details = Détails
cli-merge = Fusionner les doublons d’un fichier, ou mettre ses notices à jour depuis un autre
cli-merge-with = Le fichier dont les descriptions remplacent celles des notices correspondantes
cli-merge-on = Rapprocher sur ce seul critère ; sinon sur l’ARK ou le PPN, puis l’ISBN ou l’EAN, puis la 001
cli-merge-fill = Ajouter seulement les zones qui manquent
cli-merge-protect = Emplacements à ne jamais modifier, outre 001, 09X et 9XX, par exemple 606,676$a
merge-done = notices lues : { $read } ; fusionnées dans une autre : { $merged }
merge-in-utf8 = le jeu de caractères du fichier n’a pas toutes les nouvelles lettres : il est écrit en UTF-8
merge-not-written = rien n’a été écrit ; indiquez un autre OUT, par exemple un fichier .xml
merge-changed-on-disk = rien n’a été écrit, car un autre programme a modifié le fichier entre-temps
merge-charset-doubtful = ignorée, car son jeu de caractères est incertain ; choisissez-le d’abord
trial-file = { $count ->
    [one] { $count } notice UNIMARC.
   *[other] { $count } notices UNIMARC.
    }
trial-file-damaged = Notices UNIMARC : { $count }. Illisibles : { $unreadable }.
trial-answers = Le serveur répond.
trial-answers-in-unimarc = Le serveur répond, en UNIMARC.
overlay-passed-over = Notices ignorées dans l’autre fichier : { $count } ({ $cause }).
doubt-brief = la notice de la source est brève, et pas celle-ci
cli-fetch-output = Fichier à écrire, ou - pour la sortie standard
doubt-no-title = l’autre notice n’a pas de titre, et effacerait la description de celle-ci
doubt-type = les types de document diffèrent
refresh-edited = laissée telle quelle, car ses numéros ou son titre ont changé depuis l’interrogation des sources
merge-link-broken = est liée à la notice { $number }, qui est fusionnée dans une autre : le lien n’est pas modifié, donnez-lui le 001 de cette autre
out-over-source = { $file } est une source, et serait remplacé par le résultat. Indiquez un autre OUT.
hit-charset-doubtful = le jeu de caractères d’une notice est incertain : ses lettres accentuées peuvent être fausses
overlay-summary-left = { $counts } ; non traitées : { $left }
trial-authorities = { $count ->
    [0] Fichier d’autorités : ses vedettes seront proposées.
   *[other] Des autorités, et des notices bibliographiques : { $count }.
    }
trial-nothing = il n’a aucune notice UNIMARC : rien ne peut en être copié
