offer-access-point-alone = Make the access point { $name }
no-fix = This finding has no automatic fix: correct the value yourself.
no-finding-here = No finding concerns this row. F8 goes to the next one.
command-add-item = Add an item
command-add-items = Add several items…
command-toggle-subfields = Open or close the subfields
command-change-kind = Change the kind of the subdivision
no-single-line = This field cannot be shown on one line as it stands.
items-several = + Several…
items-how-many = Number of items to add
items-not-a-count = “{ $text }” is not a number from 1 to { $most }. No item was added.
barcodes-used-up = The barcode counter has run out of figures. Give it a new start in the settings.
subdivision-kind = { $text }: { $code ->
    [y] place
    [z] period
    [j] form
   *[x] topic
}
help-person-line = Surname, a comma, forename; then dates and any qualifier between parentheses: “Dumas, Alexandre (1824-1895 ; fils)”.
help-body-line = A full stop leads to a unit: “France. Sénat”. For a meeting: “Assises du livre (12 ; 2019 ; Nantes)”.
help-subject-line = Two hyphens open a subdivision: “Familles -- Colombie”. { $key } changes the kind of the one at the caret.
help-subfields = All the subfields
overview-names = Names
overview-subjects = Subjects
overview-classes = Class
overview-codes = Codes
overview-items = Items
overview-original = original in { $language }
settings-library-system = Library system
settings-other-system = Another
settings-subject-system = Subject system
settings-barcode = Next barcode
settings-call-number = Call number
other-fields-tab = Others
settings-name = Name
settings-name-hint = Médiathèque du Centre
welcome-site = Site code
welcome-site-hint = As Koha knows it, for new items: CENTRE
welcome-keep = Keep these settings
welcome-skip = Skip
welcome-kept = Kept. You can change them in File › Settings.
command-item-columns = Columns and codes of items…
items-columns = Columns…
columns-help = A column that has codes becomes a list to pick from, and its values are checked. Type one code on each line, with its name if you wish: BUS = Bibliobus.
columns-name = Name
columns-codes = Codes
columns-first-value = Starts as
columns-add = Add a column
columns-sites-hint = CENTRE = Médiathèque du Centre
columns-same-sites = Those of 995 $b
columns-free = Any text
command-choose-offer = Choose among the offers…
command-next-volume = Next volume
command-new-title = New title of the serial…
command-tracks = Track list…
works-duration = Duration
tracks-help = One track on each line; Enter goes to the next. Type a duration as 3:20. You can also paste a list such as “1. Title 3:20”.
next-volume-unknown = The next volume’s number cannot be worked out: 200 $h or 461 $v must hold one number in figures.
next-volume-made = Next volume made. Give it its own title, date, extent and ISBN.
new-title-question = The new title. Its record is made, and the two are linked by 430 and 440.
new-title-made = Give the new title its dates and ISSN, then close the dates of the earlier one.
proposed = Proposed
proposed-add = Add
names-add-all = Add the { $count } proposed names
names-added = { $count } names added: check their forms and roles.
kind-component = Part
kind-serial = Serial
kind-manuscript = Manuscript
kind-score = Score
kind-map = Map
kind-video = Video
kind-spoken = Audio
kind-music = Music
kind-image = Image
kind-digital = Digital
kind-multimedia = Multimedia
kind-object = Object
