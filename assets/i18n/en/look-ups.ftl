command-scan = Scan or search in the sources
command-look-ups = Waiting look-ups…
command-sources = Sources of records…
command-refresh = Refresh records…
command-refresh-record = Fetch again…
scan-hint = Scan an ISBN, or type a title and an author
scan-hint-short = ISBN, title…
scan-help = An ISBN, EAN, ISSN, ARK or PPN, a pasted list of them, or words; then Enter. ↓ opens the look-ups that wait. ({ $key })
start-sources = Sources: { $names }.
look-up-waiting = Waiting…
look-up-asking = Asking { $source }…
look-up-indexing = Indexing { $percent }%: { $source }
look-up-held = Already in the batch: one more item?
look-up-in-catalogue = In your catalogue: one more item?
look-up-mistyped = Not a valid number: correct it
look-up-choose = { $found }: choose
look-up-create = { $found }: create the record
look-up-examine = { $found }: have a look
look-up-retry = { $found }: try again
look-ups-under-way = { $count ->
    [one] One look-up under way
   *[other] { $count } look-ups under way
    }
look-ups-awaiting = { $count ->
    [one] One look-up to settle
   *[other] { $count } look-ups to settle
    }
look-up-held-help = The batch already has this record. Is the book in hand one more copy of it?
look-up-in-catalogue-help = Your catalogue already has this record. It joins the batch as it is, with the new item alone.
look-up-mistyped-help = This is not a valid ISBN, EAN, ISSN, ARK or PPN: a figure is wrong or missing. Nothing was asked.
look-up-several-help = { $count } records have this number. Choose with ← and →.
look-up-more-help = These are the first { $count } records; more words would narrow the search. Choose with ← and →.
look-up-none-help = Not found: every source answered, and none has it.
look-up-partly-help = Partly found: not all of the answer came, so the right record may be missing.
look-up-could-not-ask-help = Could not ask: the record may well exist.
look-up-do-take = Copy this record
look-up-do-add-item = Add an item
look-up-do-anyway = It is another book: look it up
look-up-do-create = Create the record
look-up-do-retry = Try again
look-up-do-retry-all = Try all again
look-up-do-retype = Correct
look-up-do-remove = Remove
look-up-do-remove-all = Remove all…
look-ups-give-up-question = { $count ->
    [one] One look-up has given no record yet. Give it up?
   *[other] { $count } look-ups have given no record yet. Give them up?
    }
look-ups-give-up = Give up
recovery-of-look-ups = { $count ->
    [one] One look-up was waiting.
   *[other] { $count } look-ups were waiting.
    }
item-added = Item added to { $record }
hit-own = your catalogue
hit-brief = brief record
hits-shown = { $first } to { $last } of { $total }
hits-previous = ← Previous
hits-next = Next →
banner-look-ups = Each record that is found joins the list. You can go on scanning.
banner-brief = This record was brief or unlinked at its source, which may have finished it since.
banner-refresh-ready = The sources have answered. Nothing changes until you have seen the result.
path-not-text = The name of { $file } has letters that the settings cannot hold. Rename the file.
look-up-unsure-help = Read the warning before you take a record.
