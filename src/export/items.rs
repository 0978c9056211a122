//! The items (995) that a library system would refuse, lose or misread. They are told, never changed.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::presets::LibrarySystem;
use crate::formats::charset::excerpt;
use crate::i18n::{Message, msg};
use crate::record::{Field, Record};

const PMB_AUDIENCES: [&str; 4] = ["a", "j", "u", "z"];
const PMB_SECTIONS: [&str; 6] = ["a", "b", "c", "d", "e", "u"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FaultKind {
    BarcodeRepeated,
    BarcodeMissing,
    Library,
    Audience,
    ItemType,
    Section,
    LoanStatus,
}

#[derive(Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub message: Message,
}

/// The item fields of a record.
pub fn of(record: &Record) -> Vec<Field> {
    record
        .tagged("995")
        .map(|(_, field)| field.clone())
        .collect()
}

/// Checks the items of one export, record by record and in order.
pub struct ItemCheck {
    system: LibrarySystem,
    /// The codes of Koha's libraries. Empty when the user has not given them.
    libraries: Vec<String>,
    /// The name of the first record that has each barcode.
    barcodes: HashMap<String, Message>,
}

impl ItemCheck {
    /// `libraries` are codes between commas, semicolons or spaces.
    pub fn new(system: LibrarySystem, libraries: &str) -> Self {
        let codes = libraries.split(|sign: char| sign.is_whitespace() || matches!(sign, ',' | ';'));
        Self {
            system,
            libraries: codes
                .filter(|code| !code.is_empty())
                .map(str::to_owned)
                .collect(),
            barcodes: HashMap::new(),
        }
    }

    /// The faults of one record's items. A later record with one of its barcodes is told `record_name`.
    pub fn faults(&mut self, items: &[Field], record_name: &Message) -> Vec<Fault> {
        let mut faults = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let start = faults.len();
            faults.extend(self.barcode_fault(item, record_name));
            match self.system {
                LibrarySystem::Koha => self.check_for_koha(item, &mut faults),
                LibrarySystem::Pmb => check_for_pmb(item, &mut faults),
            }
            for fault in &mut faults[start..] {
                fault.message = msg!(
                    "item-fault",
                    number = index + 1,
                    cause = fault.message.clone()
                );
            }
        }
        faults
    }

    fn barcode_fault(&mut self, item: &Field, record_name: &Message) -> Option<Fault> {
        let Some(barcode) = filled(item, 'f') else {
            let message = match self.system {
                LibrarySystem::Koha => msg!("item-no-barcode-koha"),
                LibrarySystem::Pmb => msg!("item-no-barcode-pmb"),
            };
            return Some(Fault {
                kind: FaultKind::BarcodeMissing,
                message,
            });
        };
        match self.barcodes.entry(barcode.to_owned()) {
            Entry::Occupied(first) => Some(Fault {
                kind: FaultKind::BarcodeRepeated,
                message: msg!(
                    "item-barcode-repeated",
                    barcode = excerpt(barcode),
                    other = first.get().clone(),
                    system = self.system.name()
                ),
            }),
            Entry::Vacant(slot) => {
                slot.insert(record_name.clone());
                None
            }
        }
    }

    fn check_for_koha(&self, item: &Field, faults: &mut Vec<Fault>) {
        for code in ['b', 'c'] {
            let message = match filled(item, code) {
                None => msg!("item-no-library", code = code),
                Some(found) if self.lacks_library(found) => {
                    msg!("item-library-unknown", code = code, found = excerpt(found))
                }
                Some(_) => continue,
            };
            faults.push(Fault {
                kind: FaultKind::Library,
                message,
            });
        }
        if let Some(found) = filled(item, 'o')
            && found.parse::<i32>().is_err()
        {
            let message = msg!("item-loan-status", found = excerpt(found));
            faults.push(Fault {
                kind: FaultKind::LoanStatus,
                message,
            });
        }
    }

    fn lacks_library(&self, code: &str) -> bool {
        !self.libraries.is_empty() && !self.libraries.iter().any(|known| known == code)
    }
}

/// PMB wants the codes of Recommandation 995, unless the library has set import codes of its own.
fn check_for_pmb(item: &Field, faults: &mut Vec<Fault>) {
    if let Some(found) = filled(item, 'q')
        && !PMB_AUDIENCES.contains(&found)
    {
        let message = msg!("item-audience", found = excerpt(found));
        faults.push(Fault {
            kind: FaultKind::Audience,
            message,
        });
    }
    if let Some(found) = filled(item, 'r')
        && !(found.len() == 2 && found.bytes().all(|byte| byte.is_ascii_lowercase()))
    {
        let message = msg!("item-type", found = excerpt(found));
        faults.push(Fault {
            kind: FaultKind::ItemType,
            message,
        });
    }
    if let Some(found) = filled(item, 'j')
        && !PMB_SECTIONS.contains(&found)
    {
        let message = msg!("item-section", found = excerpt(found));
        faults.push(Fault {
            kind: FaultKind::Section,
            message,
        });
    }
}

fn filled(item: &Field, code: char) -> Option<&str> {
    item.values(code)
        .map(str::trim)
        .find(|value| !value.is_empty())
}

#[cfg(test)]
mod tests {
    use super::FaultKind::*;
    use super::*;
    use crate::testing::record;

    fn kinds(check: &mut ItemCheck, fields: &str) -> Vec<FaultKind> {
        let faults = check.faults(&of(&record(fields)), &msg!("item-record", number = 1_usize));
        faults.iter().map(|fault| fault.kind).collect()
    }

    #[test]
    fn koha_libraries_are_checked_only_against_a_list_that_was_given() {
        let item = "995 ## $bCENTRE$cBUS$f1$o0$rLIVRE$qadultes";
        let with_list = |list| kinds(&mut ItemCheck::new(LibrarySystem::Koha, list), item);
        assert_eq!(with_list(" "), []);
        assert_eq!(with_list("BUS, CENTRE"), []);
        assert_eq!(with_list("CENTRE;ANNEXE"), [Library]);
        let mut check = ItemCheck::new(LibrarySystem::Koha, "");
        assert_eq!(
            kinds(&mut check, "995 ## $bA$op"),
            [BarcodeMissing, Library, LoanStatus]
        );
    }

    #[test]
    fn pmb_wants_its_codes_and_each_barcode_once() {
        let mut check = ItemCheck::new(LibrarySystem::Pmb, "");
        assert_eq!(kinds(&mut check, "995 ## $f1$ja$qj$raz\n995 ## $f2"), []);
        assert_eq!(
            kinds(
                &mut check,
                "995 ## $f2$jAdultes$qadultes$rLIVRE\n995 ## $kR HUG"
            ),
            [BarcodeRepeated, Audience, ItemType, Section, BarcodeMissing]
        );
    }
}
