//! What each column of an exported table takes from a record. The same tag means other things in another dialect.

use crate::dialect::schema::{ElementPlace, Scheme};
use crate::dialect::{Dialect, Schema};
use crate::fold::words;
use crate::i18n::{Language, Message, msg};
use crate::intermarc::filing;
use crate::recipe::cells::{self, Row, SEPARATOR};
use crate::record::{Field, Record, Selector, Tag};
use crate::unimarc::non_filing;

/// An element, wherever the record's dialect has it; or a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    Identifier,
    Title,
    Responsibility,
    Publisher,
    Date,
    Isbn,
    Series,
    Extent,
    CallNumber,
    Barcode,
    Other(cells::Column),
}

impl Column {
    pub const ELEMENTS: [Self; 10] = [
        Self::Identifier,
        Self::Title,
        Self::Responsibility,
        Self::Publisher,
        Self::Date,
        Self::Isbn,
        Self::Series,
        Self::Extent,
        Self::CallNumber,
        Self::Barcode,
    ];

    pub fn heading(&self) -> Message {
        match self {
            Self::Identifier => msg!("column-identifier"),
            Self::Title => msg!("column-title"),
            Self::Responsibility => msg!("column-responsibility"),
            Self::Publisher => msg!("column-publisher"),
            Self::Date => msg!("column-date"),
            Self::Isbn => msg!("verbatim", text = "ISBN"),
            Self::Series => msg!("column-series"),
            Self::Extent => msg!("column-extent"),
            Self::CallNumber => msg!("column-call-number"),
            Self::Barcode => msg!("column-barcode"),
            Self::Other(places) => msg!("verbatim", text = places.to_string()),
        }
    }

    /// The one that has this heading, in either language.
    pub fn of_heading(heading: &str) -> Option<Self> {
        if let Ok(places) = heading.parse() {
            return Some(Self::Other(places));
        }
        let heading = words(heading);
        Self::ELEMENTS.into_iter().find(|column| {
            let mut languages = Language::ALL.into_iter();
            languages.any(|language| words(&column.heading().in_language(language)) == heading)
        })
    }

    /// Places parted by commas.
    pub fn parse_list(text: &str) -> Result<Vec<Self>, Message> {
        let places = Selector::split_list(text);
        places.map(|place| place.parse().map(Self::Other)).collect()
    }

    pub fn is_identifier(&self) -> bool {
        self.places(Dialect::Unimarc.schema()) == [Selector::of_tag(Tag::of("001"))]
    }

    pub fn is_barcode(&self) -> bool {
        Dialect::ALL.into_iter().map(Dialect::schema).any(|schema| {
            matches!(self.places(schema)[..], [place, ..] if Self::Barcode.places(schema).contains(&place))
        })
    }

    /// Whether its cell on the row of an item is that item's own.
    pub fn is_of(&self, record: &Record, row: Row) -> bool {
        let Some(item) = row.item.and_then(|index| record.fields.get(index)) else {
            return false;
        };
        let places = self.places(Dialect::of(record).schema());
        places.iter().any(|place| item.tag.matches(place.tag))
    }

    /// Where a dialect may have it, the likeliest first.
    pub fn places(&self, schema: &Schema) -> Vec<Selector> {
        let at = |tag, code| Selector {
            code: Some(code),
            ..Selector::of_tag(tag)
        };
        let kinds = schema.items.iter();
        match self {
            Self::Identifier => vec![Selector::of_tag(Tag::of("001"))],
            Self::Isbn => schema.places_of(Scheme::Isbn).collect(),
            Self::CallNumber => kinds.map(|kind| at(kind.tag, kind.call_number)).collect(),
            Self::Barcode => kinds
                .filter_map(|kind| Some(at(kind.tag, kind.barcode?)))
                .collect(),
            Self::Other(places) => places.places().to_vec(),
            _ => self
                .element_places(schema)
                .iter()
                .map(|place| place.at)
                .collect(),
        }
    }

    fn element_places<'a>(&self, schema: &'a Schema) -> &'a [ElementPlace] {
        let places = &schema.description;
        match self {
            Self::Title => &places.title,
            Self::Responsibility => &places.responsibility,
            Self::Publisher => &places.publisher,
            Self::Date => &places.date,
            Self::Series => &places.series,
            Self::Extent => &places.extent,
            _ => &[],
        }
    }

    /// The place that this record uses for it. Only the first kind of item that it has counts: two kinds may describe one copy.
    fn place_in(&self, record: &Record, schema: &Schema) -> Option<cells::Column> {
        let mut places = self.places(schema);
        if matches!(self, Self::CallNumber | Self::Barcode) {
            let mut kinds = schema.items.iter();
            let used = kinds.find(|kind| record.fields.iter().any(|field| kind.fits(field)));
            let tag = used.or(schema.items.first())?.tag;
            places.retain(|place| place.tag == tag);
        }
        let filled = places
            .iter()
            .find(|place| place.values(record).next().is_some());
        let begun = || {
            places
                .iter()
                .find(|place| place.fields(record).next().is_some())
        };
        Some((*filled.or_else(begun).or(places.first())?).into())
    }

    pub fn cell(&self, record: &Record, row: Row) -> String {
        if let Self::Other(places) = self {
            return places.read(record, row);
        }
        let schema = Dialect::of(record).schema();
        match self.element_places(schema) {
            [] => {
                let place = self.place_in(record, schema);
                place
                    .map(|place| place.read(record, row))
                    .unwrap_or_default()
            }
            places => element(record, schema, places),
        }
    }

    /// An element is written only where its cell shows all that its place holds.
    pub fn write(&self, record: &mut Record, row: Row, text: &str) -> Result<(), Message> {
        if let Self::Other(places) = self {
            return places.write(record, row, text);
        }
        match self.place_in(record, Dialect::of(record).schema()) {
            Some(place) if place.read(record, row).trim() == self.cell(record, row).trim() => {
                place.write(record, row, text)
            }
            _ => Err(msg!("update-element-spread", name = self.heading())),
        }
    }
}

