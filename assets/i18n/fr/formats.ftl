format-text = Texte étiqueté
in-field = zone { $tag } : { $cause }
not-a-record-file = Aucune notice ne peut être lue dans { $file } : { $cause }
refused-empty = le fichier est vide. S’il a été téléchargé, téléchargez-le à nouveau.
refused-pdf = c’est un document PDF.
refused-archive = c’est une archive compressée (ZIP, gzip…) ou un document bureautique. Extrayez d’abord le fichier de notices.
refused-office = c’est un document de traitement de texte ou un tableur.
refused-picture = c’est une image.
refused-cbs = c’est une réponse brute du serveur CBS du Sudoc. Exportez la notice en UNIMARC, ou collez ses lignes.
refused-web-page = c’est une page web (HTML), peut-être une page de connexion ou d’erreur enregistrée à la place des notices.
refused-json = ce sont des données JSON, que Pavé ne lit pas.
refused-unknown = ce n’est ni de l’ISO 2709, ni du XML MARC, ni du texte étiqueté.
refused-no-records = il ne contient aucune notice MARC.
record-past-limit = la notice dépasse la limite de { $limit } Mo
padding-skipped = { $count ->
        [one] { $count } octet de remplissage ignoré
       *[other] { $count } octets de remplissage ignorés
    } (saut de ligne, espaces…) à côté de la notice
utf16-damaged = contient le caractère de remplacement (U+FFFD), signe possible d’un texte UTF-16 endommagé
charset-stray-bytes = des caractères qui ne sont pas en UTF-8 ont été lus en Windows-1252 dans « { $text } »
charset-undefined-bytes = des caractères illisibles en { $charset } figurent sous forme de caractères de remplacement dans « { $text } »
charset-doubtful = le jeu de caractères est douteux : lu en { $charset }. { $reason }
charset-mixed = mêle l’UTF-8 à un autre jeu de caractères ; les valeurs qui ne sont pas en UTF-8 ont été lues en { $charset }
charset-lacks = { $charset } ne connaît pas « { $letter } » ({ $code }) ; choisissez l’UTF-8, qui le contient
charset-respelled = { $charset } ne connaît pas { $code } : écrit en caractères simples
leader-rebuilt = le label « { $found } » est défectueux et a été lu « { $leader } »
leader-missing = pas de label : celui d’un livre imprimé a été ajouté
indicators-odd = « { $found } » figure à la place des indicateurs ; deux ont été gardés, complétés au besoin par des blancs
indicator-blanked = l’indicateur « { $found } » n’est pas un caractère simple (ASCII) et a été remplacé par un blanc
text-without-subfield = le texte « { $text } », hors de toute sous-zone, a été placé en $a
delimiter-without-code = un délimiteur de sous-zone sans code a été retiré
stray-terminator = un séparateur égaré dans une valeur est devenu une espace
no-directory = ces données n’ont pas de répertoire ISO 2709 : elles sont tronquées, ou ne forment pas une notice
no-fields = la notice s’arrête avant sa première zone
record-cut = la fin de la notice manque : elle est peut-être tronquée ; ce qui est présent a été lu
length-wrong = le label annonce une longueur de « { $stated } » mais la notice compte { $found } octets ; lue d’après ses séparateurs
directory-wrong = les longueurs ou positions du répertoire sont fausses ; les zones ont été lues d’après leurs séparateurs
tag-unreadable = son étiquette « { $found } » n’a pas trois caractères simples et a été remplacée
code-unreadable = le code de sous-zone « { $found } » n’est pas un caractère unique et a été lu ${ $code }
fields-lost = le répertoire annonce des zones dont le texte manque : { $tags }
field-unlisted = du texte n’appartenant à aucune zone a été conservé sous cette étiquette
field-too-long = { $length } octets, alors qu’une zone ISO 2709 en contient au plus 9 999 ; le XML n’a pas cette limite
record-too-long = { $length } octets, alors qu’une notice ISO 2709 en contient au plus 99 999 ; le XML n’a pas cette limite
embedded-follows = sa sous-notice imbriquée est écrite comme une notice à part, après la notice principale
xml-file-cut = le XML s’arrête avant sa balise finale : le fichier est peut-être tronqué
xml-stray-bracket = un signe « < » hors de toute balise a été lu comme du texte
xml-not-utf8 = n’est pas dans l’UTF-8 attendu en XML ; lue en { $charset }
xml-broken = le XML est mal formé ({ $cause })
xml-too-deep = les éléments sont imbriqués au-delà de la limite de { $limit } niveaux
xml-unclosed = une balise fermante manque
xml-markup-kept = des balises dans une valeur ont été gardées comme texte : « { $text } »
xml-entity-kept = l’entité { $entity } n’a pas été remplacée par sa valeur et a été gardée comme texte
xml-lacks = le XML ne peut pas contenir le caractère de contrôle { $code }, qui a été omis
text-no-fields = aucune ligne ne commence par une étiquette dans « { $text } »
text-line-joined = la ligne « { $text } », sans étiquette, a été rattachée à cette zone
bom-skipped = une marque d’ordre des octets (BOM) avant la notice a été ignorée
record-too-many-parts = la notice dépasse la limite de { $limit } séparateurs, balises ou lignes
charset-marc8-escape = passe à un jeu non latin de MARC-8, que Pavé ne décode pas : ce texte est conservé tel qu’il est enregistré
marcxchange-leader = le schéma MarcXchange exige un chiffre en position 22 du label ; le « { $letter } » a été conservé, et la notice ne sera pas valide
marcxchange-leader-set = la position 22 du label a été mise à 0, comme l’exige MarcXchange
marcxchange-tag = le schéma MarcXchange n’admet pas cette étiquette ; elle a été conservée, et la notice ne sera pas valide
marcxchange-code = le schéma MarcXchange n’admet pas le code de sous-zone « { $code } » ; il a été conservé, et la notice ne sera pas valide
marcxchange-field-split = écrite en deux zones, l’une pour ses sous-zones, l’autre pour ses notices imbriquées
marcxchange-attribute = l’attribut { $name }=« { $value } » a été omis, car il pourrait rendre le MarcXchange invalide
line-breaks-removed = la notice était découpée en lignes, qui ont été réunies
xml-stray = ces octets sont en dehors des notices XML et ne sont pas du XML MARC. S’il s’agit de notices dans un autre format, placez-les dans un fichier à part
xml-server-error = { $after ->
        [0] le serveur a envoyé une erreur (diagnostic) à la place de notices : « { $text } »
       *[other] après la notice { $after }, le serveur a envoyé une erreur (diagnostic), et il manque peut-être une notice : « { $text } »
    }
xml-server-errors = { $count } erreurs de ce genre en tout
two-remarks = { $first } ; { $second }
xml-would-lose = la modification supprimerait un commentaire ou un balisage étranger à MARC : { $markup }
