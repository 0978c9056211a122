form-group-ignored = Form “{ $form }”, group “{ $group }”: { $cause }. This group is ignored.
form-unknown-model = “like” names “{ $id }”, which is no group
form-unknown-vocabulary = element “{ $element }” names the vocabulary “{ $id }”, which is missing or empty
form-no-place = element “{ $element }” has neither a subfield code nor an indicator 1 or 2
form-no-subfields = { $tag } has no subfields for a group to draw
knowledge-not-unicode = this line is not in UTF-8; save the file again with that encoding
