preset-other-dialect = is in { $dialect }, so it gets none of the UNIMARC adjustments, and { $system } may refuse it
preset-no-title = PMB rejects a record with no title proper (200 $a)
preset-nfc = accents stored apart were joined to their letters (NFC)
preset-indicators = indicators stored as “#” or “_” became blanks
preset-empty-field = left out, since it has no subfield
preset-control-first = control fields were moved to the top
preset-leader = the leader was given UNIMARC’s fixed values
preset-100-supplied = the missing $a was supplied, with the imprint’s dates
preset-100-rebuilt = $a “{ $found }” was put first and brought to 36 plain characters
preset-imprint-dropped = left out, since 214 says the same
preset-imprint-noted = moved to a note (306), since PMB would take it for a second publisher
preset-imprint-retagged = written as 214, like the rest of the imprint
preset-publication-first = the publication statement was moved before the others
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
preset-imprint-left = kept, since it has links or local subfields; PMB may take it for a second publisher
save-redeclared = saved in { $charset }, which its 100 $a now declares
save-recodes = The file is in { $charset }. Saving would recode all of it to UTF-8.
save-utf8-recodes = Saving in UTF-8 recodes the whole file ({ $count ->
        [one] { $count } record
       *[other] { $count } records
    }), and updates the character set declared in 100 $a.
save-loses-title = Save without this markup?
save-loses-markup = The XML of these edited records holds something that Pavé cannot write back. The other records keep theirs.
save-without-markup = Save without it
