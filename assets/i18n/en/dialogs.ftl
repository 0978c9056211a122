kind-records = Record files
kind-all = All files
kind-printable = Page to print
kind-text = Text
kind-recipes = Recipes
path-prompt = If the system’s file chooser (a desktop portal, or zenity) does not open, type the path.
replace-question = { $file } already exists. Replace it?
replace = Replace
unsaved-title = Save the changes?
unsaved-question = { $count ->
        [one] { $count } record has
       *[other] { $count } records have
    } changes that are not saved.
dont-save = Do not save
task-opening = Opening…
task-saving = Saving…
task-exporting = Exporting…
task-preparing = Working out the changes…
task-lost = The work stopped on an internal error. The batch is as it was.
open-elsewhere = This file is open in another Pavé window. Saving in both would overwrite one’s work with the other’s.
save-changed-on-disk = The file has changed on disk since you opened it. Overwriting it would replace those changes.
save-foreign = Pavé can read this file, but not write it back as it is. Its records would be saved without its layout or what surrounds them (a server’s reply, comments), as { $format }.
save-doubt-title = Overwrite { $file }?
overwrite = Overwrite, keeping a backup
saved = { $count ->
        [one] { $count } record saved
       *[other] { $count } records saved
    }.
saved-with-changes = Saved, with adjustments
not-saved = The batch was not saved
edits-intact = The file is as it was, and your changes are still here.
save-in-utf8 = Save in UTF-8
save-as-xml = Save as MARCXML…
go-to-record = Go to the record
recovery-title = Unsaved work was found
recovery-of-file = Pavé stopped with { $count ->
        [one] { $count } changed record
       *[other] { $count } changed records
    } not saved in { $file }.
recovery-of-batch = Pavé stopped with { $count ->
        [one] { $count } record
       *[other] { $count } records
    } in a batch that was never saved.
recovery-when = Last change on { $date } at { $time }.
recovery-restore = Restore it
recovery-later = Later
recovery-discard = Discard this work
recovery-discard-question = The changes to { $count ->
        [one] one record
       *[other] { $count } records
    } will be lost for good.
recovery-discard-confirm = Discard for good
recovered = { $count ->
        [one] { $count } record got back
       *[other] { $count } records got back
    }, not saved yet.
recovered-orphans = The file has changed or gone since. { $count ->
        [one] { $count } edited record is
       *[other] { $count } edited records are
    } at the end of the batch, instead of replacing the original.
export-over-open-file = An export cannot replace a file that is open. Choose another name.
export-for = For
export-for-other = Another use
export-format = Format
export-charset = Character set
export-keep = Each record’s own
export-strip = Leave out the non-filing marks
export-trying = Checking the export: { $percent }%
export-will-write-as-is = { $count ->
        [one] { $count } record
       *[other] { $count } records
    } will be written, with no adjustment other than the declared character set.
export-will-write = { $count ->
        [one] { $count } record
       *[other] { $count } records
    } will be written. In the exported file only:
export-adjustment = { $count ->
        [one] { $count } record, no. { $number }
       *[other] { $count } records, such as no. { $number }
    } – { $cause }
export-will-reject = { $count ->
        [one] { $count } record cannot be written and
       *[other] { $count } records cannot be written and
    } will be kept in a “.rejected” file:
export-go = Export…
export-done = The export is ready
exported = { $count ->
        [one] { $count } record was
       *[other] { $count } records were
    } written to { $file }.
export-rest-as-xml = Export the rest as MARCXML…
import-koha = In Koha, stage the file for import. Choose bibliographic records, the UTF-8 character encoding and the { $format } format. To load the items, let Koha look for item data in the records (995).
import-pmb = In PMB, import the file as UNIMARC ISO 2709, with no conversion, and choose the UTF-8 encoding. To load the items (995), use the import of records with their items.
export-isbd-title = Export the ISBD of { $count ->
        [one] { $count } record
       *[other] { $count } records
    }
split-suffix = part
split-off = { $count ->
        [one] { $count } record moved
       *[other] { $count } records moved
    } to { $file }.
