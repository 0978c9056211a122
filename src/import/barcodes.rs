//! Serial barcodes for the imported items that have none.

use std::collections::HashSet;

use super::Imported;
use crate::copying::derive::with_item;
use crate::form::definition::library::Library;
use crate::i18n::{Message, msg};
use crate::record::{Record, Subfield};

const BARCODE: char = 'f';

/// If the table gives no item at all, each record gets one.
///
/// `take` is given how many barcodes are needed, and those that the table has used.
pub fn give_barcodes(
    imported: &mut [Imported],
    library: &Library,
    take: impl FnOnce(usize, &HashSet<&str>) -> Result<Vec<String>, Message>,
) -> Result<(), Message> {
    let records = imported.iter_mut().filter_map(|it| it.record.as_mut());
    let mut records: Vec<&mut Record> = records.collect();
    let items = records.iter().flat_map(|record| record.tagged("995"));
    let given: Vec<_> = items.map(|(_, item)| item.value(BARCODE)).collect();
    let has_items = !given.is_empty();
    let needed = if has_items {
        given.iter().filter(|barcode| barcode.is_none()).count()
    } else {
        records.len()
    };
    let barcodes = take(needed, &given.into_iter().flatten().collect())?;
    if has_items {
        let fields = records.iter_mut().flat_map(|record| &mut record.fields);
        let items = fields.filter(|field| field.tag == "995" && field.value(BARCODE).is_none());
        for (item, barcode) in items.zip(&barcodes) {
            let place = item.subfields.partition_point(|it| it.code < BARCODE);
            item.subfields
                .insert(place, Subfield::new(BARCODE, barcode));
        }
    } else {
        for (record, barcode) in records.into_iter().zip(&barcodes) {
            *record = with_item(record, library, barcode);
        }
    }
    if barcodes.len() < needed {
        return Err(msg!("barcodes-used-up"));
    }
    Ok(())
}
