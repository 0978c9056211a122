//! What each column of the CSV list takes from a record. The same tag means other things in another dialect.

use crate::dialect::Schema;
use crate::dialect::schema::{ElementPlace, ItemField, Scheme};
use crate::intermarc::filing;
use crate::record::{Field, Record, Selector};
use crate::unimarc::non_filing;

const BETWEEN_FIELDS: &str = " | ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    Other(Selector),
}

impl Column {
    /// `schema` is that of the record's dialect.
    pub fn cell(self, record: &Record, schema: &Schema) -> String {
        let places = &schema.description;
        match self {
            Self::Identifier => record.id().unwrap_or_default().to_owned(),
            Self::Title => element(record, schema, &places.title),
            Self::Responsibility => element(record, schema, &places.responsibility),
            Self::Publisher => element(record, schema, &places.publisher),
            Self::Date => element(record, schema, &places.date),
            Self::Series => element(record, schema, &places.series),
            Self::Extent => element(record, schema, &places.extent),
            Self::Isbn => {
                first_text(schema.places_of(Scheme::Isbn).map(|place| {
                    text_of(place.fields(record).map(|(_, field)| field), place, schema)
                }))
            }
            Self::CallNumber => of_items(record, schema, |kind| Some(kind.call_number)),
            Self::Barcode => of_items(record, schema, |kind| kind.barcode),
            Self::Other(place) => match place.value_in_leader(&record.leader) {
                Some(value) => value.into_owned(),
                None => aligned(
                    place
                        .fields(record)
                        .map(|(_, field)| joined(place.values_in(field), " ")),
                ),
            },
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
    texts.join(BETWEEN_FIELDS)
}

/// One subfield of each item. Only the first kind of item that the record has counts: two kinds may describe one copy.
fn of_items(record: &Record, schema: &Schema, code_in: fn(&ItemField) -> Option<char>) -> String {
    let is_used = |kind: &&ItemField| record.fields.iter().any(|field| kind.fits(field));
    let Some(kind) = schema.items.iter().find(is_used) else {
        return String::new();
    };
    let Some(code) = code_in(kind) else {
        return String::new();
    };
    let items = record.fields.iter().filter(|field| kind.fits(field));
    aligned(items.map(|item| joined(item.values(code), " ")))
}

fn joined(values: impl Iterator<Item = impl AsRef<str>>, separator: &str) -> String {
    values
        .map(|value| non_filing::shown(value.as_ref()).into_owned())
        .collect::<Vec<_>>()
        .join(separator)
}

/// A field that lacks the subfield keeps its empty place, so that the third call number goes with the third barcode.
fn aligned(texts: impl Iterator<Item = String>) -> String {
    let texts: Vec<_> = texts.collect();
    if texts.iter().all(String::is_empty) {
        String::new()
    } else {
        texts.join(BETWEEN_FIELDS)
    }
}

#[cfg(test)]
mod tests {
    use super::Column::*;
    use super::*;
    use crate::dialect::Dialect;
    use crate::testing::record;

    fn cells<const N: usize>(fields: &str, columns: [Column; N]) -> [String; N] {
        let record = record(fields);
        columns.map(|column| column.cell(&record, Dialect::of(&record).schema()))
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
        assert_eq!(cells("245 10 $aT\n952 ## $p1$oR", columns), ["1", "R"]);
        assert_eq!(cells("200 1# $aT\n930 ## $5x$aR", columns), ["", "R"]);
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
