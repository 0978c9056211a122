//! The commands of the table view.

use std::collections::BTreeMap;

use super::Actions;
use crate::batch::RecordId;
use crate::form::columns;
use crate::gui::dialogs::{FieldUseDialog, Prompt};
use crate::gui::panels::{CellEntry, Grid};
use crate::gui::request::{TableRequest, Zone};
use crate::gui::widgets;
use crate::i18n::{msg, t};
use crate::job::Progress;
use crate::operations::propose_cells;
use crate::recipe::cells::{Column, Rows};
use crate::record::Record;
use crate::report::values::FieldUse;
use crate::session::Selecting;
use crate::session::jobs::Mode;
use crate::session::list::Narrowing;
use crate::session::table::Table;

impl Actions<'_> {
    pub(super) fn table(&self) -> Option<&Table> {
        self.document().table()
    }

    pub(super) fn toggle_table(&mut self) {
        if self.table().is_some() {
            self.leave_table();
            self.tab().list.reveal();
        } else {
            self.open_table();
        }
        self.go_to_zone(Zone::List);
    }

    /// A cell that is refused is given up: out of sight, it would hold up every command.
    pub(super) fn leave_table(&mut self) {
        self.commit_cell();
        self.tab().table.grid.entry = None;
        self.document_mut().close_table();
    }

    fn open_table(&mut self) {
        let dialect = self.document().batch().dialect;
        let remembered = &self.state.workspace.settings().table;
        let (columns, rows) = (remembered.columns(dialect), remembered.rows);
        self.document_mut()
            .open_table(columns.unwrap_or_else(|| columns::usual(dialect)), rows);
    }

    /// Changes the columns or the kind of rows, and remembers them.
    pub(super) fn arrange_table(&mut self, change: impl FnOnce(&mut Table)) {
        let dialect = self.document().batch().dialect;
        let arranged = self.document_mut().change_table(|table| {
            change(table);
            table.column = table.column.min(table.columns.len() - 1);
            (table.columns.clone(), table.rows)
        });
        if let Some((columns, rows)) = arranged {
            self.change_settings(|settings| settings.table.remember(dialect, &columns, rows));
        }
    }

    pub(super) fn move_column(&mut self, steps: isize) {
        self.arrange_table(|table| {
            let other = table
                .column
                .saturating_add_signed(steps)
                .min(table.columns.len() - 1);
            table.columns.swap(table.column, other);
            table.column = other;
        });
    }

    fn show_column(&mut self, column: Column) {
        if self.table().is_none() {
            self.open_table();
        }
        self.arrange_table(
            |table| match table.columns.iter().position(|other| *other == column) {
                Some(index) => table.column = index,
                None => {
                    table.column += 1;
                    table.columns.insert(table.column, column);
                }
            },
        );
        self.go_to_zone(Zone::List);
    }

    pub(super) fn apply_to_table(&mut self, request: TableRequest) {
        if !self.commit_cell() {
            return;
        }
        match request {
            TableRequest::GoTo {
                line,
                column,
                selecting,
            } => {
                self.move_cursor(|_| line, selecting);
                self.document_mut()
                    .change_table(|table| table.column = column);
                self.go_to_zone(Zone::List);
            }
            TableRequest::GoToColumn(column) => {
                self.document_mut()
                    .change_table(|table| table.column = column);
                self.go_to_zone(Zone::List);
            }
            TableRequest::Edit => self.start_cell(None),
            TableRequest::UseRows(rows) => self.arrange_table(|table| table.rows = rows),
            TableRequest::ShowColumn(column) => self.show_column(column),
            TableRequest::FindValue(value) => {
                let search = self.document().list().search.clone();
                if let Some(search) = self
                    .document_mut()
                    .change_table(|table| table.search_for(&value, &search))
                {
                    self.narrow_list(Narrowing::Search(search));
                }
            }
            TableRequest::AskNewName(old) => {
                let prompt = Prompt::new(
                    t!("values-rename-title"),
                    t!("values-rename-question", value = &old),
                );
                self.ask_for_text(prompt.starting_with(old.clone()), |actions, new| {
                    actions.rename(vec![old], new.trim().to_owned());
                });
            }
            TableRequest::Rename { old, new } => self.rename(old, new),
        }
    }

    /// In the records whose values were counted.
    fn rename(&mut self, old: Vec<String>, new: String) {
        let Some(values) = self.table().and_then(Table::values) else {
            return;
        };
        let (column, ids) = (values.column.clone(), values.ids.to_vec());
        let among = t!("scope-listed", count = ids.len());
        self.propose_among(
            t!("values-renaming", value = &new),
            among,
            ids,
            move |base, ids, progress| {
                propose_cells(base, ids, progress, |_, record| {
                    column.rename(record, &old, &new)
                })
            },
        );
    }

    fn cursor_text(&self) -> Option<String> {
        let table = self.table()?;
        let line = table.lines.get(table.line)?;
        let record = self.document().batch().now().record(line.id)?;
        Some(
            table
                .cursor_column()
                .read(&record, line.row(table.rows, &record)?),
        )
    }

    /// With `typed` in place of what the cell holds.
    pub(super) fn start_cell(&mut self, typed: Option<String>) {
        let (Some(table), Some(own)) = (self.table(), self.cursor_text()) else {
            return;
        };
        let entry = CellEntry {
            text: typed.unwrap_or(own),
            lines: table.selected().to_vec(),
            rows: table.rows,
            column: table.cursor_column().clone(),
        };
        let end = entry.text.chars().count();
        widgets::select(&self.state.context, Grid::entry_id(), end..end);
        self.state
            .context
            .memory_mut(|memory| memory.request_focus(Grid::entry_id()));
        self.tab().table.grid.entry = Some(entry);
    }

    /// Writes what is typed in a cell. If that is refused, the entry stays open and this says false.
    pub(super) fn commit_cell(&mut self) -> bool {
        let Some(entry) = self.tab().table.grid.entry.take() else {
            return true;
        };
        if let [line] = entry.lines[..] {
            let document = self.document_mut();
            match document.write_cell(line, entry.rows, &entry.column, &entry.text) {
                Ok(Some(warning)) => self.set_status(warning),
                Ok(None) => self.tab().status = None,
                Err(cause) => {
                    self.set_status(cause);
                    self.tab().table.grid.entry = Some(entry);
                    self.state
                        .context
                        .memory_mut(|memory| memory.request_focus(Grid::entry_id()));
                    return false;
                }
            }
        } else {
            self.fill(entry);
        }
        true
    }

    fn fill(
        &mut self,
        CellEntry {
            text,
            lines,
            rows,
            column,
        }: CellEntry,
    ) {
        let mut ranks: BTreeMap<RecordId, Vec<usize>> = BTreeMap::new();
        for line in lines {
            ranks.entry(line.id).or_default().push(line.rank);
        }
        let ids: Vec<_> = ranks.keys().copied().collect();
        let title = t!("table-filling", place = column.to_string());
        let among = t!("scope-selected", count = ids.len());
        // From the last row up, since an item that is emptied goes.
        let fill = move |id, record: &mut Record| {
            for rank in (0..rows.of(record).len())
                .rev()
                .filter(|rank| ranks[&id].contains(rank))
            {
                if let Some(&row) = rows.of(record).get(rank) {
                    column.fill(record, row, &text)?;
                }
            }
            Ok(())
        };
        self.propose_among(title, among, ids, |base, ids, progress| {
            propose_cells(base, ids, progress, fill)
        });
    }

    pub(super) fn move_cursor(&mut self, line: impl FnOnce(usize) -> usize, selecting: Selecting) {
        self.document_mut().change_table(|table| match selecting {
            Selecting::Alone => table.go_to(line(table.line)),
            Selecting::Range | Selecting::Toggle => table.extend_to(line(table.line)),
        });
    }

    pub(super) fn toggle_rows(&mut self) {
        self.arrange_table(|table| {
            table.rows = match table.rows {
                Rows::Records => Rows::Items,
                Rows::Items => Rows::Records,
            };
        });
    }

    pub(super) fn show_field_use(&mut self) {
        let snapshot = self.document().batch().now().clone();
        let work = move |progress: &Progress| {
            let ids: Vec<_> = snapshot.ids().collect();
            let count_run = |run: &[RecordId]| {
                let mut part = FieldUse::default();
                for record in run.iter().filter_map(|&id| snapshot.record(id)) {
                    part.count(&record);
                }
                vec![part]
            };
            progress.start(ids.len() as u64);
            let mut all = FieldUse::default();
            for part in progress.map_runs(&ids, 2048, count_run)? {
                all.add(part);
            }
            Some(all)
        };
        self.run(
            t!("task-preparing"),
            Mode::Blocking,
            work,
            |actions, counted| {
                if counted.records == 0 {
                    return actions.set_status(msg!("list-empty"));
                }
                actions.open_dialog(FieldUseDialog::new(&counted));
            },
        );
    }
}
