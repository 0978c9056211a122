entity-person = person
entity-body = corporate body
entity-place = place
entity-trademark = trademark
entity-family = family
entity-title = title
entity-name-and-title = name and title
entity-topic = topic
entity-form = form or genre
entity-series = series or set
entity-work = work
entity-expression = expression
entity-other = authority
heading-as-subject = subject: { $kind }
heading-as-subdivision = subdivision ${ $code }
origin-remembered = Remembered
remembered-unreadable = The headings remembered in { $file } cannot be read ({ $cause }). Pavé goes on without them; remove that file to start afresh.
authority-notes = Notes
authority-parallels = In other languages or scripts
authority-variants = Variants
authority-related = See also
authority-subjects = Subjects
authority-country = Country
authority-language = Language
authority-sources = Sources
authority-numbers = Identifiers
idref-not-a-reply = the reply is not that of IdRef, or is cut short; check the address
totals-links = Links to authorities
link-source-failed = { $source } could not be asked: { $cause }
link-source-unreadable = { $file }: records that cannot be read, and were not used: { $count }
link-source-no-authorities = { $name } serves no authorities. Give idref, bnf, or a file of authorities or of linked records.
link-sure = one authority fits beyond doubt
link-none = no authority found
link-candidates = { $count ->
        [one] one authority to confirm
       *[other] { $count } authorities to choose from
    }
link-not-asked = a source could not be asked
link-merged = its authority was merged into another
link-variant = a variant of its authority
link-changed = its authority has another form
link-unlike = its number is that of another heading
link-wrong-kind = linked to another kind of authority
link-columns = Heading, Kind, Uses, Number, Reason, Authorities
link-work-list = Headings left, commonest first
link-totals = Different headings linked: { $linked }; updated: { $updated }; left to a cataloguer: { $left }.
link-updates-offered = Linked headings whose authority has a newer form or number: { $count }. --update takes them.
link-listed = The headings left are listed in { $file }.
cli-link = Link names and subjects to their authorities, where one fits beyond doubt
cli-link-source = idref, bnf, ID=URL, or a file of authorities or of linked records; several are tried in order
cli-link-update = Also give linked headings their authority’s newer form or number
cli-link-for = The library’s system, if not that of the settings: Koha takes the library’s own numbers in $9
link-in-string = exact form, in subjects that have an unknown element
authority-lead = { $lead }:
entity-period = period
remembered-unwritable = Headings cannot be remembered in { $folder } ({ $cause }). The records themselves are not affected.
headings-not-indexed = The headings of { $file } will not be offered, since they could not be indexed: { $cause }
command-find-authority = Link the heading…
command-show-authority = Open the heading’s authority
command-new-authority = Make an authority of the heading
command-unlink = Unlink the heading
command-link-headings = Link headings to authorities…
command-forget-headings = Forget the remembered headings…
settings-authority-file = Authority file
settings-authority-file-hint = Its path; if empty, autorites.mrc in Pavé’s folder
link-mark-own = Local
link-mark-partly = In part…
link-mark-none = Link…
suggestion-for = for “{ $variant }”
suggestion-uses = { $count ->
        [one] 1 record
       *[other] { $count } records
    }
suggestions-awaited = Asking { $sources }…
suggestions-none = No heading found. Ctrl+Shift+A makes an authority of this one.
suggestions-keys = ↓ then Enter: pick · Shift+F4: subfields
suggestions-keys-subject = ↓ then Enter: pick · “--”: next subdivision · Shift+F4: subfields
pick-failed = The heading was not linked. { $cause }
pick-too-late = “{ $heading }” came after the line had changed, and was not written. The list now has it.
unlinked = The heading is no longer linked.
unlinked-by-typing = The text has changed, so its link to the authority is gone. Ctrl+Z brings both back.
authority-tab = Authority
authority-of = Authority: { $entity }
authority-title = Authority ({ $origin })
authority-copy = Copy to my authority file
authority-fields = UNIMARC fields
authority-gone = no authority has the number { $number }
authority-source-off = Authority { $number } is not on this computer. To fetch it, turn on { $agency } among the sources.
authority-not-here = Authority { $number } is in no open file and no reference file.
authority-exists = Linked to “{ $heading }”, which your authorities already have.
authority-file-other = { $file } holds records that are not authorities. Name another authority file in the settings.
authority-file-made = Your authority file was made: { $file }
authority-already-copied = Your authority file already has this record.
authority-added = Authority added. Complete it, then save this file.
task-linking = Looking for the authorities…
link-still-indexing = Some files are still being indexed, and their headings would be missed.
link-wait = Try again later
link-anyway = Link without them
link-summary = Headings that one authority fits beyond doubt, and that will be linked: { $sure }. Left to you: { $left }, of which settled: { $settled }.
link-uses = { $count ->
        [one] 1 use
       *[other] { $count } uses
    }
link-number = linked to { $number }
link-leave = Leave it as it is
link-search = Look for it under other words (Ctrl+F)
link-preview = See the changes…
link-take-updates = { $count ->
        [one] Take the update
       *[other] Take the { $count } updates
    }
link-keys = ↑ ↓: heading · 1 to 9: link it · 0: leave it
forget-question = Pavé will no longer offer the headings that it has fetched, or that you have picked or saved, unless a file has them. No record changes.
forget = Forget them
forgotten = The remembered headings are forgotten.
preset-authority-no-type = Koha has no type of authority for this record’s heading
preset-authority-latin-first = the heading in Latin script was put first, since Koha uses the first
preset-authority-codes = the $9 of its headings were left out, since Koha would take them for its own numbers
link-show-unknown = { $count ->
        [one] Also list the heading for which nothing was found
       *[other] Also list the { $count } headings for which nothing was found
    }
link-source-empty = { $file } has no authority and no linked heading, so it links nothing.
