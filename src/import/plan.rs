//! How one table is to be read: where its headings are, and what each column becomes.

use serde::{Deserialize, Serialize};

use super::target::Target;
use crate::i18n::{Message, msg};
use crate::sheet::{Row, Sheet, column_name};

/// How a name with no comma is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum NameOrder {
    /// Such a name gets no access point.
    #[default]
    Unknown,
    ForenameFirst,
    SurnameFirst,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// An index among the file's sheets.
    pub sheet: usize,
    /// An index among that sheet's rows.
    pub header: Option<usize>,
    /// One for each column.
    pub targets: Vec<Target>,
    /// Its id.
    pub template: String,
    pub name_order: NameOrder,
}

impl Plan {
    pub fn heading<'a>(&self, sheet: &'a Sheet, column: usize) -> &'a str {
        self.header.map_or("", |row| sheet.rows[row].cell(column))
    }

    pub fn rows<'a>(&self, sheet: &'a Sheet) -> &'a [Row] {
        rows_under(self.header, sheet)
    }

    pub fn columns_of(&self, target: Target) -> impl Iterator<Item = usize> {
        (0..self.targets.len()).filter(move |&column| self.targets[column] == target)
    }

    pub fn has(&self, target: Target) -> bool {
        self.targets.contains(&target)
    }

    pub fn has_titles(&self) -> bool {
        self.has(Target::at("200", 'a'))
    }

    /// Whether a source could be asked for its rows.
    pub fn has_numbers(&self) -> bool {
        self.has(Target::at("010", 'a')) || self.has(Target::at("073", 'a'))
    }

    /// The first value of a column. A row of one cell may head a part of the list, and comes last.
    pub fn example<'a>(&self, sheet: &'a Sheet, column: usize) -> Option<&'a str> {
        let rows = self.rows(sheet).iter();
        let mut filled = rows.filter(|row| !row.cell(column).is_empty());
        let ordinary = filled.clone().find(|row| row.filled().nth(1).is_some());
        Some(ordinary.or_else(|| filled.next())?.cell(column))
    }

    /// What becomes of each column that holds something.
    pub fn describe(&self, sheet: &Sheet) -> Vec<Message> {
        let mut lines = Vec::new();
        for (column, target) in self.targets.iter().enumerate() {
            let Some(example) = self.example(sheet, column) else {
                continue;
            };
            let name = match self.heading(sheet, column) {
                "" => example.chars().take(30).collect(),
                heading => heading.to_owned(),
            };
            lines.push(msg!(
                "import-column",
                column = column_name(column),
                name = name,
                target = target.name()
            ));
        }
        lines.extend(match self.name_order {
            NameOrder::Unknown => None,
            NameOrder::ForenameFirst => Some(msg!("import-forenames-first")),
            NameOrder::SurnameFirst => Some(msg!("import-surnames-first")),
        });
        lines
    }

    /// How the file was decoded, and the parts of it that are not read.
    pub fn remarks(&self, sheets: &[Sheet]) -> Vec<Message> {
        let sheet = &sheets[self.sheet];
        let mut remarks = sheet.remarks.clone();
        let others = sheets.iter().filter(|other| other.name != sheet.name);
        let others: Vec<_> = others.map(|other| other.name.as_str()).collect();
        if !others.is_empty() {
            let others = others.join(", ");
            remarks.push(msg!(
                "import-other-sheets",
                name = &sheet.name,
                others = others
            ));
        }
        let first = self
            .header
            .unwrap_or(sheet.rows.len() - self.rows(sheet).len());
        if first > 0 {
            remarks.push(msg!("import-rows-above", row = sheet.rows[first].number));
        }
        remarks
    }
}

/// With no headings, those after any title: a lone cell above rows of several.
pub fn rows_under(header: Option<usize>, sheet: &Sheet) -> &[Row] {
    if let Some(header) = header {
        return &sheet.rows[header + 1..];
    }
    let is_title = |row: &&Row| {
        let cells: Vec<_> = row.filled().collect();
        matches!(cells[..], [(_, text)] if text.contains(char::is_alphabetic))
    };
    match sheet.rows.iter().take(6).take_while(is_title).count() {
        titles @ ..=5 if titles < sheet.rows.len() => &sheet.rows[titles..],
        _ => &sheet.rows,
    }
}

pub fn width_of(sheet: &Sheet) -> usize {
    sheet.rows.iter().map(Row::width).max().unwrap_or(0)
}
