//! The country in which a place of publication lies, when its name leaves no doubt.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::imprint::{self, Element, Function};
use super::vocabulary;
use crate::fold;
use crate::record::Record;

type Countries = FxHashMap<String, &'static str>;

static TOWNS: LazyLock<Countries> = LazyLock::new(|| with_countries("towns"));
static REGIONS: LazyLock<Countries> = LazyLock::new(|| with_countries("regions"));

/// The aliases of a list and the names of the countries, as [`fold::words`] gives them.
fn with_countries(list: &str) -> Countries {
    let doubtful = vocabulary::list("countries-doubtful");
    let mut countries = Countries::default();
    for country in &vocabulary::list("countries").terms {
        if doubtful.term(&country.code).is_none() {
            for name in [&country.name.0, &country.name.1] {
                countries.insert(fold::words(name), &country.code);
            }
        }
    }
    countries.extend(vocabulary::list(list).codes_by_alias());
    countries
}

/// The ISO 3166 code for `[Paris]`, `Cambridge (Mass.)` or `Tokyo, Japon`. `None` for a place that is unknown,
/// doubtful or ambiguous, or that is followed by words which are not understood.
pub fn country_of(place: &str) -> Option<&'static str> {
    if place.contains('?') {
        return None;
    }
    let place = place.trim_start_matches([' ', '[', '(']);
    let (town, qualifier) = place.split_once(['(', ',', '[']).unwrap_or((place, ""));
    let qualifier = fold::words(qualifier);
    let is_an_address = qualifier.contains(|letter: char| letter.is_ascii_digit());
    if qualifier.is_empty() || qualifier == "etc" || is_an_address {
        let town = fold::words(town);
        TOWNS.get(town.strip_prefix("a ").unwrap_or(&town)).copied()
    } else {
        REGIONS.get(&qualifier).copied()
    }
}

/// Whether `name` is that of a listed town, and nothing more.
pub fn is_a_town(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let towns = vocabulary::list("towns").terms.iter();
        towns
            .flat_map(|term| &term.aliases)
            .map(String::as_str)
            .collect()
    });
    NAMES.contains(name)
}

/// The country of each place of publication, in order.
pub fn countries(record: &Record) -> impl Iterator<Item = Option<&'static str>> {
    imprint::values_where(record, imprint::statements(record), |element, _| {
        element == Element::Place
    })
    .filter(|place| place.function == Function::Publication)
    .map(|place| country_of(place.text))
}

/// What 102 $a would hold: the country of the first place of publication.
pub fn country_of_publication(record: &Record) -> Option<&'static str> {
    countries(record).next().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn a_place_tells_its_country_only_if_it_is_understood_whole() {
        for (place, country) in [
            ("[Paris]", Some("FR")),
            ("A Paris", Some("FR")),
            ("Paris (27 rue Jacob, 75006)", Some("FR")),
            ("London [etc.]", Some("GB")),
            ("Gene\u{300}ve", Some("CH")),
            ("Villegly (Aude)", Some("FR")),
            ("Paris (Tex.)", Some("US")),
            ("London, Ont.", Some("CA")),
            ("Vienne [Autriche]", Some("AT")),
            ("[France]", Some("FR")),
            ("Cambridge", None),
            ("Vienne", None),
            ("Grenade", None),
            ("[Paris ?]", None),
            ("Paris (Kentucky)", None),
            ("[Lieu de publication inconnu]", None),
            ("", None),
        ] {
            assert_eq!(country_of(place), country, "{place}");
        }
    }

    #[test]
    fn the_printer_s_town_does_not_count() {
        let book = record("214 #3 $aMadrid\n214 #0 $aLondon$aParis$cVerso");
        assert_eq!(country_of_publication(&book), Some("GB"));
    }

    #[test]
    fn every_place_is_in_a_listed_country() {
        for code in TOWNS.values().chain(REGIONS.values()) {
            assert!(vocabulary::list("countries").term(code).is_some(), "{code}");
        }
    }
}
