//! A record as rows of cells, for the table view and for spreadsheets: what a cell shows, and what writing in it changes.

use std::fmt;
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

use super::writer::{Slot, Writer, slots};
use crate::dialect::Dialect;
use crate::i18n::{Message, msg};
use crate::record::{Field, Portion, Record, Selector, Tag};
use crate::unimarc::non_filing;

/// Between the values of one cell.
pub const SEPARATOR: &str = " | ";

/// One place, or several that hold the same element: `214$c+210$c`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column(Vec<Selector>);

/// What a table has a row for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Rows {
    #[default]
    Records,
    Items,
}

/// The part of a record that a row shows: all of it, or all but the items other than the field at this index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub item: Option<usize>,
}

impl Rows {
    /// A record with no item still has a row.
    pub fn of(self, record: &Record) -> Vec<Row> {
        let mut rows = Vec::new();
        if self == Self::Items
            && let Some(tag) = item_tag(record)
        {
            let items = Selector::of_tag(tag).fields(record);
            rows.extend(items.map(|(index, _)| Row { item: Some(index) }));
        }
        if rows.is_empty() {
            rows.push(Row::default());
        }
        rows
    }
}

/// That of the first kind of item that the record has: two kinds may describe one copy.
fn item_tag(record: &Record) -> Option<Tag> {
    let kinds = &Dialect::of(record).schema().items;
    let used = kinds
        .iter()
        .find(|kind| record.fields.iter().any(|field| kind.fits(field)));
    Some(used?.tag)
}

impl From<Selector> for Column {
    fn from(place: Selector) -> Self {
        Self(vec![place])
    }
}

impl FromStr for Column {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        text.split('+')
            .map(str::parse)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let places: Vec<_> = self.0.iter().map(Selector::to_string).collect();
        f.write_str(&places.join("+"))
    }
}

impl Column {
    /// Never empty.
    pub fn places(&self) -> &[Selector] {
        &self.0
    }

    /// Each value's slot. An item that lacks the subfield keeps an empty one, so that the third call number goes with the third barcode.
    fn slots(&self, record: &Record, row: Row) -> Vec<(Selector, Slot)> {
        let own_tag = row
            .item
            .and_then(|index| Some(record.fields.get(index)?.tag));
        let mut found = Vec::new();
        for &place in &self.0 {
            for slot in slots(place, record) {
                let tag = slot.field().map(|index| record.fields[index].tag);
                let is_another_item = tag.is_some() && tag == own_tag && slot.field() != row.item;
                let is_gap = matches!(slot, Slot::Missing(_)) && !tag.is_some_and(is_item_tag);
                if !is_another_item && !is_gap {
                    found.push((place, slot));
                }
            }
        }
        found
    }

    /// Those that are not empty, without their non-filing marks.
    pub fn values(&self, record: &Record, row: Row) -> Vec<String> {
        let mut values = self.texts(record, row);
        values.retain(|value| !value.is_empty());
        values
    }

    fn texts(&self, record: &Record, row: Row) -> Vec<String> {
        let slots = self.slots(record, row).into_iter();
        slots
            .map(|(place, slot)| slot.text(place, record))
            .collect()
    }

    pub fn read(&self, record: &Record, row: Row) -> String {
        let mut texts = self.texts(record, row);
        if texts.iter().all(String::is_empty) {
            String::new()
        } else if texts.len() == 1 {
            texts.remove(0)
        } else {
            texts.join(SEPARATOR)
        }
    }

    /// What it sorts by: its first value, without a leading article.
    pub fn filing_text(&self, record: &Record, row: Row) -> String {
        match self.slots(record, row).first() {
            Some(&(place, Slot::Value(path))) if place.is_whole() => record
                .at(path)
                .map(|subfield| non_filing::filing(&subfield.value))
                .unwrap_or_default(),
            _ => self.read(record, row),
        }
    }

    /// Gives each of the cell's values this one text.
    pub fn fill(&self, record: &mut Record, row: Row, text: &str) -> Result<(), Message> {
        let count = self.slots(record, row).len().max(1);
        self.write(record, row, &vec![text; count].join(SEPARATOR))
    }

    /// Changes only the values that read differently. An empty text removes them. On an error, nothing is changed.
    ///
    /// A field that is added or removed shifts the `item` of the record's rows.
    pub fn write(&self, record: &mut Record, row: Row, text: &str) -> Result<(), Message> {
        if text.nfc().eq(self.read(record, row).nfc()) {
            return Ok(());
        }
        let slots = self.slots(record, row);
        let mut writer = Writer::new(record);
        // In coded data, a bar is the fill character.
        let adds_value = text.contains(SEPARATOR)
            && !self.read(record, row).contains('|')
            && !self.0[0].tag.is("1XX")
            && self.0[0].is_whole();
        match slots[..] {
            [] | [_] if adds_value => {
                return Err(msg!("cell-adds-value", place = self.to_string()));
            }
            [] => self.add(&mut writer, record, text)?,
            [(place, slot)] => writer.put(place, slot, text)?,
            _ => {
                let parts: Vec<_> = match text.trim() {
                    "" => vec![""; slots.len()],
                    _ => text.split(SEPARATOR.trim()).collect(),
                };
                if parts.len() != slots.len() {
                    return Err(msg!(
                        "cell-count-differs",
                        place = self.to_string(),
                        had = slots.len(),
                        has = parts.len()
                    ));
                }
                for ((place, slot), part) in slots.into_iter().zip(parts) {
                    if part.trim().nfc().ne(slot.text(place, record).trim().nfc()) {
                        writer.put(place, slot, part.trim())?;
                    }
                }
            }
        }
        *record = writer.finish();
        Ok(())
    }

