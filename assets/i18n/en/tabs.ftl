command-new-batch = New batch
command-next-tab = Next tab
command-previous-tab = Previous tab
command-copy-to-tab = Copy to another batch…
command-move-to-tab = Move to another batch…
tab-name = Tab { $file }
tab-unsaved = Tab { $file }, not saved
tab-awaiting = Tab { $file }, waiting for an answer
tab-records = { $count ->
    [one] 1 record
   *[other] { $count } records
}
picker-tabs = Name of an open batch
to-new-tab = A new batch
copy-to-tab-help = { $count ->
    [one] The selected record is added at the end of that batch, and stays here too.
   *[other] The { $count } selected records are added at the end of that batch, and stay here too.
}
move-to-tab-help = { $count ->
    [one] The selected record goes to the end of that batch. Both files will need saving.
   *[other] The { $count } selected records go to the end of that batch. Both files will need saving.
}
copied-to-tab = { $count ->
    [one] 1 record copied to { $file }.
   *[other] { $count } records copied to { $file }.
}
moved-to-tab = { $count ->
    [one] 1 record moved to { $file }.
   *[other] { $count } records moved to { $file }.
}
transfer-refused = The other batch is closed, busy or waiting for an answer. No record was copied or moved.
already-open = This file was already open.
open-in-other-tab = This file is open in another tab. Close that tab, or choose another name.
still-working = Work is under way in this batch. Wait for its end, or cancel it.
unsaved-files = { $count } batches have changes that are not saved.
unsaved-file = •  { $file }: { $count ->
    [one] 1 record
   *[other] { $count } records
}
save-all = Save all
save-none = Save none
proposal-stale = The batch has changed since this preview was made, so nothing was applied. Ask for the preview again.
