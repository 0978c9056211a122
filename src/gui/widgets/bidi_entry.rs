//! Arabic and Hebrew in an entry. The text is drawn in reading order, and each of its letters is
//! told where its caret stands, so that egui's editing works on the text as it is stored.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::text::{CCursor, CCursorRange, LayoutJob};
use egui::text_edit::TextEditOutput;
use egui::{Galley, Pos2, TextFormat, Ui};

use super::bidi::{self, LEFT_TO_RIGHT_MARK, Piece};

/// Lays out one line of an entry. A `$` starts afresh from the left, as a subfield does.
pub fn lay_out(ui: &Ui, job: LayoutJob) -> Arc<Galley> {
    if !bidi::has_right_to_left(&job.text) || job.text.contains('\n') {
        return ui.painter().layout_job(job);
    }
    // The text with its marks; and for each stored letter, its byte there and its look.
    let mut marked = String::new();
    let mut letters: Vec<(usize, &TextFormat)> = Vec::new();
    for section in &job.sections {
        let range = section.byte_range.start.0..section.byte_range.end.0;
        for letter in job.text[range].chars() {
            if letter == '$' {
                marked.push(LEFT_TO_RIGHT_MARK);
            }
            letters.push((marked.len(), &section.format));
            marked.push(letter);
        }
    }
    let format_at = |byte: usize| {
        let rank = letters.partition_point(|(start, _)| *start < byte);
        letters[rank.min(letters.len() - 1)].1
    };
    let pieces = bidi::arrange(&marked, job.wrap.max_width - 8.0, |word| {
        bidi::width(ui, &marked[word.clone()], &format_at(word.start).font_id)
    });
    let mut shown = LayoutJob {
        keep_trailing_whitespace: true,
        ..LayoutJob::default()
    };
    let mut rows = vec![RowCarets::default()];
    for piece in &pieces {
        if piece.is_right_to_left {
            shown.append(&piece.text, 0.0, format_at(piece.start).clone());
        } else {
            // A subfield's code and the word after it are one piece, in two colours.
            for (at, letter) in piece.text.char_indices() {
                shown.append(
                    &letter.to_string(),
                    0.0,
                    format_at(piece.start + at).clone(),
                );
            }
        }
        if piece.text == "\n" {
            rows.push(RowCarets::default());
        } else if let Some(row) = rows.last_mut() {
            row.add(ui, piece, format_at(piece.start));
        }
    }
    let mut galley = Arc::unwrap_or_clone(ui.painter().layout_job(shown));
    let Some(&model) = galley.rows.iter().find_map(|row| row.glyphs.first()) else {
        return ui.painter().layout_job(job);
    };
    let row_starts: Vec<_> = pieces.iter().filter(|piece| piece.text == "\n").collect();
    let mut stored = job.text.chars().zip(&letters).peekable();
    for (rank, (placed, carets)) in galley.rows.iter_mut().zip(rows).enumerate() {
        let end = row_starts.get(rank).map_or(marked.len(), |next| next.start);
        let row = Arc::make_mut(&mut placed.row);
        row.glyphs.clear();
        let mut after = 0.0;
        while let Some((letter, (byte, _))) = stored.next_if(|(_, (byte, _))| *byte < end) {
            let edges = carets.edges.get(byte).copied().unwrap_or([after; 2]);
            let mut glyph = model;
            glyph.chr = letter;
            glyph.pos.x = edges[0];
            glyph.advance_width = edges[1] - edges[0];
            glyph.first_vertex = row.visuals.glyph_vertex_range.end as u32;
            row.glyphs.push(glyph);
            after = edges[1];
        }
        // egui puts the caret that follows the last letter here.
        row.size.x = after;
        placed.ends_with_newline = false;
    }
    galley.job = Arc::new(job);
    Arc::new(galley)
}

#[derive(Default)]
struct RowCarets {
    width: f32,
    /// By a letter's byte: where the caret is before it, and after it.
    edges: BTreeMap<usize, [f32; 2]>,
}

impl RowCarets {
    /// Adds the next piece from the left.
    fn add(&mut self, ui: &Ui, piece: &Piece, format: &TextFormat) {
        let measure = |end: usize| bidi::width(ui, &piece.text[..end], &format.font_id);
        let whole = measure(piece.text.len());
        for (at, letter) in piece.text.char_indices() {
            let edges = [at, at + letter.len_utf8()].map(|end| {
                let into = measure(end).min(whole);
                if piece.is_right_to_left {
                    self.width + whole - into
                } else {
                    self.width + into
                }
            });
            self.edges.insert(piece.start + at, edges);
        }
        self.width += whole;
    }
}

/// egui looks for the letter under the pointer from the left. To be called once the entry is shown.
pub fn follow_pointer(ui: &Ui, output: &mut TextEditOutput) {
    let response = &output.response.response;
    let (from, is_plain) = ui.input(|input| {
        let is_plain = !input.modifiers.shift
            && !input
                .pointer
                .button_double_clicked(egui::PointerButton::Primary);
        (input.pointer.press_origin(), is_plain)
    });
    let to = response.interact_pointer_pos();
    // A quick click is pressed and released within one frame.
    let from = if response.clicked() { to } else { from };
    if let (Some(from), Some(to)) = (from, to)
        && is_plain
        && bidi::has_right_to_left(output.galley.text())
    {
        let [from, to] =
            [from, to].map(|at| nearest(&output.galley, at - output.galley_pos.to_vec2()));
        let range = CCursorRange::two(from, to);
        output.state.cursor.set_char_range(Some(range));
        output.state.clone().store(ui.ctx(), response.id);
    }
}

fn nearest(galley: &Galley, at: Pos2) -> CCursor {
    let row_start = galley.cursor_begin_of_row(&galley.cursor_from_pos(at.to_vec2()));
    let row = &galley.rows[galley.layout_from_cursor(row_start).row];
    let carets = row
        .glyphs
        .iter()
        .map(|glyph| glyph.pos.x)
        .chain([row.size.x]);
    let distances = carets.map(|x| (row.pos.x + x - at.x).abs()).enumerate();
    let closest = distances.min_by(|one, other| one.1.total_cmp(&other.1));
    CCursor::new(row_start.index.0 + closest.map_or(0, |(column, _)| column))
}