/// The text at the first of `places` that has any.
fn element(record: &Record, schema: &Schema, places: &[ElementPlace]) -> String {
    first_text(
        places
            .iter()
            .map(|place| text_of(place.fields(record), place.at, schema)),
    )
}

fn first_text(mut texts: impl Iterator<Item = String>) -> String {
    texts.find(|text| !text.is_empty()).unwrap_or_default()
}

fn text_of<'a>(
    fields: impl Iterator<Item = &'a Field>,
    place: Selector,
    schema: &Schema,
) -> String {
    let mut texts = Vec::new();
    for field in fields {
        let values = place
            .subfields(field)
            .map(|subfield| filing::marked_in(schema, field.tag, &subfield.value));
        let text = joined(values, " ; ");
        if !text.is_empty() {
            texts.push(text);
        }
    }
    texts.join(SEPARATOR)
}

fn joined(values: impl Iterator<Item = impl AsRef<str>>, separator: &str) -> String {
    values
        .map(|value| non_filing::shown(value.as_ref()).into_owned())
        .collect::<Vec<_>>()
        .join(separator)
}

#[cfg(test)]
mod tests {
    use super::Column::*;
    use super::*;
    use crate::testing::record;

    fn cells<const N: usize>(fields: &str, columns: [Column; N]) -> [String; N] {
        let record = record(fields);
        columns.map(|column| column.cell(&record, Row::default()))
    }

    #[test]
    fn a_national_bibliography_number_is_no_isbn_and_a_printer_no_publisher() {
        let book = "020 ## $aFR$b123\n200 1# $aT\n214 #3 $cChirat$d2020\n214 #0 $cFage$d2019\n214 #2 $cSodis";
        assert_eq!(cells(book, [Isbn, Publisher, Date]), ["", "Fage", "2019"]);
        assert_eq!(
            cells("200 1# $aT\n214 #3 $cChirat$d2020", [Publisher, Date]),
            ["", "2020"]
        );
    }

    #[test]
    fn marc_21_has_its_own_places() {
        let book = "010 ## $a85153773\n020 ## $a0316769487\n245 10 $aT$cSalinger\n260 ## $aBoston$bLittle$c1951";
        assert_eq!(
            cells(book, [Isbn, Responsibility, Publisher, Date]),
            ["0316769487", "Salinger", "Little", "1951"]
        );
    }

    #[test]
    fn a_column_may_be_a_position_or_an_indicator() {
        let places = ["LDR/6-7", "100$a/9-12", "200/ind1"];
        assert_eq!(
            cells(
                "100 ## $a20190101d2018\n200 1# $aT",
                places.map(|place| Other(place.parse().unwrap()))
            ),
            ["am", "2018", "1"]
        );
    }

    #[test]
    fn an_intermarc_title_loses_its_filing_bar() {
        let book = "LDR 00000n0#m#2200000###45a#\n245 1# $aLes |misérables";
        assert_eq!(cells(book, [Title]), ["Les misérables"]);
    }

    #[test]
    fn items_are_found_where_the_dialect_keeps_them() {
        let columns = [Barcode, CallNumber];
        assert_eq!(
            cells("245 10 $aT\n952 ## $p1$oR", columns.clone()),
            ["1", "R"]
        );
        assert_eq!(
            cells("200 1# $aT\n930 ## $5x$aR", columns.clone()),
            ["", "R"]
        );
        assert_eq!(cells("930 ## $5x$aR\n995 ## $f1$kS", columns), ["1", "S"]);
    }

    #[test]
    fn the_items_stand_at_the_same_place_in_each_column() {
        let book = "200 1# $aT\n995 ## $f1$bA\n995 ## $f2$kR HUG\n995 ## $kBD$bC";
        let columns = [
            Barcode,
            CallNumber,
            Other("995$b".parse().unwrap()),
            Other("995$z".parse().unwrap()),
        ];
        assert_eq!(
            cells(book, columns),
            ["1 | 2 | ", " | R HUG | BD", "A |  | C", ""]
        );
    }
}