    /// Gives `new` to each of the record's values that reads as one of `old`.
    pub fn rename(&self, record: &mut Record, old: &[String], new: &str) -> Result<(), Message> {
        let mut writer = Writer::new(record);
        for (place, slot) in self.slots(record, Row::default()) {
            if old.contains(&composed(slot.text(place, record))) {
                writer.put(place, slot, new)?;
            }
        }
        *record = writer.finish();
        Ok(())
    }

    /// In the first field that could hold the value, or else in a new one.
    fn add(&self, writer: &mut Writer, record: &Record, text: &str) -> Result<(), Message> {
        // A copyright statement has only a date.
        let can_hold =
            |(_, field): &(usize, &Field)| !(field.tag == "214" && field.indicators[1] == '4');
        for &place in &self.0 {
            if place.portion == Portion::Whole
                && let Some((index, _)) = place.fields(record).find(can_hold)
            {
                return writer.put(place, Slot::Missing(index), text);
            }
        }
        writer.create(self.0[0], text)
    }
}

pub(super) fn is_item_tag(tag: Tag) -> bool {
    let mut kinds = Dialect::ALL
        .into_iter()
        .flat_map(|dialect| &dialect.schema().items);
    kinds.any(|kind| kind.tag == tag)
}

/// Real files store an accent with its letter or apart, and both are one value.
pub fn composed(text: String) -> String {
    if text.is_ascii() || unicode_normalization::is_nfc(&text) {
        text
    } else {
        text.nfc().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{lines, record};

    const BOOK: &str = "100 ## $a20190101d2019####m##y\n200 1# $a{U+0098}Les {U+009C}mots$fSartre\n210 ## $aParis$cGallimard\n\
        700 #1 $3123$oISNI1$aSartre$bJean-Paul$4070\n995 ## $f1$kR SAR\n995 ## $f2\n995 ## $f3$kR SAR";

    fn column(text: &str) -> Column {
        text.parse().unwrap()
    }

    #[test]
    fn a_cell_shows_its_values_and_an_item_s_row_only_its_own() {
        let book = record(BOOK);
        let second = Rows::Items.of(&book)[1];
        for (place, whole, of_item) in [
            ("200$a", "Les mots", "Les mots"),
            ("214$c+210$c", "Gallimard", "Gallimard"),
            ("7XX", "Sartre, Jean-Paul", "Sartre, Jean-Paul"),
            ("995$k", "R SAR |  | R SAR", ""),
            ("995$f", "1 | 2 | 3", "2"),
            ("100$a/17-19", "m##", "m##"),
        ] {
            assert_eq!(column(place).read(&book, Row::default()), whole);
            assert_eq!(column(place).read(&book, second), of_item);
        }
    }

    #[test]
    fn writing_a_cell_changes_only_what_reads_differently() {
        for (place, text, old, new) in [
            ("200$a", "Les Mots", "}mots", "}Mots"),
            ("200$e", "récit", "mots$f", "mots$erécit$f"),
            ("214$d+210$d", "1964", "Gallimard", "Gallimard$d1964"),
            (
                "995$k",
                "R SAR | B SAR |",
                "$f2\n995 ## $f3$kR SAR",
                "$f2$kB SAR\n995 ## $f3",
            ),
            ("200/ind1", "0", "200 1#", "200 0#"),
            ("100$a/17", "k", "m##y", "k##y"),
            ("676$a", "848", "\n700", "\n676 ## $a848\n700"),
        ] {
            let mut book = record(BOOK);
            column(place)
                .write(&mut book, Row::default(), text)
                .unwrap();
            assert_eq!(
                lines(&book, "XXX"),
                lines(&record(&BOOK.replace(old, new)), "XXX")
            );
        }
    }

    #[test]
    fn the_other_values_of_a_cell_keep_the_form_of_their_accents() {
        let mut book = record("606 ## $aE\u{301}te\u{301}\n606 ## $aMer");
        column("606$a")
            .write(&mut book, Row::default(), "Été | Mers")
            .unwrap();
        assert_eq!(book, record("606 ## $aE\u{301}te\u{301}\n606 ## $aMers"));
    }

    #[test]
    fn what_cannot_be_placed_is_refused_whole() {
        for (place, text, cause) in [
            ("995$k", "A | B", "cell-count-differs"),
            ("210$c", "Gallimard | Seuil", "cell-adds-value"),
            ("606$a", "Enfance | Lecture", "cell-adds-value"),
            ("700", "Sartre, J.-P.", "cell-whole-field"),
            ("100$a/17-19", "k", "cell-length"),
            ("LDR/0-4", "00001", "cell-leader-structure"),
            ("6XX$a", "Enfance", "recipe-needs-tag"),
            ("105$a/4", "a", "cell-no-field"),
        ] {
            let mut book = record(BOOK);
            let refusal = column(place)
                .write(&mut book, Row::default(), text)
                .unwrap_err();
            assert_eq!((refusal.id, book), (cause, record(BOOK)));
        }
    }
}
