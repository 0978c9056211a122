format-text = Tagged text
in-field = field { $tag }: { $cause }
not-a-record-file = No record can be read from { $file }: { $cause }
refused-empty = the file is empty. If it was downloaded, download it again.
refused-pdf = it is a PDF document.
refused-archive = it is a compressed archive (ZIP, gzip…) or an office document. Extract the record file first.
refused-office = it is a word-processor document or a spreadsheet.
refused-picture = it is a picture.
refused-cbs = it is a raw reply of the Sudoc’s CBS server, in its protocol framing. Export the record as UNIMARC, or paste its lines.
refused-web-page = it is a web page (HTML), perhaps a login or error page saved in place of the records.
refused-json = it is JSON data, which Pavé does not read.
refused-unknown = it is not ISO 2709, MARC XML or tagged text.
refused-no-records = it holds no MARC record.
record-past-limit = the record is over the limit of { $limit } MB
padding-skipped = { $count ->
        [one] { $count } byte
       *[other] { $count } bytes
    } of padding (line break, spaces…) beside the record, skipped
utf16-damaged = holds the sign U+FFFD, which may stand for damaged UTF-16
charset-stray-bytes = bytes that are not UTF-8 were read as Windows-1252 in “{ $text }”
charset-undefined-bytes = some bytes mean nothing in { $charset } and stand as substitute characters in “{ $text }”
charset-doubtful = the character set is doubtful: read as { $charset }. { $reason }
charset-mixed = mixes UTF-8 with another character set; values that are not UTF-8 were read as { $charset }
charset-lacks = { $charset } has no “{ $letter }” ({ $code }); UTF-8 can hold it
charset-respelled = { $charset } has no { $code }: written with plain characters
leader-rebuilt = the leader “{ $found }” is faulty and was read as “{ $leader }”
leader-missing = no leader: that of a printed book was supplied
indicators-odd = “{ $found }” stands in place of the indicators; two were kept, blank where missing
indicator-blanked = the indicator “{ $found }” is not ASCII and was written as a blank
text-without-subfield = the text “{ $text }” is in no subfield and was put in $a
delimiter-without-code = a subfield delimiter without a code was dropped
stray-terminator = a stray delimiter inside a value became a space
no-directory = these bytes have no ISO 2709 directory: they are cut short, or are no record
no-fields = the record stops before its first field
record-cut = the record has no end and may be cut short; what is there was read
length-wrong = the leader gives a length of “{ $stated }” but the record has { $found } bytes; read by its terminators
directory-wrong = the directory’s lengths or positions are wrong; fields were read by their terminators
tag-unreadable = its tag “{ $found }” is not three plain characters and was replaced
code-unreadable = the subfield code “{ $found }” is not one character and was read as ${ $code }
fields-lost = the directory lists fields whose text is missing: { $tags }
field-unlisted = text that belongs to no field was kept under this tag
field-too-long = { $length } bytes, and an ISO 2709 field holds 9,999 at most; XML has no such limit
record-too-long = { $length } bytes, and an ISO 2709 record holds 99,999 at most; XML has no such limit
embedded-follows = its embedded sub-record is written as a record of its own, after its parent
xml-file-cut = the XML stops before its closing tag: the file may be cut short
xml-stray-bracket = an unescaped “<” was read as text
xml-not-utf8 = is not in the UTF-8 that XML assumes; read as { $charset }
xml-broken = the XML is not well formed ({ $cause })
xml-too-deep = elements are nested deeper than the limit of { $limit }
xml-unclosed = a closing tag is missing
xml-markup-kept = markup inside a value was kept as text: “{ $text }”
xml-entity-kept = the entity { $entity } is not resolved and was kept as text
xml-lacks = XML cannot hold the control character { $code }, which was left out
text-no-fields = no line starts with a tag in “{ $text }”
text-line-joined = the line “{ $text }” has no tag and was joined to this field
bom-skipped = a byte-order mark before the record was skipped
record-too-many-parts = the record is over the limit of { $limit } delimiters, tags or lines
charset-marc8-escape = switches to a non-Latin set of MARC-8, which Pavé does not decode: that text is kept as it is stored
marcxchange-leader = MarcXchange’s schema wants a figure at leader position 22; the “{ $letter }” there was kept, so the record will not validate
marcxchange-leader-set = leader position 22 was set to 0, as MarcXchange requires
marcxchange-tag = MarcXchange’s schema does not allow this tag; it was kept, so the record will not validate
marcxchange-code = MarcXchange’s schema does not allow the subfield code “{ $code }”; it was kept, so the record will not validate
marcxchange-field-split = written as two fields, one for its subfields and one for its embedded records
marcxchange-attribute = the attribute { $name }=“{ $value }” was left out, since it could make the MarcXchange invalid
line-breaks-removed = the record was wrapped into lines, which were joined
xml-stray = these bytes stand outside the XML records and are not MARC XML. If they are records in another format, put them in a file of their own
xml-server-error = { $after ->
        [0] the server sent an error (diagnostic) in place of records: “{ $text }”
       *[other] after record { $after }, the server sent an error (diagnostic), so a record may be missing: “{ $text }”
    }
xml-server-errors = { $count } such errors in all
two-remarks = { $first }; { $second }
xml-would-lose = the change would remove a comment or markup that is not MARC: { $markup }
