//! What a new item starts with.

use std::sync::Arc;

use crate::form::call_number::call_number;
use crate::form::draft::cell::Cell;
use crate::form::draft::{Draft, DraftField};
use crate::record::Field;

const BARCODE: char = 'f';
const CALL_NUMBER: char = 'k';
/// The sites, the location, the audience and the type.
const SHELVING: &str = "bceqr";

impl Draft {
    fn items(&self) -> impl DoubleEndedIterator<Item = &DraftField> {
        let is_item = |field: &&DraftField| field.group.is_some_and(|group| group.holds_items);
        self.fields.iter().filter(is_item)
    }

    pub fn is_blank_item(&self, cell: Cell) -> bool {
        self.items()
            .any(|item| Some(item.key) == cell.field && !item.is_stored())
    }

    /// If the item of `cell` is the record's only one, it is shelved like `model`, an item of another record.
    pub fn shelve_like(&mut self, cell: Cell, model: &Field) {
        let Some(index) = self.index_of_cell(cell) else {
            return;
        };
        if self
            .items()
            .filter(|item| item.is_stored())
            .any(|item| Some(item.key) != cell.field)
        {
            return;
        }
        let library = Arc::clone(&self.house.library);
        for code in library.item_columns() {
            if (SHELVING.contains(code) || !library.codes_of(code).is_empty())
                && let Some(value) = model.value(code)
            {
                self.fill(index, code, value);
            }
        }
    }

    /// Fills the columns of the blank item of `cell` from the record's last item, or else from the
    /// library's defaults. `barcode` may be empty. Gives the barcode's cell, for a scanner.
    pub fn start_item(&mut self, cell: Cell, barcode: &str) -> Option<Cell> {
        let index = self.index_of_cell(cell)?;
        let library = &self.house.library;
        let columns = library.item_columns();
        let mut values: Vec<(char, String)> = match self.items().rfind(|item| item.is_stored()) {
            // A note is about one copy, and what is out of sight may be too.
            Some(last) => last
                .slots
                .iter()
                .filter(|slot| ![BARCODE, 'u'].contains(&slot.code))
                .filter(|slot| {
                    columns.contains(&slot.code)
                        || library
                            .item_defaults()
                            .iter()
                            .any(|(code, _)| *code == slot.code)
                })
                .map(|slot| (slot.code, slot.value.clone()))
                .collect(),
            None => {
                let defaults = library
                    .item_defaults()
                    .map(|(code, value)| (code, value.to_owned()));
                let shelf = call_number(&library.call_number, &self.bind().record);
                defaults
                    .into_iter()
                    .chain([(CALL_NUMBER, shelf.unwrap_or_default())])
                    .collect()
            }
        };
        values.push((BARCODE, barcode.to_owned()));
        for (code, value) in values.into_iter().filter(|(_, value)| !value.is_empty()) {
            self.fill(index, code, &value);
        }
        let field = &self.fields[index];
        self.cell_of_slot(field.key, field.first_slot(BARCODE)?.key)
    }
}
