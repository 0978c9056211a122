window-no-display = There is no display on which to open the window. The commands need none: run “pave --help”.
window-lost = The window was closed by a display error. Start Pavé again: it will offer your unsaved work. ({ $cause })
window-no-renderer = The window cannot open: this computer gives neither OpenGL 2 nor Direct3D 12 or Vulkan. Ask for its graphics driver to be updated; on Linux, the package mesa-vulkan-drivers is enough. ({ $cause })
settings-set-aside = The settings cannot be read ({ $cause }). They are kept in { $file }, and the usual ones are used.
knowledge-title = A file of yours is ignored
untitled = New batch
default-stem = records
about = Pavé { $version }, free software under the MIT or Apache 2.0 licence.
    Settings, templates and profiles: { $config }
    Recovery copies: { $data }
ok = OK
close = Close
cancel = Cancel
copy = Copy
details = Details
percent = { $number }%
and-more = … and { $count } more
failure-title = This could not be done
copied = Copied.
cancelled = Cancelled. Nothing was changed.
written = Written to { $file }.
scope = Records
scope-all = Whole batch ({ $count })
scope-listed = Filtered list ({ $count })
scope-selected = Selection ({ $count })
scope-changed = Changed since opening ({ $count })
profile-in-use = Profile: { $name }
start-tagline = Catalogue in RDA-FR, watch the ISBD take shape, hand over clean UNIMARC.
start-sample = Try a sample
start-recent = Recent files
start-hint = A file dropped here opens. F1 opens the guide.
status-position = Record { $number } of { $total }
status-saved = Everything is saved
status-changed = { $count ->
        [one] { $count } changed record
       *[other] { $count } changed records
    }
status-changed-and-kept = { $count ->
        [one] { $count } changed record
       *[other] { $count } changed records
    }, recovery copy up to date
status-recovery-failed = No recovery copy: save often. { $cause }
status-indexing = Checking the batch: { $percent }%
banner-doubtful = The character set of { $count ->
        [one] { $count } record
       *[other] { $count } records
    } is doubtful: letters may look wrong.
banner-unreadable = These bytes cannot be read as a record. They are kept when you save.
banner-empty = The batch has no record.
banner-intermarc = This record is in INTERMARC, and stays so when saved.
banner-other-dialect = This record is in { $dialect }. Its fields can be edited, but UNIMARC’s forms and rules do not apply.
banner-repaired = { $count ->
        [one] { $count } record needed
       *[other] { $count } records needed
    } a repair to be read; { $unreadable } cannot be read.
banner-show-them = Show them
search-name = Search
search-hint = Title, author, ISBN…
search-help = Words, whatever their capitals and accents. 214$c:Gallimard looks in a subfield, 995$b=BUS and 214$d<2000 compare; +995 wants a field, -995 none. A list of barcodes can be pasted here. Ctrl+F5 writes a search for you.
filters-show = filter
filters-sort = order
filter-all = All
filter-to-review = To review
filter-changed = Changed
filter-repaired = Repaired on reading
order-file = In the file’s order
order-title = By title
order-author = By author
order-year = By year
order-identifier = By identifier
list-name = Records
list-empty = No record to show
list-found = { $count ->
        [one] { $count } record found
       *[other] { $count } records found
    }
list-selected = { $count } selected
list-unreadable = Unreadable record
list-no-title = Untitled
list-changed-name = { $title }, changed
all-fields = Fields
field-named = Field { $tag }
subfield-named = Subfield ${ $code }
embedded-records = { $count ->
        [one] { $count } embedded sub-record
       *[other] { $count } embedded sub-records
    }
add-something = + Add…
add-other = + Other…
not-repeatable = This cannot be repeated.
offer-made = Added: { $field }
cell-language = language
cell-language-of = { $name }: language
cell-content = Content
cell-media = Media
cell-carrier = Carrier
cell-indicator = Indicator { $number }
cell-example = e.g. { $example }
cell-not-coded = not coded
cell-unknown-code = { $code } (unknown code)
choice-none = No value
choice-keep = Keep the code “{ $code }”
choice-no-match = Nothing matches. Esc cancels.
help-core = RDA-FR { $rule }, core
help-plain = This value is saved as you type it.
help-mark-article = Ignore the first word when filing
help-unmark-article = “{ $article }” is ignored when filing: count it
preview-empty = The description appears as you type.
preview-cut = { $shown } of { $total } lines are shown. Copy gives them all.
findings-none = Nothing to review
findings-later = Checks follow as you go.
findings-to-review = To review ({ $count })
findings-hints = Hints ({ $count })
findings-restore = Show the { $count ->
        [one] dismissed finding
       *[other] { $count } dismissed findings
    } again
fix = Fix
fixed = Fixed. Ctrl+Z undoes it.
fix-in-batch = In the batch ({ $count })
dismiss = As on the source
dismiss-missing = Does not apply
dismiss-help = Stop reporting this for this value. The record is not changed. ({ $key })
new-in-other-dialect = This batch is in { $dialect }, and a new record would be in UNIMARC. Duplicate a record to stay in { $dialect }.
add-anyway = Add it all the same
duplicated = Copy made, without the original’s record numbers and items. Check its ISBN.
deleted = { $count ->
        [one] { $count } record deleted
       *[other] { $count } records deleted
    }. Ctrl+Z undoes it.
undone = Undone in { $count } records.
redone = Redone in { $count } records.
applied = { $count ->
        [one] { $count } record changed
       *[other] { $count } records changed
    }. Ctrl+Z undoes it.
appended = { $count ->
        [one] { $count } record added
       *[other] { $count } records added
    } at the end of the batch.
pasted-text = Pasted text
paste-unreadable = The pasted text holds no record.
template-name = The template’s name. It will hold this record’s values, without its identifiers and items.
template-saved = The template “{ $name }” is saved.
more-sections = More
go-on = Continue
banner-all-repaired = { $count ->
        [one] { $count } record was
       *[other] { $count } records were
    } repaired on reading.
dismiss-other = Leave as it is
start-copy = Copy a record that exists
start-describe = Describe a resource
start-correct = Work on a file
