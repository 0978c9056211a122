//! Where each dialect keeps its title, date, identifiers, items and the like, from `assets/schemas`.

use std::path::Path;
use std::sync::LazyLock;

use serde::Deserialize;

use super::dictionary::{self, FieldDefinition};
use crate::data;
use crate::record::{self, Field, Record, Selector, Tag};

macro_rules! built_in {
    ($file:literal) => {
        LazyLock::new(|| {
            Schema::parse($file, include_str!(concat!("../../assets/schemas/", $file)))
        })
    };
}

pub(super) static UNIMARC: LazyLock<Schema> = built_in!("unimarc.ron");
pub(super) static UNIMARC_AUTHORITY: LazyLock<Schema> = built_in!("unimarc-authority.ron");
pub(super) static INTERMARC: LazyLock<Schema> = built_in!("intermarc.ron");
pub(super) static INTERMARC_AUTHORITY: LazyLock<Schema> = built_in!("intermarc-authority.ron");
pub(super) static MARC21: LazyLock<Schema> = built_in!("marc21.ron");

/// What the rest of the program needs to know of one dialect's tags.
///
/// Schemas are part of the program: a library cannot override them. What a dialect lacks is left empty.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Schema {
    dictionary: Option<DictionaryName>,
    pub summary: SummaryPlaces,
    pub description: DescriptionPlaces,
    /// The subfields that hold a standard number.
    identifiers: Vec<(Selector, Scheme)>,
    /// The kinds of field that stand for a copy, the usual one first.
    pub items: Vec<ItemField>,
    searchable: SearchableCodes,
    non_filing: NonFiling,
    pub charset: CharsetDeclaration,
}

#[derive(Clone, Copy, Debug, Deserialize)]
enum DictionaryName {
    /// The files of `assets/dictionary`.
    Unimarc,
    /// Those among them that say `dialect: Authority`.
    Authority,
}

/// What names a record in a list. Of each list of places, the first that has a value counts.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SummaryPlaces {
    pub title: Vec<Selector>,
    pub part_number: Vec<Selector>,
    pub part_title: Vec<Selector>,
    pub author: Vec<Selector>,
    /// Positions that hold the year. They prevail over `date`.
    pub coded_year: Option<Selector>,
    pub date: Vec<Selector>,
}

/// The elements of the description. Of each list of places, the first that has a value counts.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DescriptionPlaces {
    pub title: Vec<ElementPlace>,
    pub responsibility: Vec<ElementPlace>,
    pub publisher: Vec<ElementPlace>,
    pub date: Vec<ElementPlace>,
    pub series: Vec<ElementPlace>,
    pub extent: Vec<ElementPlace>,
}

/// A subfield, perhaps only in the fields that have certain indicators.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ElementPlace {
    pub at: Selector,
    /// The second indicators that count, as they are stored. Any, if empty.
    #[serde(default)]
    ind2: String,
}

impl ElementPlace {
    pub fn fields<'a>(&self, record: &'a Record) -> impl Iterator<Item = &'a Field> {
        self.at
            .fields(record)
            .map(|(_, field)| field)
            .filter(|field| self.ind2.is_empty() || self.ind2.contains(field.indicators[1].0))
    }
}

/// A kind of standard number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Scheme {
    Isbn,
    Issn,
    Ismn,
    Ean,
}

/// A value that stands where a standard number belongs. It may not be a valid one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StandardNumber<'a> {
    pub path: record::Path,
    pub scheme: Scheme,
    pub text: &'a str,
}

/// A kind of field that stands for one of a library's copies, and the codes of its subfields.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ItemField {
    pub tag: Tag,
    /// The system's own number for the copy. Where there is one, a field without it is no item.
    pub number: Option<char>,
    pub barcode: Option<char>,
    pub library: char,
    pub call_number: char,
}

impl ItemField {
    pub fn fits(&self, field: &Field) -> bool {
        field.tag == self.tag && self.number.is_none_or(|code| field.has(code))
    }
}

/// The first and the last of a run of tags.
#[derive(Clone, Copy, Debug, Deserialize)]
struct TagRange(Tag, Tag);

impl TagRange {
    fn contains(self, tag: Tag) -> bool {
        tag.number().is_some() && (self.0..=self.1).contains(&tag)
    }
}

/// The codes of the searchable subfields, by the number of their tag: they are asked of every field of a file.
#[derive(Debug, Default, Deserialize)]
#[serde(from = "Vec<(TagRange, String)>")]
struct SearchableCodes(Vec<String>);

