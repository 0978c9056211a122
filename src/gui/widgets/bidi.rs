//! Reading order for Arabic and Hebrew. egui shapes each word rightly, but sets words from left to right.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{Color32, FontId, TextFormat, Ui};
use unicode_bidi::{BidiClass, BidiInfo, Level, bidi_class};

use crate::isbd::BETWEEN_AREAS;

/// Counts as a Latin letter in the ordering, and is not drawn.
pub const LEFT_TO_RIGHT_MARK: char = '\u{200e}';

fn is_right_to_left(letter: char) -> bool {
    letter > '\u{58f}' && matches!(bidi_class(letter), BidiClass::R | BidiClass::AL)
}

pub fn has_right_to_left(text: &str) -> bool {
    !text.is_ascii() && text.chars().any(is_right_to_left)
}

pub fn width(ui: &Ui, text: &str, font: &FontId) -> f32 {
    ui.painter()
        .layout_no_wrap(text.to_owned(), font.clone(), Color32::PLACEHOLDER)
        .size()
        .x
}

/// A word, a sign between words, or a line break.
pub struct Piece {
    /// The byte at which it stood.
    pub start: usize,
    pub text: String,
    pub is_right_to_left: bool,
}

/// `text` cut into lines of `limit` at most, each put in display order.
pub fn arrange(text: &str, limit: f32, measure: impl Fn(Range<usize>) -> f32) -> Vec<Piece> {
    let info = BidiInfo::new(text, None);
    let mut pieces = Vec::new();
    for paragraph in &info.paragraphs {
        let mut lines = vec![paragraph.range.start];
        let mut used = 0.0;
        let mut at = paragraph.range.start;
        for word in text[paragraph.range.clone()].split_inclusive(' ') {
            let room = measure(at..at + word.len());
            if used > 0.0 && used + room > limit {
                lines.push(at);
                used = 0.0;
            }
            used += room;
            at += word.len();
        }
        for (rank, &start) in lines.iter().enumerate() {
            if rank > 0 {
                pieces.push(Piece {
                    start,
                    text: "\n".to_owned(),
                    is_right_to_left: false,
                });
            }
            let (levels, runs) =
                info.visual_runs(paragraph, start..lines.get(rank + 1).copied().unwrap_or(at));
            for run in runs {
                let mut words = split(text, run.clone(), levels[run.start]);
                if levels[run.start].is_rtl() {
                    words.reverse();
                }
                pieces.extend(words);
            }
        }
    }
    pieces
}

/// Words stay whole; each sign between them is a piece, mirrored if it is read from the right.
fn split(text: &str, run: Range<usize>, level: Level) -> Vec<Piece> {
    let is_in_word = |letter: char| {
        letter.is_alphanumeric()
            || matches!(
                bidi_class(letter),
                BidiClass::NSM | BidiClass::BN | BidiClass::AL | BidiClass::R
            )
    };
    let mut pieces: Vec<Piece> = Vec::new();
    for (offset, letter) in text[run.clone()]
        .char_indices()
        .filter(|(_, letter)| *letter != LEFT_TO_RIGHT_MARK)
    {
        match pieces.last_mut() {
            Some(Piece { text: word, .. }) if is_in_word(letter) && word.ends_with(is_in_word) => {
                word.push(letter);
            }
            _ => {
                let mirror = [('(', ')'), ('[', ']'), ('«', '»'), ('<', '>')]
                    .into_iter()
                    .flat_map(|(one, other)| [(one, other), (other, one)])
                    .find(|pair| level.is_rtl() && pair.0 == letter);
                pieces.push(Piece {
                    start: run.start + offset,
                    text: mirror.map_or(letter, |pair| pair.1).to_string(),
                    is_right_to_left: level.is_rtl(),
                });
            }
        }
    }
    pieces
}

