//! What each column of the CSV list takes from a record. The same tag means other things in another dialect.

use crate::dialect::Dialect;
use crate::recipe::query::Selector;
use crate::record::{Field, Record};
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

/// A tag, the second indicators that count (any, if empty), and a subfield code.
type Place = (&'static str, &'static str, char);

impl Column {
    pub fn cell(self, record: &Record, dialect: Dialect) -> String {
        match self {
            Self::Identifier => record.id().unwrap_or_default().to_owned(),
            Self::CallNumber => aligned(
                record
                    .tagged("995")
                    .map(|(_, item)| joined(item.values('k'), " ")),
            ),
            Self::Barcode => aligned(
                record
                    .tagged("995")
                    .map(|(_, item)| joined(item.values('f'), " ")),
            ),
            Self::Other(selector) => {
                let fields = record
                    .fields
                    .iter()
                    .filter(|field| field.tag.matches(selector.tag));
                aligned(fields.map(|field| joined(selector.values(field), " ")))
            }
            _ => {
                let mut texts = self
                    .places(dialect)
                    .iter()
                    .map(|&place| text_at(record, place));
                texts.find(|text| !text.is_empty()).unwrap_or_default()
            }
        }
    }

    /// The first of these that the record has fills the cell.
    fn places(self, dialect: Dialect) -> &'static [Place] {
        use Dialect::{Intermarc, Marc21, Unimarc, UnimarcAuthority};
        match (self, dialect) {
            (Self::Title, Unimarc) => &[("200", "", 'a')],
            (Self::Title, UnimarcAuthority) => &[("2XX", "", 'a')],
            (Self::Title, Intermarc | Marc21) => &[("245", "", 'a')],
            (Self::Responsibility, Unimarc) => &[("200", "", 'f')],
            (Self::Responsibility, Intermarc) => &[("245", "", 'f')],
            (Self::Responsibility, Marc21) => &[("245", "", 'c')],
            // The other indicators are for a producer, a distributor and a printer.
            (Self::Publisher, Unimarc) => {
                &[("214", "0 #", 'c'), ("219", "0 #", 'c'), ("210", "", 'c')]
            }
            (Self::Publisher, Intermarc) => &[("260", "", 'c')],
            (Self::Publisher, Marc21) => &[("264", "1", 'b'), ("260", "", 'b')],
            (Self::Date, Unimarc) => &[
                ("214", "0 #", 'd'),
                ("219", "0 #", 'd'),
                ("210", "", 'd'),
                ("214", "", 'd'),
                ("219", "", 'd'),
            ],
            (Self::Date, Intermarc) => &[("260", "", 'd')],
            (Self::Date, Marc21) => &[("264", "1", 'c'), ("260", "", 'c'), ("264", "", 'c')],
            (Self::Isbn, Unimarc) => &[("010", "", 'a')],
            (Self::Isbn, Intermarc | Marc21) => &[("020", "", 'a')],
            (Self::Series, Unimarc) => &[("225", "", 'a')],
            (Self::Series, Intermarc) => &[("295", "", 'a')],
            (Self::Series, Marc21) => &[("490", "", 'a'), ("440", "", 'a')],
            (Self::Extent, Unimarc) => &[("215", "", 'a')],
            (Self::Extent, Intermarc) => &[("280", "", 'a')],
            (Self::Extent, Marc21) => &[("300", "", 'a')],
            _ => &[],
        }
    }
}

fn text_at(record: &Record, (tag, indicators, code): Place) -> String {
    let counts =
        |field: &&Field| indicators.is_empty() || indicators.contains(field.indicators[1].0);
    let fields = record.tagged(tag).map(|(_, field)| field).filter(counts);
    let texts = fields
        .map(|field| joined(field.values(code), " ; "))
        .filter(|text| !text.is_empty());
    texts.collect::<Vec<_>>().join(BETWEEN_FIELDS)
}

fn joined<'a>(values: impl Iterator<Item = &'a str>, separator: &str) -> String {
    values
        .map(non_filing::shown)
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
    use crate::testing::record;

    fn cells<const N: usize>(fields: &str, columns: [Column; N]) -> [String; N] {
        let record = record(fields);
        columns.map(|column| column.cell(&record, Dialect::of(&record)))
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
