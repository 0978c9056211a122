use crate::i18n::{Message, msg};
use crate::sheet::column_name;

/// What the user is told of one row or one cell.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub row: usize,
    pub column: Option<usize>,
    pub cause: Message,
}

impl Remark {
    pub fn on_row(row: usize, cause: Message) -> Self {
        Self {
            row,
            column: None,
            cause,
        }
    }

    pub fn on_cell(row: usize, column: usize, cause: Message) -> Self {
        Self {
            row,
            column: Some(column),
            cause,
        }
    }

    /// "Row 4, column B: …"
    pub fn message(&self) -> Message {
        let cause = self.cause.clone();
        match self.column.map(column_name) {
            Some(column) => msg!("at-cell", row = self.row, column = column, cause = cause),
            None => msg!("at-row", row = self.row, cause = cause),
        }
    }
}
