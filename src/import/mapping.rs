//! A plan kept in a file, to be used again on other tables with the same columns.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::guess::ROWS_TO_SEARCH;
use super::plan::{NameOrder, Plan, width_of};
use super::target::Target;
use crate::data::{self, DataKind, Version1};
use crate::fold::words;
use crate::i18n::{Message, msg};
use crate::sheet::{Row, Sheet};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mapping {
    version: Version1,
    #[serde(default)]
    pub name: String,
    template: String,
    /// The name of the sheet to try first.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    sheet: String,
    #[serde(default)]
    name_order: NameOrder,
    /// Found by their headings; one with no heading, by its rank.
    columns: Vec<Column>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Column {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    heading: String,
    to: Target,
}

/// Headings are the same whatever their case, accents and punctuation; but `995$k` is not `995$K`.
fn key(heading: &str) -> String {
    match words(heading) {
        words if words.is_empty() || heading.contains('$') => heading.to_owned(),
        words => words,
    }
}

impl Mapping {
    pub fn of(name: &str, plan: &Plan, sheets: &[Sheet]) -> Self {
        let sheet = &sheets[plan.sheet];
        let column = |(index, &to)| Column {
            heading: plan.heading(sheet, index).to_owned(),
            to,
        };
        Self {
            version: Version1,
            name: name.to_owned(),
            template: plan.template.clone(),
            sheet: sheet.name.clone(),
            name_order: plan.name_order,
            columns: plan.targets.iter().enumerate().map(column).collect(),
        }
    }

    /// Those in the library's folders.
    pub fn saved(folders: &[PathBuf]) -> Vec<Self> {
        let (mappings, problems) = DataKind::Mappings.load_with(folders);
        for problem in problems {
            data::report(problem);
        }
        mappings
    }

    /// The name is the user's text: only its letters and figures go into the file's name.
    pub fn path(&self, config: &Path) -> PathBuf {
        let stem: String = words(&self.name)
            .replace(' ', "-")
            .chars()
            .take(60)
            .collect();
        let folder = config.join(DataKind::Mappings.folder());
        folder.join(format!("mapping-{stem}.ron"))
    }

    /// Its plan, if the table has the very headings that it was made for.
    pub fn plan_if_made_for(&self, sheets: &[Sheet]) -> Option<Plan> {
        let plan = self.plan(sheets).ok()?;
        let headings = sheets[plan.sheet].rows[plan.header?].filled();
        let mut headings = headings.map(|(_, heading)| key(heading));
        let is_known = |heading| self.columns.iter().any(|it| key(&it.heading) == heading);
        headings.all(is_known).then_some(plan)
    }

    /// Fails if the table lacks a column that the mapping uses.
    pub fn plan(&self, sheets: &[Sheet]) -> Result<Plan, Message> {
        let mut order: Vec<_> = (0..sheets.len()).collect();
        order.sort_by_key(|&index| sheets[index].name != self.sheet);
        let mut plans = order.into_iter().map(|index| self.plan_on(sheets, index));
        let first = plans.next().unwrap_or_else(|| Err(msg!("sheet-empty")));
        first.or_else(|cause| plans.flatten().next().ok_or(cause))
    }

    fn plan_on(&self, sheets: &[Sheet], index: usize) -> Result<Plan, Message> {
        let sheet = &sheets[index];
        let mut plan = Plan {
            sheet: index,
            header: self.header_in(sheet),
            targets: vec![Target::Ignored; width_of(sheet)],
            template: self.template.clone(),
            name_order: self.name_order,
        };
        let mut free: Vec<_> = (0..plan.targets.len()).collect();
        let mut missing = Vec::new();
        for (rank, column) in self.columns.iter().enumerate() {
            let is_it = |&found: &usize| {
                key(plan.heading(sheet, found)) == key(&column.heading)
                    && (found == rank || !column.heading.is_empty())
            };
            match free.iter().position(is_it) {
                Some(found) => plan.targets[free.remove(found)] = column.to,
                None if column.to == Target::Ignored || column.heading.is_empty() => {}
                None => missing.push(column.heading.as_str()),
            }
        }
        if missing.is_empty() {
            Ok(plan)
        } else {
            Err(msg!(
                "import-columns-missing",
                headings = missing.join(", ")
            ))
        }
    }

    fn header_in(&self, sheet: &Sheet) -> Option<usize> {
        let keys: Vec<_> = self
            .columns
            .iter()
            .map(|column| key(&column.heading))
            .collect();
        let found_in = |row: &Row| {
            row.filled()
                .filter(|(_, cell)| keys.contains(&key(cell)))
                .count()
        };
        let rows = sheet.rows.iter().take(ROWS_TO_SEARCH).enumerate();
        let (index, row) = rows.rev().max_by_key(|(_, row)| found_in(row))?;
        (found_in(row) > 0).then_some(index)
    }
}
