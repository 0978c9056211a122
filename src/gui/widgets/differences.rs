//! A record's fields before and after a change, with the words that differ marked.

use egui::{Color32, Stroke, TextFormat, Ui};

use crate::gui::theme;
use crate::record::{Field, Record, diff};

/// A field as a cataloguer reads it. Invisible characters are spelled out, since a change may be all about them.
pub fn readable(field: &Field) -> String {
    let values = field.subfields.iter().map(|subfield| {
        if field.data().is_some() {
            format!(" {}", subfield.value)
        } else {
            format!(" ${} {}", subfield.code, subfield.value)
        }
    });
    let indicators = if field.data().is_some() {
        String::new()
    } else {
        format!(
            " {}{}",
            field.indicators[0].notation(),
            field.indicators[1].notation()
        )
    };
    let line = format!("{}{indicators}{}", field.tag, values.collect::<String>());
    line.replace(['\u{98}', '\u{88}'], "‹")
        .replace(['\u{9c}', '\u{89}'], "›")
        .replace(char::is_control, "¤")
}

/// At most `context` words stand on each side of those that differ.
pub fn differences(ui: &mut Ui, before: &Record, after: &Record, context: usize) {
    let palette = theme::palette(ui);
    ui.spacing_mut().item_spacing.y = 2.0;
    for difference in diff::differences(before, after) {
        let [old, new] =
            [&difference.before, &difference.after].map(|field| field.as_ref().map(readable));
        let sides = [
            ("−", &old, &new, palette.error, palette.error_wash),
            ("+", &new, &old, palette.added, palette.added_wash),
        ];
        for (sign, text, other, colour, wash) in sides {
            let Some(text) = text else { continue };
            let (words, others): (Vec<_>, Vec<_>) = (
                text.split_inclusive(' ').collect(),
                other
                    .iter()
                    .flat_map(|other| other.split_inclusive(' '))
                    .collect(),
            );
            let same = |(one, other): &(&&str, &&str)| one.trim_end() == other.trim_end();
            let start = words.iter().zip(&others).take_while(same).count();
            let end = words.len()
                - words[start..]
                    .iter()
                    .rev()
                    .zip(others[start..].iter().rev())
                    .take_while(same)
                    .count();
            let format = |color, background| TextFormat {
                font_id: theme::small(),
                color,
                background,
                ..TextFormat::default()
            };
            let changed = TextFormat {
                underline: if other.is_some() {
                    Stroke::new(1.0, colour)
                } else {
                    Stroke::NONE
                },
                ..format(colour, wash)
            };
            let from = start.saturating_sub(context);
            let to = end.saturating_add(context).min(words.len());
            let opening = if from > 0 { "… " } else { "" };
            let closing = if to < words.len() { "…" } else { "" };
            let unchanged = format(palette.text, Color32::TRANSPARENT);
            let runs = [
                (format!("{sign}  "), format(colour, Color32::TRANSPARENT)),
                (
                    opening.to_owned() + &words[from..start].concat(),
                    unchanged.clone(),
                ),
                (words[start..end].concat(), changed),
                (words[end..to].concat() + closing, unchanged),
            ];
            ui.add(egui::Label::new(super::bidi::paragraph(ui, runs)).wrap());
        }
        ui.add_space(4.0);
    }
}
