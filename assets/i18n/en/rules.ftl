severity-hint = hint
severity-warning = warning
severity-error = error
profile-unknown = There is no profile named “{ $name }”. The profiles are: { $known }.
profile-circular = the profile “{ $name }” extends itself
profile-rule-unknown = there is no rule “{ $rule }”; “pave rules” lists their ids
profile-rule-taken = the id “{ $rule }” is already that of another rule
house-bad-pattern = “{ $pattern }” is not a regular expression ({ $cause })
house-present = Your library requires { $target }.
house-absent = Your library does not use { $target }.
house-matches = Your library wants { $target } to fit the pattern { $pattern }.
house-differs = Your library does not want { $target } to fit the pattern { $pattern }.
house-found = { $rule } The record has “{ $value }”.
cli-rules = List every rule: id, source, severity in the profile, and what it checks
cli-listing-format = Form of the report
check-no-rules = { $count ->
        [one] { $count } record was
       *[other] { $count } records were
    } not checked: there are no rules for { $dialect }
listing-record = Record { $number } ({ $id }) { $title }
listing-by-rule = Findings by rule
listing-total = { $records ->
        [one] { $records } record
       *[other] { $records } records
    } checked, { $faulty } with findings: { $errors ->
        [one] { $errors } error
       *[other] { $errors } errors
    }, { $warnings ->
        [one] { $warnings } warning
       *[other] { $warnings } warnings
    }, { $hints ->
        [one] { $hints } hint
       *[other] { $hints } hints
    }.
listing-title = Check of { $file }, profile { $profile }
listing-more = And { $count } more, which the CSV report lists.
listing-column-record = Record
listing-column-id = Identifier
listing-column-title = Title
listing-column-field = Field
listing-column-severity = Severity
listing-column-message = Message
listing-column-rule = Rule
listing-column-source = Source
listing-column-fixable = Has a fix
listing-column-count = Count
listing-yes = yes
listing-no = no
check-nothing-checked = No record was checked, so this run says nothing about the file’s faults
house-unique = No two { $target } may be the same.
house-in-list = { $target } must be one of: { $list }.
house-also-in = { $fault } It is also in record { $record }.
house-unique-condition = Unique is for “require”, not for “when”
practice-by-hand = { $file } is laid out in a way that Pavé cannot change. Edit its list “accepted” by hand: { $line }
