form-group-ignored = Formulaire « { $form } », groupe « { $group } » : { $cause }. Ce groupe est ignoré.
form-unknown-model = « like » désigne « { $id } », qui n’est pas un groupe
form-unknown-vocabulary = l’élément « { $element } » désigne le vocabulaire « { $id } », absent ou vide
form-no-place = l’élément « { $element } » n’a ni code de sous-zone ni indicateur 1 ou 2
form-no-subfields = { $tag } n’a pas de sous-zones qu’un groupe puisse présenter
knowledge-not-unicode = cette ligne n’est pas en UTF-8 ; enregistrez de nouveau le fichier avec cet encodage
