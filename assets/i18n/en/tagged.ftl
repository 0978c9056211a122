view-form = Form
view-fields = Fields
command-change-tag = Change the field’s tag…
command-copy-field = Copy the field
command-copy-section = Copy the section’s fields
picker-tags = A tag, or the name of a field
tag-changed = The field is now { $field }
line-no-tag = A line starts with a tag of three figures and a space. The text is kept.
line-no-subfield = A subfield is missing, such as $a. The text is kept.
line-text-before-subfield = Only two indicators can stand before the first $. The text is kept.
line-leader-length = The leader has 24 characters, not { $count }. The one before stays in force.
line-leader-letters = The leader takes no accented letter. The one before stays in force.
line-second-leader = The record has a leader already. The text is kept.
tagged-new-line = Type a tag, or the name of a field.
help-tagged = One field on each line. # is a blank, @ follows a leading article, and {"{"}dollar{"}"} is a $ in the text. F2 adds a line, F4 lists the codes, Tab goes to the next subfield.
paste-has-title = The pasted lines have a title (200), and so has this record.
paste-as-record = Make another record
paste-as-fields = Add them to this one
fields-pasted = { $count ->
    [0] No field added
    [one] 1 field added
   *[other] { $count } fields added
    }{ $known ->
    [0] .
   *[other] ; the record had { $known } already.
    }
fields-copied = { $count ->
    [0] There is no field to copy here.
    [one] Field copied: Ctrl+V adds it to another record.
   *[other] { $count } fields copied: Ctrl+V adds them to another record.
    }