picker-keys = ↑ ↓ to choose, Enter to confirm.
picker-elements = A name, an RDA-FR rule number or a tag
picker-as-typed = as typed
picker-templates = Book, DVD, score…
picker-commands = What do you want to do?
picker-characters = A name, a letter, or a code such as U+0153
review-summary = { $among }: { $count ->
        [one] { $count } record would change
       *[other] { $count } records would change
    }.
review-new = new
review-deleted = deleted
review-apply = Apply to { $count ->
        [one] { $count } record
       *[other] { $count } records
    }
review-unmapped = Not converted ({ $count })
charsets-help = Choose the set in which the text reads properly. The file is read again; it is not changed.
charsets-automatic = Detected for each record
charsets-no-sample = These records have no accented letter: every set reads them alike.
charsets-go = Read the file again
settings-system = Same as the system
settings-language = Language
settings-appearance = Appearance
settings-light = Light
settings-dark = Dark
settings-zoom = Text size
settings-library = Your library
settings-code = Code
settings-code-hint = Its RCR number, for 801 $b
settings-country = Country code
settings-items = New items
report-summary = { $count ->
        [one] { $count } record
       *[other] { $count } records
    } to review out of { $total }, under the { $profile } profile.
report-show = Show these records
report-fix = Fix ({ $count })…
report-export = Export as
report-suffix = report
duplicates-by = Compare
duplicates-identifier = Identifiers (001, ISBN, ISSN, ISMN, EAN)
duplicates-title = Title, author and year
duplicates-none = No duplicate was found.
duplicates-found = { $count ->
        [one] { $count } set
       *[other] { $count } sets
    } of similar records.
duplicates-delete = Delete this one
columns = Columns
columns-other = Other fields
column-identifier = Identifier
column-title = Title
column-responsibility = Responsibility
column-publisher = Publisher
column-date = Date
column-series = Series
column-extent = Extent
column-call-number = Call number
column-barcode = Barcode
steps = Steps
step-more = + Another step
step-less = Remove this step
step-action = Action
step-replace = Replace
step-add = Add
step-delete = Delete
step-copy = Copy
step-move = Move
step-find = Find
step-with = Replace with
step-in = In the fields
step-in-hint = e.g. 214$c, 210$c. Empty: all the text from 200 on
step-ignore-case = Ignore case
step-regex = Regular expression
step-place = Field or subfield
step-place-hint = e.g. 606, or 995$r
step-text = Text
step-text-hint = A subfield’s value; for a field, $aText$2rameau
step-from = From
step-to = To
step-when = Only if
step-when-hint = A search, e.g. 606$2:fmesh, +995 or -215
step-preview = Preview…
step-preview-title = { $title }: preview
step-preview-help = You will see each change before any is applied.
recipe-open = Open a recipe…
recipe-save = Save as a recipe…
recipe-stem = recipe
works-help = One work on each line; Enter goes to the next. You can also paste a list in the form “Title : other title information / responsibility”.
works-title = Title
works-other = Other title information
works-responsibility = Responsibility
works-date = Date
works-rewrite = The book has no collective title: make the title area from these works
works-from-title = Fill from the title area
works-write = Write to the record
works-written = { $count ->
        [one] The record lists { $count } work, in 464.
       *[other] The record lists { $count } works, in 464.
    }
give-up-title = Discard what you entered?
give-up-question = What you entered in this window would be lost.
give-up = Discard
nothing-to-save = Nothing has changed since the last save.
append-other-dialect = These records are in { $theirs }, and the batch is in { $ours }. Few systems load a file that mixes them.
append-anyway = Add them all the same
duplicates-next = Compare with the next of the set
review-nothing = { $among }: there is nothing to change.
review-remarks = A triangle marks { $count ->
        [one] the one
       *[other] the { $count }
    } to be checked or finished by hand.
review-merged = merged
review-merged-help = This record is merged into another.
duplicates-same = The two records have the same fields.
duplicates-differ = The fields that differ are marked.
picker-filters = An order, a state or a type of record
give-up-not = Keep editing
chooser-waiting = Make your choice in the window that has just opened.
chooser-type = Type the path
chooser-too-late = { $file } was chosen after Pavé had stopped waiting. Nothing was opened or written.
