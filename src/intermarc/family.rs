//! Gathers each record of a file with the analytical sub-records that follow it.

use super::conversion::{Conversion, to_unimarc};
use crate::i18n::{Message, msg};
use crate::record::Record;

/// Whether the record describes one part of another: a track, a plate, a text in a volume.
pub fn is_analytic(record: &Record) -> bool {
    record.leader.get(8) == 'd'
}

/// Whether `part` is an analytical sub-record of `parent`. Their 001 then open with the same BnF
/// record number.
pub fn is_part_of(part: &Record, parent: &Record) -> bool {
    let numbers = record_number(part).zip(record_number(parent));
    is_analytic(part) && !is_analytic(parent) && numbers.is_none_or(|(own, wanted)| own == wanted)
}

fn record_number(record: &Record) -> Option<&str> {
    record.id()?.strip_prefix("FRBNF")?.get(..8)
}

/// The records that become one in UNIMARC. `Id` is how the caller names a record of its file.
pub struct Family<Id> {
    pub id: Id,
    pub parent: Record,
    pub part_ids: Vec<Id>,
    parts: Vec<Record>,
}

impl<Id> Family<Id> {
    /// Takes the next INTERMARC record of a file. It joins the family that is `open` if it is one
    /// of its parts; if not it opens another, and the earlier one is returned, complete.
    ///
    /// A record of another dialect, or the end of the file, also completes the open family: the
    /// caller then takes it.
    #[must_use]
    pub fn gather(open: &mut Option<Self>, id: Id, record: Record) -> Option<Self> {
        if let Some(family) = open
            && is_part_of(&record, &family.parent)
        {
            family.part_ids.push(id);
            family.parts.push(record);
            return None;
        }
        open.replace(Self {
            id,
            parent: record,
            part_ids: Vec::new(),
            parts: Vec::new(),
        })
    }

    pub fn convert(&self) -> Conversion {
        to_unimarc(&self.parent, &self.parts)
    }

    /// What to tell of a sub-record that came without its parent, and so is converted alone.
    pub fn remark(&self) -> Option<Message> {
        is_analytic(&self.parent).then(|| msg!("intermarc-orphan"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn a_part_joins_the_parent_before_it_and_no_other() {
        let records = [('m', 1), ('d', 1), ('d', 1), ('d', 2), ('d', 2), ('m', 3)];
        let mut open = None;
        let mut families = Vec::new();
        for (id, (level, number)) in records.into_iter().enumerate() {
            let lines = format!("LDR 00000n0#{level}#2200000###45a#\n001 FRBNF{number:08}0000000");
            families.extend(Family::gather(&mut open, id, record(&lines)));
        }
        families.extend(open);
        let found: Vec<_> = families
            .iter()
            .map(|family| {
                (
                    family.id,
                    family.part_ids.clone(),
                    family.remark().is_some(),
                )
            })
            .collect();
        assert_eq!(
            found,
            [
                (0, vec![1, 2], false),
                (3, vec![], true),
                (4, vec![], true),
                (5, vec![], false)
            ]
        );
    }
}
