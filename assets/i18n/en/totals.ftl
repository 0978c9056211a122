totals = Totals
totals-step = Step { $number }
totals-step-described = Step { $number }, { $step }
totals-upgrade = Upgrade to RDA-FR
totals-fixes = Fixes
totals-conversion = Conversion to UNIMARC
totals-in-records = { $what } ({ $count ->
        [one] { $count } record
       *[other] { $count } records
    })
totals-fields = Fields
totals-subfields = Subfields
totals-added = added
totals-changed = changed
totals-removed = removed
totals-of-fields = fields: { $counts }
totals-and-subfields = { $fields }; subfields: { $counts }
totals-count-added = { $count } added
totals-count-changed = { $count } changed
totals-count-removed = { $count } removed
totals-warning = Warning: this step { $cause }
warning-of-step = Warning: step { $number } { $cause }
warning-creates-item = creates an item in { $tag }
warning-repeats = repeats { $place }, which is not repeatable
warning-unmatched = removes a { $place } that does not itself match the condition
does-replace = replace “{ $find }” with “{ $text }”
does-replace-in = replace “{ $find }” with “{ $text }” in { $place }
does-add = add “{ $text }” as { $place }
does-delete = delete { $place }
does-copy = copy { $place } to { $to }
does-move = move { $place } to { $to }
does-when = { $action } if { $when }
warning-merges-items = makes one item of several
warning-has-parts = leaves a { $tag } as it is, since it holds embedded fields or several links
