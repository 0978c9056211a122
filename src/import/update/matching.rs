//! Which record, and which of its items, each row stands for.

use std::collections::{HashMap, HashSet};

use super::cells::comparable;
use super::headings::Corrections;
use crate::batch::{RecordId, Snapshot};
use crate::i18n::{Message, msg};
use crate::import::remark::Remark;
use crate::import::values::damage_in;
use crate::job::Progress;
use crate::recipe::cells::{self, Rows};
use crate::record::Record;
use crate::report::columns::Column;
use crate::sheet::Row;

/// The records that have each 001 and each barcode. Those with no 001 are under the empty one.
#[derive(Default)]
pub struct Keys {
    identifiers: HashMap<String, Vec<RecordId>>,
    barcodes: HashMap<String, Vec<RecordId>>,
    /// Those that open with zeros, without them.
    unpadded: HashSet<String>,
}

impl Keys {
    pub fn of(snapshot: &Snapshot, progress: &Progress) -> Option<Self> {
        let ids: Vec<_> = snapshot.ids().collect();
        let found = snapshot.filter_map(&ids, progress, |id, record| {
            let barcodes = barcode_of(&record, cells::Row::default());
            let barcodes: HashSet<_> = barcodes.split('|').map(comparable).collect();
            Some((id, comparable(record.id().unwrap_or_default()), barcodes))
        })?;
        let mut keys = Self::default();
        for (id, identifier, barcodes) in found {
            for key in barcodes
                .iter()
                .chain([&identifier])
                .filter(|key| key.starts_with('0'))
            {
                keys.unpadded.insert(key.trim_start_matches('0').to_owned());
            }
            keys.identifiers.entry(identifier).or_default().push(id);
            for barcode in barcodes {
                keys.barcodes.entry(barcode).or_default().push(id);
            }
        }
        Some(keys)
    }

    fn holders(&self, identifier: &str, barcodes: &str) -> &[RecordId] {
        let barcode = barcodes
            .split('|')
            .map(comparable)
            .find(|it| !it.is_empty());
        let found = match barcode {
            Some(barcode) if identifier.is_empty() => self.barcodes.get(&barcode),
            _ => self.identifiers.get(&comparable(identifier)),
        };
        found.map_or(&[], Vec::as_slice)
    }

    /// Why `key` finds nothing, if a spreadsheet is to blame.
    fn damage_to(&self, key: &str) -> Option<Message> {
        if !key.is_empty() && self.unpadded.contains(key) {
            return Some(msg!("update-zeros-lost", value = key));
        }
        damage_in(key)
    }
}

fn barcode_of(record: &Record, item: cells::Row) -> String {
    comparable(&Column::Barcode.cell(record, item))
}

/// A row that differs from what it stands for.
pub struct Match<'a> {
    pub id: RecordId,
    /// The rank of its item among the record's; `None` if it stands for them all.
    pub item: Option<usize>,
    pub row: &'a Row,
}

/// What a key may stand for: a record, and the rank of one of its items.
type Candidate = (RecordId, Option<usize>);

impl Corrections<'_> {
    /// `rows` have one key. Those that are unchanged give nothing.
    pub(super) fn matches<'r>(
        &self,
        rows: &[&'r Row],
        keys: &Keys,
        snapshot: &Snapshot,
    ) -> Vec<Result<Match<'r>, Remark>> {
        let (identifier, barcode) = self.key_of(rows[0]);
        let holders = keys.holders(identifier, barcode);
        let mut candidates = self.candidates(holders, rows, snapshot);
        let all: Vec<Candidate> = candidates.values().flatten().copied().collect();
        let mut changed = Vec::new();
        for &row in rows {
            let texts: Vec<_> = self
                .columns
                .iter()
                .map(|(at, _)| comparable(row.cell(*at)))
                .collect();
            if let Some(same) = candidates.get_mut(&texts) {
                same.pop();
            } else {
                changed.push(row);
            }
        }
        let left: Vec<Candidate> = candidates.into_values().flatten().collect();
        let found = match (&all[..], &left[..]) {
            _ if identifier.is_empty() && barcode.is_empty() => Err(msg!("update-row-without-key")),
            ([only], _) => Ok(*only),
            // Among several with one key, a changed row can only be told by being the one that is left.
            (_, [last]) if changed.len() == 1 => Ok(*last),
            ([], _) if holders.is_empty() && !identifier.is_empty() => Err(keys
                .damage_to(identifier)
                .unwrap_or_else(|| msg!("update-no-record", value = identifier))),
            ([], _) => Err(keys
                .damage_to(barcode)
                .unwrap_or_else(|| msg!("update-no-item", value = barcode))),
            _ => Err(msg!("update-ambiguous", count = all.len())),
        };
        let outcome = |row: &'r Row| match &found {
            &Ok((id, item)) => Ok(Match { id, item, row }),
            Err(cause) => Err(Remark::on_row(row.number, cause.clone())),
        };
        changed.into_iter().map(outcome).collect()
    }

    /// Each under the cells that it would have.
    fn candidates(
        &self,
        holders: &[RecordId],
        rows: &[&Row],
        snapshot: &Snapshot,
    ) -> HashMap<Vec<String>, Vec<Candidate>> {
        let barcode = comparable(self.key_of(rows[0]).1);
        let mut candidates = HashMap::<_, Vec<_>>::new();
        for &id in holders {
            let record = snapshot.record(id).unwrap_or_default();
            for (item, part) in self.parts_of(&record, rows) {
                if self.barcode.is_none() || barcode_of(&record, part) == barcode {
                    let texts = self
                        .columns
                        .iter()
                        .map(|(_, it)| comparable(&it.cell(&record, part)));
                    candidates
                        .entry(texts.collect())
                        .or_default()
                        .push((id, item));
                }
            }
        }
        candidates
    }

    /// The whole record if a row joins the values of its items, or has none; else each item with its rank.
    fn parts_of(&self, record: &Record, rows: &[&Row]) -> Vec<(Option<usize>, cells::Row)> {
        let whole = cells::Row::default();
        let items = Rows::Items.of(record);
        let of_items = self
            .columns
            .iter()
            .filter(|(_, it)| it.is_of(record, items[0]));
        let of_items: Vec<_> = of_items.collect();
        let has_bar = |row: &&Row| of_items.iter().any(|(at, _)| row.cell(*at).contains('|'));
        let item_has_bar = |&item: &cells::Row| {
            of_items
                .iter()
                .any(|(_, it)| it.cell(record, item).contains('|'))
        };
        let is_blank = |(at, column): &&(usize, Column)| {
            column.cell(record, whole).is_empty() && rows.iter().all(|row| row.cell(*at).is_empty())
        };
        let is_joined = match self.key_of(rows[0]).1 {
            "" if items.iter().any(item_has_bar) => {
                rows.len() < items.len() && rows.iter().all(has_bar)
            }
            "" => rows.iter().all(has_bar),
            barcode => {
                let is_of_one =
                    |&item: &cells::Row| barcode_of(record, item) == comparable(barcode);
                barcode.contains('|') && !items.iter().any(is_of_one)
            }
        };
        if items.len() == 1 || is_joined || of_items.iter().all(is_blank) {
            return vec![(None, whole)];
        }
        let ranked = items.into_iter().enumerate();
        ranked.map(|(rank, item)| (Some(rank), item)).collect()
    }
}
