//! A table's entries as new records of the library's.

use super::completion::Completer;
use super::description::{Describer, Value};
use super::entries::{Entries, Entry};
use super::items::add_items;
use super::plan::Plan;
use super::remark::Remark;
use super::target::Target;
use super::values;
use crate::fold::words;
use crate::form::definition::library::Library;
use crate::form::definition::template::Template;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::rda::identifiers::Scheme;
use crate::record::Record;
use crate::sheet::{Row, Sheet};

/// What one entry gave.
#[derive(Clone, Debug)]
pub struct Imported {
    /// The number of its first row.
    pub row: usize,
    /// `None` if it has no title; a remark says so.
    pub record: Option<Record>,
    pub remarks: Vec<Remark>,
}

impl Imported {
    fn unless_untitled(mut self) -> Self {
        if self
            .record
            .take_if(|record| record.value("200", 'a').is_none())
            .is_some()
        {
            self.remarks
                .push(Remark::on_row(self.row, msg!("import-no-title")));
        }
        self
    }
}

impl Entries {
    /// Its own and those of `imported`, in the order of the table.
    pub fn remarks_with<'a>(&'a self, imported: &'a [Imported]) -> Vec<&'a Remark> {
        let theirs = imported.iter().flat_map(|it| &it.remarks);
        let mut remarks: Vec<_> = self.left_out.iter().chain(theirs).collect();
        remarks.sort_by_key(|remark| remark.row);
        remarks
    }
}

pub struct Importer<'a> {
    sheet: &'a Sheet,
    plan: &'a Plan,
    library: &'a Library,
    template: &'a Template,
    /// For the periodicals of a KBART file.
    serial_template: Option<&'a Template>,
}

impl<'a> Importer<'a> {
    pub fn new(
        sheets: &'a [Sheet],
        plan: &'a Plan,
        library: &'a Library,
        templates: &'a [Template],
    ) -> Result<Self, Message> {
        let named = |id: &str| templates.iter().find(|template| template.id == id);
        let template = named(&plan.template).ok_or_else(|| {
            let ids: Vec<_> = templates.iter().map(|it| it.id.as_str()).collect();
            msg!(
                "import-template-unknown",
                id = &plan.template,
                known = ids.join(", ")
            )
        })?;
        Ok(Self {
            sheet: &sheets[plan.sheet],
            plan,
            library,
            template,
            serial_template: match plan.template.as_str() {
                "e-book" => named("online-periodical"),
                _ => None,
            },
        })
    }

    /// `new_id` gives the 001 of the record of each rank. `None` if it is cancelled.
    pub fn import_all(
        &self,
        entries: &Entries,
        new_id: impl Fn(usize) -> String + Sync,
        completer: Option<&mut Completer>,
        progress: &Progress,
    ) -> Option<Vec<Imported>> {
        let ranked: Vec<_> = entries.list.iter().enumerate().collect();
        progress.start(ranked.len() as u64);
        let Some(completer) = completer else {
            return progress.map_runs(&ranked, 64, |run| {
                run.iter()
                    .map(|(rank, entry)| self.import(entry, &new_id(*rank)))
                    .collect()
            });
        };
        let completed = |(rank, entry): (usize, &Entry)| {
            let mut remarks = entry.remarks.clone();
            let mut record = self.described(entry, &new_id(rank), &mut remarks);
            match completer.completed(&record, entry.number.as_ref(), progress) {
                Ok(completed) => {
                    record = completed;
                    remarks.retain(|remark| remark.cause.id != "import-name-unsplit");
                }
                Err(cause) => remarks.push(Remark::on_row(self.first_row(entry), cause)),
            }
            progress
                .advance(1)
                .then(|| self.with_items(entry, record, remarks).unless_untitled())
        };
        ranked.into_iter().map(completed).collect()
    }

    /// `new_id` is its 001 unless the table gives one.
    pub fn import(&self, entry: &Entry, new_id: &str) -> Imported {
        self.own_part(entry, new_id).unless_untitled()
    }

