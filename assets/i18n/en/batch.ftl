record-gone = the record is no longer in the batch
record-name = { $number }. { $title }
save-no-records = The batch has no record left, and an empty file would replace its content.
selector-wrong = “{ $text }” is not a field or a subfield. Write for example 214 or 214$c.
recipe-step = Step { $number }: { $cause }
recipe-needs-tag = “{ $text }” must name one field, with no X.
recipe-needs-text = Give the text to add.
recipe-needs-find = Give the text to find.
recipe-unlike-places = A field goes to a field, and a subfield to a subfield.
recipe-pattern = The regular expression is not valid: { $cause }.
template-broken = The template “{ $name }” is ignored: { $cause }
add-subfield = Subfield with this code
add-field = Field with this tag
add-in-this-field = in this field
indicators = Indicators
other-fields = Other fields
offer-series-link = Make the link to the series
offer-set-link = Make the link to the set
offer-parallel-title = Make an access point for this parallel title
offer-variant-title = Make an access point for this title
offer-access-point = Make the access point { $name } – { $role }
cli-fix-recipe = Run the batch changes of this recipe, and no fix but those named
subfield-link = Link to its twin in another script
subfield-script = Script
add-twin = The same field in another script
report-duplicates = ▲ { $count ->
        [one] { $count } set of records shares
       *[other] { $count } sets of records share
    } an identifier: compare them
save-misread = saved in { $charset }, but its accents also fit { $other }: when you open the file again, choose { $charset } as its character set
changed-meanwhile = Another program changed { $file } while Pavé was writing. It is left as that program made it.
recipe-unread-key = { $file }, step { $number }: one of its keys is not read by its action. To limit a step, write its condition in “when”.
recipe-field-wrong = “{ $text }” is not one field with a value in each subfield. Write for example #1 $aHugo$bVictor.
recipe-unknown-group = The regular expression has no group { $group }. Write { $example } when a letter or a figure follows a group, and $$ for a dollar sign.
recovery-no-file = If its drive is not connected, connect it and start Pavé again: the work will be offered once more. Without the file, only the records that were edited or added come back, as a new batch.
recovery-without-file = Get it back without the file
recovered-undeleted = The file has changed or gone since, so { $count ->
        [one] { $count } deletion was
       *[other] { $count } deletions were
    } not made again.
recipe-empty-term = The condition “{ $term }” has nothing after its colon. Give the text to look for, or write for example +995$b for any value.
recipe-loose-sign = In the condition, write { $sign }{ $term } with no space after the sign.
change-leaves-no-field = it would have no field left
change-not-made = This record is left as it is: { $cause }.
duplicates-items = { $count ->
        [one] This item goes with the record:
       *[other] These { $count } items go with the record:
    }
duplicates-item-alone = • { $item } – in no other record of the set
duplicates-item-shared = • { $item } – also in another record of the set
duplicates-delete-with-items = Delete it and { $count ->
        [one] its item
       *[other] its { $count } items
    }
recovery-of-recipe = A batch change of { $count ->
        [one] { $count } step
       *[other] { $count } steps
    } was being written.
recovery-discard-recipe = The batch change that was being written will be lost.
recovery-none = No unsaved work is waiting.
template-exists = There is already a template “{ $name }”. Replace it with this record?
template-other-name = Choose another name
selector-portion-wrong = In “{ $text }”, write after the slash ind1, ind2, a position or a range of positions: 200/ind1, LDR/6, 100$a/17-19.
selector-no-indicator = “{ $text }” has no indicators. Name a data field alone, as in 200/ind1.
selector-needs-subfield = “{ $text }” needs a subfield before its positions, as in 100$a/17-19.
selector-no-subfield = “{ $text }”: the leader and control fields have no subfields. Write for example LDR/6 or 008/7-10.
recipe-needs-whole = “{ $text }”: only “Set” and “Map through a table” change the leader, an indicator or positions.
recovered-unread = The recovery file is damaged: { $count ->
        [one] { $count } change
       *[other] { $count } changes
    } could not be read.
recovered-copy = It is kept as { $file }, which a text editor opens.
