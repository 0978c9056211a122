found-records = { $count ->
    [one] One record found
   *[other] { $count } records found
    }
found-none = Not found
found-partly = Partly found
found-could-not-ask = Could not ask
no-source-on = No source of records is turned on.
no-source-for-number = None of these sources can be searched for this kind of number: an ARK needs the BnF, and a PPN the Sudoc.
at-source = { $source }: { $cause }
hit-not-unimarc = the record is in { $dialect }, and only bibliographic UNIMARC can be copied
hit-other-record = the record that came has another identifier; the one asked for may have been merged into it
hits-too-many = more than { $most } records answer to this number, and only the first were looked at
deriving-not-whole = { $place } cannot be left out: name a field or a subfield.
doubt-title = the titles differ
doubt-part = they may be different volumes
doubt-edition = the editions differ
doubt-numbers = each has an ISBN or a number that the other lacks
doubt-several = several records match
overlay-doubtful = left as it is, since the match is doubtful: { $cause }
overlay-summary = changed: { $changed }; already up to date: { $same }; doubtful: { $doubtful }; no match: { $unmatched }
refresh-not-asked = left as it is, for want of an answer. { $cause }
merge-not-unimarc = { $dialect } is not merged: only bibliographic UNIMARC is
merge-doubtful = not merged with record { $number }: { $cause }
merge-into = merged into record { $number }; { $loss }
merge-barcode-doubled = both have item { $barcode }, and the kept record’s details prevail
merge-fields-left = fields not taken: { $tags }
totals-overlay = Update
totals-merge = Merge
cli-source = bnf, sudoc, one of your own sources, ID=URL, or a record file; tried in order
cli-fetch = Get the records for ISBNs, EANs, ISSNs, ARKs or PPNs
cli-fetch-numbers = The numbers to look for
cli-fetch-list = A file with one number on each line, or - for standard input
cli-fetch-dry-run = Print the records, and write nothing
source-has-no-records = { $name } has authorities only, and no bibliographic records
fetch-over-source = { $file } is a source, and would be replaced by the records fetched. Name another OUT.
fetch-no-number = there is no number to look for
fetch-resumed = numbers answered in an earlier run, which are not asked again: { $count }
fetch-done = records: { $records }; numbers with no record: { $missing }
fetch-not-a-number = Not a valid number
fetch-several = Several matches
fetch-reason-and-details = { $reason } ({ $details })
fetch-missing-listed = the numbers with no record are listed in { $file }
missing-number = Number
missing-reason = Reason
missing-details = Details
cli-merge = Merge a file’s duplicates, or refresh its records from another file
cli-merge-with = The file whose descriptions replace those of the matching records
cli-merge-on = Match on this alone; without it, on ARK or PPN, then ISBN or EAN, then 001
cli-merge-fill = Only add the fields that a record lacks
cli-merge-protect = Places that never change, beside 001, 09X and 9XX, such as 606,676$a
merge-done = records read: { $read }; merged into another: { $merged }
merge-in-utf8 = the file’s character set lacks some of the new letters, so it is written in UTF-8
merge-not-written = nothing was written; name another OUT, such as an .xml file
merge-changed-on-disk = nothing was written, since another program changed the file meanwhile
merge-charset-doubtful = passed over, since its character set is doubtful; choose the character set first
trial-file = { $count ->
    [one] One UNIMARC record.
   *[other] { $count } UNIMARC records.
    }
trial-file-damaged = UNIMARC records: { $count }. Unreadable: { $unreadable }.
trial-answers = The server answers.
trial-answers-in-unimarc = The server answers, in UNIMARC.
overlay-passed-over = Records of the other file that were passed over: { $count } ({ $cause }).
doubt-brief = the source’s record is brief, and this one is not
cli-fetch-output = File to write, or - for standard output
doubt-no-title = the other record has no title, and would erase this one’s description
doubt-type = they are different types of resource
refresh-edited = left as it is, since its numbers or its title have changed since the sources were asked
merge-link-broken = links to record { $number }, which is merged into another: the link is not changed, and needs that other’s 001
out-over-source = { $file } is a source, and would be replaced by the result. Name another OUT.
hit-charset-doubtful = a record’s character set is doubtful, so its accented letters may be wrong
overlay-summary-left = { $counts }; passed over: { $left }
trial-authorities = { $count ->
    [0] A file of authorities: its headings will be offered.
   *[other] Authorities, and bibliographic records: { $count }.
    }
trial-nothing = it has no UNIMARC record, so nothing can be copied from it