    /// What the row itself gives, title or not, before a source completes it.
    pub fn own_part(&self, entry: &Entry, new_id: &str) -> Imported {
        let mut remarks = entry.remarks.clone();
        let record = self.described(entry, new_id, &mut remarks);
        self.with_items(entry, record, remarks)
    }

    fn first_row(&self, entry: &Entry) -> usize {
        self.sheet.rows[entry.rows[0]].number
    }

    fn values_in(
        &self,
        row: &'a Row,
        wanted: fn(Target) -> bool,
        remarks: &mut Vec<Remark>,
    ) -> Vec<Value<'a>> {
        let mut found = Vec::new();
        for (column, text) in row.filled() {
            let target = self.plan.targets[column];
            let is_title = target == Target::at("200", 'a');
            if target == Target::Ignored
                || !wanted(target)
                || (values::is_nothing(text) && !is_title)
            {
                continue;
            }
            match values::damage_in(text) {
                Some(cause) => remarks.push(Remark::on_cell(row.number, column, cause)),
                None => found.push(Value {
                    target,
                    text,
                    row: row.number,
                    column,
                }),
            }
        }
        found
    }

    /// Each column's value comes from the first row that has one.
    fn described(&self, entry: &Entry, new_id: &str, remarks: &mut Vec<Remark>) -> Record {
        let mut kept: Vec<Value> = Vec::new();
        for &row in &entry.rows {
            for value in self.values_in(&self.sheet.rows[row], |it| !it.is_of_an_item(), remarks) {
                match kept.iter().find(|earlier| earlier.column == value.column) {
                    None => kept.push(value),
                    Some(earlier) if is_same(earlier.text, value.text) => {}
                    Some(earlier) => {
                        let cause = msg!(
                            "import-value-differs",
                            value = value.text,
                            row = earlier.row
                        );
                        remarks.push(Remark::on_cell(value.row, value.column, cause));
                    }
                }
            }
        }
        let template = match self.serial_template {
            Some(serial) if is_serial(&kept) => serial,
            _ => self.template,
        };
        let blank = template.new_record(self.library, entry.id.as_deref().unwrap_or(new_id));
        Describer::describe(blank, &kept, self.plan, self.library, remarks)
    }

    fn with_items(&self, entry: &Entry, mut record: Record, mut remarks: Vec<Remark>) -> Imported {
        let row = self.first_row(entry);
        for row in entry.rows.iter().map(|&row| &self.sheet.rows[row]) {
            let mut values = self.values_in(row, Target::is_of_an_item, &mut remarks);
            // A book that is listed twice is held twice, unless it is online.
            if values.is_empty() && entry.rows.len() > 1 && !record.has("135") {
                values.push(Value {
                    target: Target::Copies,
                    text: "1",
                    row: row.number,
                    column: 0,
                });
            }
            add_items(&mut record, &values, self.library, &mut remarks);
        }
        Imported {
            row,
            record: Some(record),
            remarks,
        }
    }
}

fn is_same(one: &str, other: &str) -> bool {
    let key =
        |text| values::product_number(text).map_or_else(|| words(text), |number| number.key());
    one == other || key(one) == key(other)
}

/// The first KBART had no type of publication: an ISSN or a first issue tells then.
fn is_serial(values: &[Value]) -> bool {
    if let Some(kind) = values
        .iter()
        .find(|it| it.target == Target::PublicationType)
    {
        return words(kind.text) == "serial";
    }
    let numbers = [
        Target::at("010", 'a'),
        Target::at("011", 'a'),
        Target::PrintNumber,
    ];
    match values.iter().find(|value| numbers.contains(&value.target)) {
        Some(number) => Scheme::Issn.parse(number.text).is_ok(),
        None => values
            .iter()
            .any(|value| value.target == Target::FirstIssue),
    }
}
