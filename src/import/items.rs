//! The items that one row gives.

use super::description::Value;
use super::remark::Remark;
use super::target::Target;
use super::values::{self, cleaned, whole_number};
use crate::fold::words;
use crate::form::call_number::call_number;
use crate::form::definition::library::Library;
use crate::i18n::msg;
use crate::record::{Field, Indicator, Record, Subfield, Tag};

const BARCODE: char = 'f';
const CALL_NUMBER: char = 'k';
const MOST_COPIES: usize = 500;

/// `values` are those of one row's item columns. What they leave open comes from the library's settings.
pub fn add_items(
    record: &mut Record,
    values: &[Value],
    library: &Library,
    remarks: &mut Vec<Remark>,
) {
    let Some(first) = values.first() else {
        return;
    };
    let mut columns = Vec::new();
    let mut copies = None;
    for value in values {
        if let Target::At(place) = value.target {
            let code = place.code.unwrap_or('a');
            columns.push((code, texts_of(code, value.text, library)));
        } else if let Some(count @ ..=MOST_COPIES) = copies_in(value.text) {
            copies = Some(count);
        } else {
            let cause = msg!("import-copies-unclear", value = value.text);
            remarks.push(Remark::on_cell(value.row, value.column, cause));
        }
    }
    let listed = columns.iter().map(|(_, texts)| texts.len()).max();
    for rank in 0..listed.max(copies).unwrap_or(0) {
        let mut item = Field::new(Tag::of("995"), [Indicator::BLANK; 2], Vec::new());
        for (code, texts) in &columns {
            let text = match &texts[..] {
                [only] if *code != BARCODE => Some(only),
                texts => texts.get(rank),
            };
            if let Some(text) = text.filter(|text| !text.is_empty()) {
                item.subfields.push(Subfield::new(*code, text));
            }
        }
        add_defaults(&mut item, record, library);
        if item.subfields.is_empty() {
            return remarks.push(Remark::on_row(first.row, msg!("import-item-empty")));
        }
        record.insert(item);
    }
}

/// `3`, `3 ex.` or `3 exemplaires`.
fn copies_in(cell: &str) -> Option<usize> {
    let number = cell.trim_end_matches(|letter: char| !letter.is_ascii_digit());
    let is_unit = matches!(
        cell[number.len()..].to_lowercase().trim_matches([' ', '.']),
        "" | "ex" | "exemplaire" | "exemplaires" | "copy" | "copies"
    );
    if is_unit {
        whole_number(number).parse().ok()
    } else {
        None
    }
}

fn add_defaults(item: &mut Field, record: &Record, library: &Library) {
    // The usual holder is that of the usual owner.
    let holder = match item.value('b') {
        Some(owner) if !library.item_holder.is_empty() && owner != library.item_owner => {
            owner.to_owned()
        }
        _ => String::new(),
    };
    let shelf = call_number(&library.call_number, record).unwrap_or_default();
    let defaults = [('c', holder.as_str()), (CALL_NUMBER, &shelf)];
    for (code, value) in defaults.into_iter().chain(library.item_defaults()) {
        if !value.is_empty() && !item.has(code) {
            item.set(code, value);
        }
    }
    item.subfields.sort_by_key(|subfield| subfield.code);
}

/// One for each item. A name of the library's lists gives its code.
fn texts_of(code: char, cell: &str, library: &Library) -> Vec<String> {
    if code == BARCODE {
        let barcodes = cell.split([';', '|', '\n']);
        return barcodes.map(|text| values::code(&cleaned(text))).collect();
    }
    let known = library.codes_of(code);
    let coded = |text: String| {
        let by_code = known.iter().find(|known| known.code == text);
        let by_name = || {
            known
                .iter()
                .find(|it| !it.name.is_empty() && words(&it.name) == words(&text))
        };
        by_code
            .or_else(by_name)
            .map_or(text.clone(), |known| known.code.clone())
    };
    cell.split('|').map(cleaned).map(coded).collect()
}
