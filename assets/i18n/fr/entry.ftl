offer-access-point-alone = Créer l’accès { $name }
no-fix = Cette alerte n’a pas de correction automatique : corrigez la valeur vous-même.
no-finding-here = Aucune alerte ne porte sur cette ligne. F8 mène à la suivante.
