warning-title = Take care
welcome-shared = Use a shared folder…
shared-folder = Shared folder
shared-none = For a library with several workstations
shared-choose = Choose a folder…
shared-change = Change…
shared-copy = Copy this workstation’s files…
shared-leave = Stop sharing
shared-leave-question = This workstation will go back to its own settings and files, and will no longer take the library’s barcodes. The shared folder stays as it is.
shared-left = This workstation no longer uses the shared folder. Its forms, vocabularies and services will be its own once Pavé is started again.
shared-joined = This workstation now uses the library’s settings, templates, profiles and barcodes. Start Pavé again for its forms, vocabularies and services.
shared-copy-question = Copy this workstation’s files to { $folder }?
    {""}
    All the workstations that choose this folder will have the same library settings, forms, templates, profiles, code lists, sources and recipes, and one counter of barcodes. Nothing that is already there is replaced.
shared-copied = The shared folder is ready. { $count ->
        [0] It has the library’s settings, and there was no other file to copy.
        [one] One file was copied.
       *[other] { $count } files were copied.
    } On each of the other workstations, choose the same folder in File › Settings.
shared-differing = Not copied, since the shared folder has another file of the same name, which is the one used:
shared-outside = These files are outside the shared folder, and the other workstations may not find them. Move them there, then choose them again:
shared-is-own = This is the workstation’s own folder. Choose one that all the workstations can reach.
shared-out-of-reach = The shared folder { $folder } cannot be used: { $cause }
shared-silent = its server does not answer
shared-missing = it is not found; is the network drive connected?
shared-unprepared = it has no { $file }; either the network drive is not connected, or no workstation’s files have been copied there yet
shared-not-read = { $cause }
    {""}
    You can go on working, with the library’s settings as they were last read. Its forms, profiles and barcodes may be missing. Start Pavé again once this is put right.
settings-not-kept = This setting holds only until this window is closed. { $cause }
folder-unwritable = Cannot write in the folder { $folder }: { $cause }
folder-busy = Another Pavé is writing in { $folder }. Try again in half a minute.
barcodes-none = Otherwise, scan them
barcodes-start = Number the items…
barcodes-change = Edit…
barcodes-stop = Stop numbering
barcodes-prompt = The barcode of the next new item, such as BM000120. Its last figures count up.
barcodes-no-figures = “{ $text }” does not end in figures, so it cannot count up.
barcodes-given = Barcodes have already been handed out up to { $barcode }.
barcodes-reached = The counter stands at { $barcode }.
barcodes-back-question = { $cause } If the counter goes back to { $barcode }, two items may get the same barcode.
barcodes-go-back = Go back all the same
barcodes-stop-question = The counter stands at { $barcode }. If it stops, new items get no barcode, in any window or on any workstation that uses it.
barcodes-not-given = No barcode was given: scan or type one. { $cause }
barcodes-for-import = Give the missing barcodes
cli-import-barcodes = Give the library’s next barcodes to the items that have none
barcodes-no-counter = The library has no counter of barcodes. Start one in the window, in File › Settings.
barcodes-lacking = Some items have no barcode. { $cause }
settings-taken-back = Pavé 0.1 had set your settings aside. They are in use again, and any that were made in 0.1 since are ignored; those are kept in settings.ron.bak.
