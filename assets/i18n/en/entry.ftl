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
linked = linked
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
settings-columns = Columns
settings-columns-hint = Subfields of 995, in order: { $codes }
settings-barcode = Next barcode
settings-barcode-hint = Leave empty if you scan them
settings-call-number = Call number
other-fields-tab = Others