/// A paragraph's runs, wrapped to `limit` and in display order, each piece with what its run carried. The paragraph,
/// its ISBD areas and its subfields go from left to right, whatever is inside each.
pub fn reordered<T: Copy>(
    ui: &Ui,
    mut runs: Vec<(String, TextFormat, T)>,
    limit: f32,
) -> Vec<(String, TextFormat, T)> {
    if !runs.iter().any(|run| has_right_to_left(&run.0)) {
        return runs;
    }
    for (text, ..) in &mut runs {
        *text = with_boundaries(text);
    }
    runs[0].0.insert(0, LEFT_TO_RIGHT_MARK);
    let whole: String = runs.iter().map(|run| run.0.as_str()).collect();
    let ends: Vec<_> = runs
        .iter()
        .scan(0, |end, run| {
            Some(*end + run.0.len()).inspect(|next| *end = *next)
        })
        .collect();
    let run_at = |byte: usize| &runs[ends.partition_point(|&end| end <= byte).min(runs.len() - 1)];
    let pieces = arrange(&whole, limit - 8.0, |word| {
        width(ui, &whole[word.clone()], &run_at(word.start).1.font_id)
    });
    pieces
        .into_iter()
        .map(|Piece { start, text, .. }| (text, run_at(start).1.clone(), run_at(start).2))
        .collect()
}

fn with_boundaries(text: &str) -> String {
    // After an area that has its own full stop, the dash is a run by itself.
    let area_mark = if text == &BETWEEN_AREAS[1..] {
        text
    } else {
        BETWEEN_AREAS
    };
    [area_mark, " = ", "$"]
        .iter()
        .fold(text.to_owned(), |text, sign| {
            text.replace(sign, &format!("{LEFT_TO_RIGHT_MARK}{sign}"))
        })
}

/// [`reordered`] runs, as wide as the room that is left.
pub fn paragraph(ui: &Ui, runs: impl IntoIterator<Item = (String, TextFormat)>) -> LayoutJob {
    let mut job = LayoutJob::default();
    job.wrap.max_width = ui.available_width();
    let runs = runs
        .into_iter()
        .map(|(text, format)| (text, format, ()))
        .collect();
    for (text, format, ()) in reordered(ui, runs, ui.available_width()) {
        job.append(&text, 0.0, format);
    }
    job
}

/// A [`paragraph`] in one font and colour.
pub fn plain(ui: &Ui, text: String, font: FontId, colour: Color32) -> LayoutJob {
    paragraph(ui, [(text, TextFormat::simple(font, colour))])
}

/// Wrapped to `limit`, in display order.
pub fn wrapped(ui: &Ui, text: &str, font: &FontId, limit: f32) -> String {
    arrange(text, limit, |word| width(ui, &text[word], font))
        .into_iter()
        .map(|piece| piece.text)
        .collect()
}

/// As many of the first words as fit `limit`, in display order. Other text is left as it is.
pub fn fitted(ui: &Ui, text: &str, font: &FontId, limit: f32) -> String {
    if !has_right_to_left(text) {
        return text.to_owned();
    }
    let wrapped = wrapped(ui, text, font, limit - 14.0);
    wrapped
        .split_once('\n')
        .map_or(wrapped.clone(), |(first, _)| format!("…{first}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, limit: f32) -> String {
        arrange(text, limit, |word| text[word].chars().count() as f32)
            .into_iter()
            .map(|piece| piece.text)
            .collect()
    }

    #[test]
    fn hebrew_words_run_from_the_right_and_the_rest_does_not() {
        assert_eq!(
            shown("Vol. 2 : ספר (חדש) טוב / Cohen", 99.0),
            "Vol. 2 : טוב (חדש) ספר / Cohen"
        );
    }

    #[test]
    fn a_mark_keeps_the_next_area_or_subfield_out_of_a_hebrew_one() {
        assert_eq!(
            shown("\u{200e}ספר, 1990\u{200e}. – 183 p.", 99.0),
            "1990 ,ספר. – 183 p."
        );
        assert_eq!(
            shown(&with_boundaries("Vol. ספר, 1990. – 183 p."), 99.0),
            "Vol. 1990 ,ספר. – 183 p."
        );
        assert_eq!(
            shown(&with_boundaries("200 $a ספר חדש $9 טוב"), 99.0),
            "200 $a חדש ספר $9 טוב"
        );
    }

    #[test]
    fn an_area_that_has_its_own_full_stop_is_closed_too() {
        let runs = ["Vol. ספר חדש.", " – ", "183 p."].map(with_boundaries);
        assert_eq!(shown(&runs.concat(), 99.0), "Vol. חדש ספר. – 183 p.");
    }

    #[test]
    fn the_first_words_stay_on_the_first_line() {
        assert_eq!(shown("אחד שנים שלשה ארבע", 10.0), " שנים אחד\nארבע שלשה");
    }
}
