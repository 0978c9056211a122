view-form = Formulaire
view-fields = Zones
command-change-tag = Changer l’étiquette de la zone…
command-copy-field = Copier la zone
command-copy-section = Copier les zones de la section
picker-tags = Une étiquette, ou le nom d’une zone
tag-changed = La zone est maintenant { $field }
line-no-tag = Une ligne commence par une étiquette de trois chiffres et une espace. Le texte est gardé.
line-no-subfield = Il manque une sous-zone, par exemple $a. Le texte est gardé.
line-text-before-subfield = Seuls deux indicateurs peuvent précéder le premier $. Le texte est gardé.
line-leader-length = Le label a 24 caractères, et non { $count }. Le précédent reste en vigueur.
line-leader-letters = Le label n’admet pas de lettre accentuée. Le précédent reste en vigueur.
line-second-leader = La notice a déjà un label. Le texte est gardé.
tagged-new-line = Tapez une étiquette, ou le nom d’une zone.
help-tagged = Une zone par ligne. # note un blanc, @ suit l’article initial, {"{"}dollar{"}"} note un $ du texte. F2 ajoute une ligne, F4 liste les codes, Tab passe à la sous-zone suivante.
paste-has-title = Les lignes collées ont un titre (200), et cette notice aussi.
paste-as-record = En faire une autre notice
paste-as-fields = Les ajouter à celle-ci
fields-pasted = { $count ->
    [0] Aucune zone ajoutée
    [one] 1 zone ajoutée
   *[other] { $count } zones ajoutées
    }{ $known ->
    [0] .
   *[other] , la notice en avait déjà { $known }.
    }
fields-copied = { $count ->
    [0] Il n’y a pas de zone à copier ici.
    [one] Zone copiée : Ctrl+V l’ajoute à une autre notice.
   *[other] { $count } zones copiées : Ctrl+V les ajoute à une autre notice.
    }
