//! The colours and the layout of the fields view's text.

use std::collections::HashMap;
use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Align, Color32, FontId, Galley, TextFormat, Ui};

use rustc_hash::FxHashMap;

use crate::formats::text::{read_field_line, read_leader_line, subfield_starts};
use crate::gui::theme;
use crate::gui::widgets::{bidi, bidi_entry};

pub const LINE_HEIGHT: f32 = 21.0;
const TAG: &str = "200 ";
const TAG_AND_INDICATORS: &str = "200 1# ";

/// Each line is laid out once, so that a keystroke in a very long record costs one line.
#[derive(Default)]
pub struct LineLayouts {
    by_text: FxHashMap<String, Arc<Galley>>,
    /// A text that is laid out at each frame. egui gives another when its fonts, and so all the layouts, are renewed.
    witness: Option<Arc<Galley>>,
    last: Option<Whole>,
}

/// All the lines put together, which serves until the text or its room changes.
struct Whole {
    galley: Arc<Galley>,
    width: f32,
    gaps: HashMap<usize, f32>,
}

impl LineLayouts {
    /// Wrapped rows hang under the subfields. `gaps` is the room to leave under some lines, by their number.
    pub fn lay_out(
        &mut self,
        ui: &Ui,
        text: &str,
        width: f32,
        gaps: &HashMap<usize, f32>,
    ) -> Arc<Galley> {
        let indent = bidi::width(ui, TAG_AND_INDICATORS, &font());
        let wrap = (width - indent).max(40.0).floor();
        let lay_out = |line: &str| bidi_entry::lay_out(ui, coloured(ui, line, wrap));
        let witness = lay_out(TAG);
        let is_stale = self
            .witness
            .as_ref()
            .is_none_or(|old| !Arc::ptr_eq(old, &witness));
        if let Some(last) = &self.last
            && !is_stale
            && (last.width, &last.gaps, last.galley.text()) == (width, gaps, text)
        {
            return Arc::clone(&last.galley);
        }
        let lines: Vec<_> = text.split('\n').collect();
        if is_stale || self.by_text.len() > lines.len() + 1000 {
            self.by_text.clear();
        }
        self.witness = Some(witness);
        let mut galleys = Vec::with_capacity(lines.len());
        for line in lines {
            galleys.push(match self.by_text.get(line) {
                Some(galley) => Arc::clone(galley),
                None => Arc::clone(self.by_text.entry(line.to_owned()).or_insert(lay_out(line))),
            });
        }
        let job = LayoutJob::simple(text.to_owned(), font(), Color32::PLACEHOLDER, width);
        let mut whole = Galley::concat(Arc::new(job), &galleys, ui.pixels_per_point());
        let mut number = 0;
        let mut shift = 0.0;
        let mut starts_line = true;
        for row in &mut whole.rows {
            row.pos.y += shift;
            if !starts_line {
                row.pos.x += indent.round();
            }
            starts_line = row.ends_with_newline;
            if starts_line {
                shift += gaps.get(&number).unwrap_or(&0.0);
                number += 1;
            }
        }
        whole.rect.max.x = width;
        whole.rect.max.y += shift + gaps.get(&number).unwrap_or(&0.0);
        whole.mesh_bounds |= whole.rect;
        let galley = Arc::new(whole);
        self.last = Some(Whole {
            galley: Arc::clone(&galley),
            width,
            gaps: gaps.clone(),
        });
        galley
    }
}

fn font() -> FontId {
    FontId::monospace(13.0)
}

fn coloured(ui: &Ui, line: &str, wrap: f32) -> LayoutJob {
    let palette = theme::palette(ui);
    let mut job = LayoutJob {
        keep_trailing_whitespace: true,
        first_row_min_height: LINE_HEIGHT,
        ..LayoutJob::default()
    };
    job.wrap.max_width = wrap;
    let mut add = |text: &str, colour| {
        // Each code but the first stands a little apart from the value before it.
        let gap = if colour == palette.subfield_code && job.text.contains('$') {
            7.0
        } else {
            0.0
        };
        let format = TextFormat {
            line_height: Some(LINE_HEIGHT),
            valign: Align::Center,
            ..TextFormat::simple(font(), colour)
        };
        job.append(text, gap, format);
    };
    let is_read = match read_leader_line(line) {
        Some(leader) => leader.is_ok(),
        None => read_field_line(line).is_ok(),
    };
    let tag = match line.get(..TAG.len()) {
        Some(tag) if is_read && !tag.contains('$') => tag,
        _ => {
            add(line, palette.text);
            return job;
        }
    };
    add(tag, palette.accent);
    let starts = subfield_starts(line);
    match starts.first() {
        Some(&first) => add(&line[tag.len()..first], palette.quiet),
        None => add(&line[tag.len()..], palette.text),
    }
    for (rank, &start) in starts.iter().enumerate() {
        let subfield = &line[start..starts.get(rank + 1).copied().unwrap_or(line.len())];
        let code_length = subfield.chars().take(2).map(char::len_utf8).sum();
        let (code, value) = subfield.split_at(code_length);
        add(code, palette.subfield_code);
        add(value, palette.text);
    }
    job
}
