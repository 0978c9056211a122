offer-access-point-alone = Make the access point { $name }
no-fix = This finding has no automatic fix: correct the value yourself.
no-finding-here = No finding concerns this row. F8 goes to the next one.
