//! What a record needs before Koha or PMB will load it whole.

mod authority;
mod general_data;
mod koha;
mod pmb;
mod pmb_parts;
mod structure;
mod sudoc;

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use super::imprint::{self, Imprint};
use super::quoted;
use crate::dialect::Dialect;
use crate::formats::Note;
use crate::formats::iso2709::{self, MAX_FIELD};
use crate::i18n::msg;
use crate::record::{Field, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LibrarySystem {
    Koha,
    Pmb,
}

impl LibrarySystem {
    pub fn name(self) -> &'static str {
        match self {
            Self::Koha => "Koha",
            Self::Pmb => "PMB",
        }
    }

    /// Adjusts the record and says how. The error is why the system would reject it all the same.
    pub fn prepare(
        self,
        record: &mut Record,
        dialect: Dialect,
        imprint: Imprint,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        if self == Self::Pmb && super::strip_non_filing(record) {
            notes.push(msg!("preset-non-filing").into());
        }
        structure::compose_accents(record, notes);
        structure::mend_fields(record, notes);
        if dialect == Dialect::Unimarc {
            self.prepare_unimarc(record, imprint, notes)?;
        } else if dialect == Dialect::UnimarcAuthority && self == Self::Koha {
            structure::mend_entry_map(record, notes);
            authority::prepare_for_koha(record, notes)?;
        } else {
            structure::mend_entry_map(record, notes);
            let message = msg!(
                "preset-other-dialect",
                dialect = dialect.label(),
                system = self.name()
            );
            notes.push(message.into());
        }
        structure::flatten_control_fields(record, notes);
        self.check_size(record)
    }

    fn prepare_unimarc(
        self,
        record: &mut Record,
        imprint: Imprint,
        notes: &mut Vec<Note>,
    ) -> Result<(), Note> {
        if self == Self::Pmb {
            // Its fields are rewritten one by one, which would take long in a huge record.
            self.check_size(record)?;
        }
        sudoc::to_exchange_format(record, notes);
        structure::mend_leader(record, notes);
        general_data::mend(record, notes);
        if self == Self::Pmb || imprint == Imprint::Field210 {
            imprint::write_as_210(record, notes);
        }
        match self {
            Self::Koha => koha::drop_false_links(record, notes),
            Self::Pmb => pmb::prepare(record, notes)?,
        }
        Ok(())
    }

    /// ISO 2709's limits hold in XML too: Koha stores every staged record as ISO 2709.
    fn check_size(self, record: &Record) -> Result<(), Note> {
        for field in &record.fields {
            let length = stored_length(field);
            if length > MAX_FIELD {
                let message = msg!(
                    "preset-field-too-long",
                    length = length,
                    system = self.name()
                );
                return Err(Note::on(field.tag, message));
            }
            for embedded in &field.embedded {
                self.check_size(embedded)?;
            }
        }
        if iso2709::lengths(record) == (0, 0) {
            return Err(msg!("preset-record-too-long", system = self.name()).into());
        }
        Ok(())
    }
}

/// The bytes of a field in ISO 2709, with its indicators, delimiters and terminator.
fn stored_length(field: &Field) -> usize {
    match field.data() {
        Some(data) => data.len() + 1,
        None => {
            let subfields = field
                .subfields
                .iter()
                .map(|subfield| 2 + subfield.value.len());
            2 + subfields.sum::<usize>() + 1
        }
    }
}