impl From<Vec<(TagRange, String)>> for SearchableCodes {
    fn from(ranges: Vec<(TagRange, String)>) -> Self {
        let mut by_number = vec![String::new(); 1000];
        for (TagRange(first, last), codes) in ranges {
            if let (Some(first), Some(last)) = (first.number(), last.number()) {
                by_number[usize::from(first)..=usize::from(last)].fill(codes);
            }
        }
        Self(by_number)
    }
}

/// How the text that does not file, such as a leading article, is marked.
#[derive(Debug, Default, Deserialize)]
enum NonFiling {
    /// A mark on each side of it.
    #[default]
    Pair,
    /// A bar after it, in these fields. Elsewhere a bar is a character like any other.
    Bar(Vec<TagRange>),
}

/// Where a record names its own character set.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
pub enum CharsetDeclaration {
    #[default]
    Nowhere,
    /// Positions that hold two of UNIMARC's two-digit codes.
    Codes(Selector),
    /// A position that holds `a` for Unicode, and anything else for MARC-8.
    UnicodeFlag(Selector),
}

impl Schema {
    fn parse(file: &str, source: &str) -> Self {
        data::parse(source, Path::new(file)).unwrap_or_else(|problem| {
            data::report(problem);
            Self::default()
        })
    }

    /// `None` if the field is not defined, or if Pavé has no dictionary of this dialect.
    pub fn field(&self, tag: Tag) -> Option<&'static FieldDefinition> {
        match self.dictionary? {
            DictionaryName::Unimarc => dictionary::field(tag),
            DictionaryName::Authority => dictionary::authority_field(tag),
        }
    }

    /// Every field that [`Self::field`] knows, in the order of their tags.
    pub fn fields(&self) -> &'static [FieldDefinition] {
        match self.dictionary {
            Some(DictionaryName::Unimarc) => dictionary::fields(),
            Some(DictionaryName::Authority) => dictionary::authority_fields(),
            None => &[],
        }
    }

    /// The subfields that hold the numbers of one scheme.
    pub fn places_of(&self, scheme: Scheme) -> impl Iterator<Item = Selector> {
        let places = self.identifiers.iter();
        places
            .filter(move |(_, own)| *own == scheme)
            .map(|(place, _)| *place)
    }

    /// The record's standard numbers, in the order of the schema's places.
    pub fn standard_numbers<'a>(
        &self,
        record: &'a Record,
    ) -> impl Iterator<Item = StandardNumber<'a>> {
        self.identifiers.iter().flat_map(move |&(place, scheme)| {
            place
                .located(record)
                .map(move |(path, text)| StandardNumber { path, scheme, text })
        })
    }

    /// The codes of the subfields in which a search looks for words.
    pub fn searchable_codes(&self, tag: Tag) -> &str {
        tag.number()
            .and_then(|number| self.searchable.0.get(usize::from(number)))
            .map_or("", String::as_str)
    }

    /// Whether text that does not file has a mark on each side.
    pub fn takes_filing_pair(&self) -> bool {
        matches!(self.non_filing, NonFiling::Pair)
    }

    /// Whether a bar in this field ends the text that does not file.
    pub fn takes_filing_bar(&self, tag: Tag) -> bool {
        match &self.non_filing {
            NonFiling::Pair => false,
            NonFiling::Bar(ranges) => ranges.iter().any(|range| range.contains(tag)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dialect::Dialect;
    use crate::testing::record;

    #[test]
    fn every_schema_is_read() {
        for file in Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("assets/schemas")
            .read_dir()
            .unwrap()
        {
            data::read::<Schema>(&file.unwrap().path()).unwrap();
        }
        for dialect in Dialect::ALL {
            assert!(!dialect.schema().summary.title.is_empty(), "{dialect:?}");
        }
    }

    #[test]
    fn a_tag_means_what_its_dialect_says() {
        let book = record("010 ## $aA\n020 ## $aB$zC");
        let numbers = |dialect: Dialect| -> Vec<_> {
            let numbers = dialect.schema().standard_numbers(&book);
            numbers.map(|number| (number.scheme, number.text)).collect()
        };
        assert_eq!(numbers(Dialect::Unimarc), [(Scheme::Isbn, "A")]);
        assert_eq!(numbers(Dialect::Marc21), [(Scheme::Isbn, "B")]);
        assert!(Dialect::Unimarc.schema().field(Tag::of("200")).is_some());
        assert!(Dialect::Marc21.schema().field(Tag::of("200")).is_none());
        let intermarc = Dialect::Intermarc.schema();
        assert!(intermarc.takes_filing_bar(Tag::of("245")));
        assert!(!intermarc.takes_filing_bar(Tag::of("300")));
    }
}
