//! What one label holds, and where.

use std::ops::Range;

use super::{Content, LabelSettings, Stock, barcode, font};
use crate::i18n::{Message, msg};
use crate::report::acquisitions::Copy;

/// Printers place a sheet no better than this.
const MARGIN: f32 = 2.0;
const LARGEST_TEXT: f32 = 6.0;
const SMALLEST_TEXT: f32 = 1.8;
const CAPTION: f32 = 2.3;
const LINE_HEIGHT: f32 = 1.15;
const MOST_LINES: usize = 4;

/// Centred on its label.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub text: String,
    pub size: f32,
    pub baseline: f32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub lines: Vec<Line>,
    /// From left to right.
    pub bars: Vec<Range<f32>>,
    /// Their top and their bottom.
    pub band: Range<f32>,
}

/// The labels of some copies, and why others cannot be printed.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    pub list: Vec<Label>,
    pub left_out: Vec<Message>,
}

impl Labels {
    /// `library` is the name that heads each barcode, and may be empty.
    pub fn of(copies: &[Copy], settings: &LabelSettings, library: &str) -> Self {
        let mut labels = Self::default();
        for copy in copies {
            if settings.content != Content::Barcode {
                labels.add(copy, Label::spine(&copy.call_number, settings.stock));
            }
            if settings.content != Content::Spine {
                labels.add(copy, Label::barcode(copy, settings, library));
            }
        }
        labels
    }

    fn add(&mut self, copy: &Copy, label: Result<Label, Message>) {
        match label {
            Ok(label) => self.list.push(label),
            Err(cause) => {
                self.left_out
                    .push(msg!("at-source", source = &copy.title, cause = cause));
            }
        }
    }
}

impl Label {
    /// A line for each part of the call number, as large as fits. It is never cut.
    fn spine(call_number: &str, stock: Stock) -> Result<Self, Message> {
        let parts: Vec<_> = call_number.split_whitespace().collect();
        if parts.is_empty() {
            return Err(msg!("labels-no-call-number"));
        }
        let runs = parts.chunks(parts.len().div_ceil(MOST_LINES));
        let texts: Vec<_> = runs.map(|run| run.join(" ")).collect();
        if !texts.iter().all(|text| font::has_all(text)) {
            return Err(msg!("labels-letters-missing", value = call_number));
        }
        let widest = texts
            .iter()
            .map(|text| font::width(text))
            .fold(0.0, f32::max);
        let height = (texts.len() - 1) as f32 * LINE_HEIGHT + font::CAPITAL;
        let size = LARGEST_TEXT
            .min((stock.width - 2.0 * MARGIN) / widest)
            .min((stock.height - 2.5 * MARGIN) / height);
        if size < SMALLEST_TEXT {
            return Err(msg!("labels-call-number-too-long", value = call_number));
        }
        let first = (stock.height - height * size) / 2.0 + font::CAPITAL * size;
        let line = |(rank, text)| Line {
            text,
            size,
            baseline: first + rank as f32 * LINE_HEIGHT * size,
        };
        Ok(Self {
            lines: texts.into_iter().enumerate().map(line).collect(),
            ..Self::default()
        })
    }

    /// The bars and their number, under the library's name and the title as far as there is room.
    fn barcode(copy: &Copy, settings: &LabelSettings, library: &str) -> Result<Self, Message> {
        if copy.barcode.is_empty() {
            return Err(msg!("labels-no-barcode"));
        }
        let Stock { width, height, .. } = settings.stock;
        let bars = barcode::bars(&copy.barcode, settings.symbology, width - 1.0)?;
        let room = width - 2.0 * MARGIN;
        let size = (height / 7.0)
            .clamp(SMALLEST_TEXT, 3.2)
            .min(room / font::width(&copy.barcode));
        let baseline = height - MARGIN.min(height / 8.0);
        let bottom = baseline - size;
        let mut top = MARGIN.min(height / 8.0);
        let mut lines = Vec::new();
        for caption in [library.trim(), &copy.title] {
            if !caption.is_empty() && font::has_all(caption) && bottom - top > 10.0 {
                lines.push(Line {
                    text: shortened(caption, room / CAPTION),
                    size: CAPTION,
                    baseline: top + font::CAPITAL * CAPTION,
                });
                top += LINE_HEIGHT * CAPTION;
            }
        }
        lines.push(Line {
            text: copy.barcode.clone(),
            size,
            baseline,
        });
        Ok(Self {
            lines,
            bars,
            band: top..bottom,
        })
    }
}

/// `room` is a multiple of the size.
fn shortened(text: &str, room: f32) -> String {
    if font::width(text) <= room {
        return text.to_owned();
    }
    let mut left = room - font::width("…");
    let fits = |letter: &char| {
        left -= font::glyph(*letter).map_or(0.0, font::advance);
        left >= 0.0
    };
    let start: String = text.chars().take_while(fits).collect();
    format!("{}…", start.trim_end())
}
