//! Spine and barcode labels on A4 sheets. Lengths are in millimetres, from the top left.
//!
//! Drawing needs the window's font, so the commands alone have only the settings.

#[cfg(feature = "gui")]
mod barcode;
#[cfg(feature = "gui")]
mod font;
#[cfg(feature = "gui")]
pub mod label;
#[cfg(feature = "gui")]
pub mod pdf;
#[cfg(all(test, feature = "gui"))]
mod tests;

use serde::{Deserialize, Serialize};

pub const PAGE_WIDTH: f32 = 210.0;
pub const PAGE_HEIGHT: f32 = 297.0;

/// A sheet of labels, centred on its page.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stock {
    pub width: f32,
    pub height: f32,
    pub columns: usize,
    pub rows: usize,
    pub column_gap: f32,
    pub row_gap: f32,
}

impl Stock {
    pub const USUAL: [Self; 8] = [
        Self::new(38.1, 21.2, 5, 13, 2.5),
        Self::new(48.5, 25.4, 4, 11, 0.0),
        Self::new(45.7, 25.4, 4, 10, 2.6),
        Self::new(52.5, 29.7, 4, 10, 0.0),
        Self::new(63.5, 33.9, 3, 8, 2.5),
        Self::new(70.0, 36.0, 3, 8, 0.0),
        Self::new(70.0, 37.0, 3, 8, 0.0),
        Self::new(63.5, 38.1, 3, 7, 2.5),
    ];

    const fn new(width: f32, height: f32, columns: usize, rows: usize, column_gap: f32) -> Self {
        Self {
            width,
            height,
            columns,
            rows,
            column_gap,
            row_gap: 0.0,
        }
    }

    pub fn count(self) -> usize {
        self.columns * self.rows
    }

    fn margins(self) -> [f32; 2] {
        let span = |size: f32, gap: f32, count: usize| (size + gap) * count as f32 - gap;
        [
            (PAGE_WIDTH - span(self.width, self.column_gap, self.columns)) / 2.0,
            (PAGE_HEIGHT - span(self.height, self.row_gap, self.rows)) / 2.0,
        ]
    }

    pub fn fits_a_page(self) -> bool {
        self.width.min(self.height) >= 8.0
            && self.column_gap.min(self.row_gap) >= 0.0
            && self.columns.min(self.rows) > 0
            && self.margins().iter().all(|&margin| margin > -0.1)
    }

    /// The corner of the label of this rank, counted from 0 along the rows.
    pub fn corner(self, rank: usize) -> [f32; 2] {
        let [left, top] = self.margins();
        [
            left + (rank % self.columns) as f32 * (self.width + self.column_gap),
            top + (rank / self.columns) as f32 * (self.height + self.row_gap),
        ]
    }
}

/// What each item gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Content {
    Spine,
    Barcode,
    /// One label of each kind, side by side.
    #[default]
    Both,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Symbology {
    #[default]
    Code128,
    Code39,
}

/// The last choices, which the next printing starts from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LabelSettings {
    pub stock: Stock,
    pub content: Content,
    pub symbology: Symbology,
    /// To the right and down, for a printer that is off.
    pub shift: [f32; 2],
    /// The rank of the first label that is still on the sheet.
    pub start: usize,
}

impl Default for LabelSettings {
    fn default() -> Self {
        Self {
            stock: Stock::USUAL[2],
            content: Content::default(),
            symbology: Symbology::default(),
            shift: [0.0; 2],
            start: 0,
        }
    }
}
