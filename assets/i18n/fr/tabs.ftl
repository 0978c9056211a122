command-new-batch = Nouveau lot
command-next-tab = Onglet suivant
command-previous-tab = Onglet précédent
command-copy-to-tab = Copier vers un autre lot…
command-move-to-tab = Déplacer vers un autre lot…
tab-name = Onglet { $file }
tab-unsaved = Onglet { $file }, non enregistré
tab-awaiting = Onglet { $file }, en attente d’une réponse
tab-records = { $count ->
    [one] { $count } notice
   *[other] { $count } notices
}
picker-tabs = Nom d’un lot ouvert
to-new-tab = Un nouveau lot
copy-to-tab-help = { $count ->
    [one] La notice sélectionnée est ajoutée à la fin de ce lot et reste aussi ici.
   *[other] Les { $count } notices sélectionnées sont ajoutées à la fin de ce lot et restent aussi ici.
}
move-to-tab-help = { $count ->
    [one] La notice sélectionnée part à la fin de ce lot. Il faudra enregistrer les deux fichiers.
   *[other] Les { $count } notices sélectionnées partent à la fin de ce lot. Il faudra enregistrer les deux fichiers.
}
copied-to-tab = { $count ->
    [one] 1 notice copiée vers { $file }.
   *[other] { $count } notices copiées vers { $file }.
}
moved-to-tab = { $count ->
    [one] 1 notice déplacée vers { $file }.
   *[other] { $count } notices déplacées vers { $file }.
}
transfer-refused = L’autre lot est fermé, occupé ou attend une réponse. Aucune notice n’a été copiée ni déplacée.
already-open = Ce fichier était déjà ouvert.
open-in-other-tab = Ce fichier est ouvert dans un autre onglet. Fermez cet onglet ou choisissez un autre nom.
still-working = Un travail est en cours dans ce lot. Attendez sa fin ou annulez-le.
unsaved-files = { $count } lots ont des modifications non enregistrées.
unsaved-file = •  { $file } : { $count ->
    [one] 1 notice
   *[other] { $count } notices
}
save-all = Tout enregistrer
save-none = Ne rien enregistrer
proposal-stale = Le lot a changé depuis cet aperçu : rien n’a été appliqué. Demandez de nouveau l’aperçu.
