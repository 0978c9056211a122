preset-other-dialect = is in { $dialect }, so it gets none of the UNIMARC adjustments, and { $system } may refuse it
preset-no-title = PMB rejects a record with no title proper (200 $a)
preset-nfc = accents stored apart were joined to their letters (NFC)
preset-indicators = indicators stored as “#” or “_” became blanks
preset-empty-field = left out, since it has no subfield
preset-control-first = control fields were moved to the top
preset-leader = the leader was given UNIMARC’s fixed values
preset-100-supplied = the missing $a was supplied, with the imprint’s dates
preset-100-rebuilt = $a “{ $found }” was put first and brought to 36 plain characters
preset-imprint-dropped = “{ $found }” was left out, since { $other } says the same
preset-imprint-noted = “{ $found }” was moved to a note, lest it pass for a second publisher
export-pmb-format = PMB loads ISO 2709 only.
export-koha-format = Koha loads ISO 2709 or MARCXML.
export-needs-utf8 = An export for { $system } is in UTF-8.
export-5426-format = ISO 5426 goes with ISO 2709 only: XML and text are in UTF-8.
rejects-kept = { $count ->
        [one] { $count } record was not written and is
       *[other] { $count } records were not written and are
    } kept whole in { $files }
nothing-written = no record could be written, so { $file } is left as it was
preset-leader-22 = leader position 22 held “{ $found }” and was set to 0
preset-code-kept = “{ $found }” cannot be a subfield code: it now opens the text, in $a
preset-100-left = $a “{ $found }” is not recognised as coded data and was left as it is; the library system may replace it
save-redeclared = saved in { $charset }, which its 100 $a now declares
save-recodes = The file is in { $charset }. Saving would recode all of it to UTF-8.
save-utf8-recodes = Saving in UTF-8 recodes the whole file ({ $count ->
        [one] { $count } record
       *[other] { $count } records
    }), and updates the character set declared in 100 $a.
save-loses-title = Save without this markup?
save-loses-markup = The XML of these edited records holds something that Pavé cannot write back. The other records keep theirs.
save-without-markup = Save without it
preset-imprint-as-210 = written in 210
preset-year-plain = $d is now the year alone, { $year }; “{ $found }” was moved to a note
preset-year-supplied = the missing $d was given the year of another statement, { $year }
preset-non-filing = the non-filing marks were left out, since PMB would keep them in the text
preset-control-flattened = “{ $found }” lost its subfield codes, which a control field cannot have
preset-false-link = $9 “{ $found }” was left out, since Koha would take it for the number of one of its records
preset-field-too-long = has { $length } bytes, and { $system } takes 9,999 at most, in any format. Shorten it, or share it between several fields
preset-record-too-long = has more than the 99,999 bytes that { $system } takes, in any format. Remove fields, or share its items between several records
preset-ean-copied = “{ $found }” was copied to 345 $b, where PMB reads it
preset-role-repeated = the name is repeated in { $tag } for the role “{ $role }”, since PMB reads one $4
preset-note-as-300 = written as 300, since PMB reads no other note but 327 and 330
preset-note-dropped = “{ $found }” was left out, since it has no text for a note
preset-part-rewritten = written with no $a, which would stop PMB’s import: “{ $written }”
preset-sudoc-code = the Sudoc’s ${ $found } was written as ${ $code }
preset-sudoc-008 = the Sudoc’s “{ $found }” gave the leader its type and level, and was left out
preset-sudoc-104 = the Sudoc’s “{ $found }” was written in 100 $a
item-fault = item { $number } (995): { $cause }
item-record = record { $number }
item-record-in-file = record { $number } of { $file }
item-barcode-repeated = the barcode “{ $barcode }” is already in { $other }, so { $system } will not load this item
item-no-barcode-koha = it has no barcode ($f) to be lent by
item-no-barcode-pmb = it has no barcode ($f), so PMB will refuse it
item-no-library = it has no library code in ${ $code }, which Koha needs
item-library-unknown = ${ $code } “{ $found }” is none of your library codes, so Koha will lose this item without a word
item-loan-status = $o “{ $found }” is not a number, so Koha will make it 0 and lend the item
item-audience = $q “{ $found }” is not a, j, u or z. Unless it is one of your import codes, PMB will refuse the item
item-type = $r “{ $found }” is not two small letters, such as az for print. Unless it is one of your import codes, PMB will make a new type, lent for 0 days
item-section = $j “{ $found }” is not a to e, or u. Unless it is one of your import codes, PMB will not know the section
export-libraries-need-koha = --libraries goes with --for koha.
cli-imprint = With 210, write 214 as 210, for older Koha frameworks
cli-libraries = The codes of your libraries in Koha, between commas, to check 995 $b and $c
export-imprint = Write 214 as 210, for older Koha frameworks
export-libraries = Library codes
export-libraries-hint = List them, so that the items are checked…
export-item-faults = { $count ->
        [one] { $count } fault in the items, which are
       *[other] { $count } faults in the items, which are
    } exported as they are:
export-show-more = Show more of this kind ({ $count })
preset-100-replaced = $a “{ $found }” has its codes out of place, and was made anew from its date of entry and the imprint’s dates
