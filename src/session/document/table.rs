//! A document in the table view. The table's selected lines are the list's selection.

use std::time::Duration;

use super::{Document, Selecting, Transaction};
use crate::authority::kept_links;
use crate::i18n::{Message, msg};
use crate::operations::objection;
use crate::recipe::cells::{Column, Rows};
use crate::record::Record;
use crate::session::SHORT_WAIT;
use crate::session::table::{Line, Table};

impl Document {
    /// `None` in the other views.
    pub fn table(&self) -> Option<&Table> {
        self.table.as_ref()
    }

    /// The form is left with no cursor, so that no key acts on a row that is out of sight.
    pub fn open_table(&mut self, columns: Vec<Column>, rows: Rows) {
        self.commit_entry();
        if let Some(editor) = &mut self.editor {
            editor.focus = None;
            editor.refresh_cursor();
        }
        self.table = Some(Table::new(columns, rows, self.current));
        self.follow_table(SHORT_WAIT);
    }

    pub fn close_table(&mut self) {
        self.table = None;
    }

    /// Changes its columns, its order or its cursor.
    pub fn change_table<T>(&mut self, change: impl FnOnce(&mut Table) -> T) -> Option<T> {
        let result = change(self.table.as_mut()?);
        self.select_lines();
        Some(result)
    }

    pub(super) fn follow_table(&mut self, timeout: Duration) {
        if let Some(table) = &mut self.table
            && table.follow(&self.batch, &self.list, &self.waker, timeout)
        {
            self.select_lines();
        }
    }

    fn select_lines(&mut self) {
        let Some(table) = &self.table else { return };
        let now = self.batch.now();
        let selection = table
            .selected()
            .iter()
            .map(|line| line.id)
            .filter(|&id| now.holds(id))
            .collect();
        if let Some(line) = table
            .lines
            .get(table.line)
            .filter(|line| now.holds(line.id))
        {
            self.select(line.id, Selecting::Alone);
        }
        self.list.selection = selection;
    }

    /// One step to undo. Gives what the user should know of it.
    pub fn write_cell(
        &mut self,
        line: Line,
        rows: Rows,
        column: &Column,
        text: &str,
    ) -> Result<Option<Message>, Message> {
        let record = self.with_cell(line, rows, column, text)?;
        let before = self.batch.now().record(line.id).unwrap_or_default();
        let warning = kept_links(&before, &record).pop();
        self.select(line.id, Selecting::Alone);
        self.apply(Transaction::Replace(record))?;
        Ok(warning)
    }

    /// The line's record as it would be with `text` in a cell.
    pub fn with_cell(
        &self,
        line: Line,
        rows: Rows,
        column: &Column,
        text: &str,
    ) -> Result<Record, Message> {
        let mut record = self
            .batch
            .now()
            .parsed(line.id)
            .map_err(|cause| cause.describe())?
            .record;
        let row = line.row(rows, &record).ok_or_else(|| msg!("record-gone"))?;
        column.write(&mut record, row, text)?;
        if let Some(cause) = objection(&record) {
            return Err(cause);
        }
        Ok(record)
    }
}
