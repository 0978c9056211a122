habit-value-refused = “{ $value }” is not a right value for { $place }. The record is left as it was.
report-safe-fixes = { $count ->
        [one] { $count } record has
       *[other] { $count } records have
    } faults that need no one: apply the safe fixes…
report-count = { $count }
habit-count = Habit of the file · { $count }
report-rule = Rule: { $rule }  { $source } · { $id }
habit-accepted = The house’s practice
habit-withdraw = Report it again
habit-value = Value for { $place }
habit-set = Set this value…
habit-accept = Accept as the house’s practice
habit-accept-help = This is no longer reported in this place, in any file. It is written in the library’s profile, and no record is changed.
habit-profile-written = The profile “{ $profile }” is saved and in use.
listing-habits = Habits of the file
listing-habit = { $fault }, in { $place }: { $count } records [{ $rule }]. { $answer }
listing-habit-decide = Mend it or accept it, from the report in the window.
listing-habit-fixed = The safe fixes mend them all.
listing-habit-partly = The safe fixes mend { $safe } cases of { $count }.
listing-column-fault = Fault
cli-severity = List only the findings of this severity and graver
report-elsewhere = { $fault } · elsewhere
