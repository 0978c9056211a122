//! The page that opens a preview: the warnings, then for each stage a table of what it touches.

use egui::{Align2, Color32, RichText, Sense, Ui, vec2};

use crate::gui::theme;
use crate::i18n::t;
use crate::recipe::totals::{StageTotals, Totals};
use crate::record::Tag;
use crate::unimarc::dictionary;

const LINE_HEIGHT: f32 = 20.0;
const COLUMN_WIDTH: f32 = 82.0;

pub fn show(ui: &mut Ui, totals: &Totals, name_of: impl Fn(Tag) -> String) {
    ui.spacing_mut().item_spacing.y = 2.0;
    // They come first, since the last steps of a long recipe are out of view.
    for warning in totals.warnings() {
        ui.label(RichText::new(format!("▲ {warning}")).color(theme::palette(ui).warning));
        ui.add_space(6.0);
    }
    for (stage, totals) in totals.stages() {
        ui.label(RichText::new(totals.heading(stage).to_string()).font(theme::bold_body()));
        if !totals.tags.is_empty() {
            table(ui, totals, &name_of);
        }
        ui.add_space(12.0);
    }
}

/// "606 Topical name used as subject"
pub fn unimarc_name(tag: Tag) -> String {
    dictionary::field(tag).map_or(tag.to_string(), |field| {
        format!("{tag}  {}", field.name.get())
    })
}

fn table(ui: &mut Ui, totals: &StageTotals, name_of: impl Fn(Tag) -> String) {
    let palette = theme::palette(ui);
    let width = COLUMN_WIDTH.min(ui.available_width() / 7.0);
    let groups = [t!("totals-fields"), t!("totals-subfields")];
    line(
        ui,
        "",
        &groups.map(|name| (name, palette.text)),
        3.0 * width,
    );
    let kinds = [
        t!("totals-added"),
        t!("totals-changed"),
        t!("totals-removed"),
    ]
    .map(|name| (name, palette.quiet));
    line(ui, "", &[kinds.clone(), kinds].concat(), width);
    for (&tag, row) in &totals.tags {
        let mut cells = Vec::new();
        for counts in [row.fields, row.subfields] {
            for (count, colour) in [
                (counts.added, palette.added),
                (counts.changed, palette.text),
                (counts.removed, palette.error),
            ] {
                cells.push(if count == 0 {
                    ("·".to_owned(), palette.quiet)
                } else {
                    (count.to_string(), colour)
                });
            }
        }
        line(ui, &name_of(tag), &cells, width);
    }
}

/// A name at the left, and cells of one `width` at the right. A screen reader gets it as one label.
fn line(ui: &mut Ui, name: &str, cells: &[(String, Color32)], width: f32) {
    let palette = theme::palette(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), LINE_HEIGHT), Sense::hover());
    let texts: Vec<_> = cells.iter().map(|(text, _)| text.as_str()).collect();
    response.accessible_name(format!("{name} {}", texts.join(" ")));
    let font = theme::small();
    let left = rect.right() - width * cells.len() as f32;
    let galley = crate::gui::widgets::line(ui, name, font.clone(), left - rect.left());
    ui.painter().galley(
        rect.left_center() - vec2(0.0, galley.size().y / 2.0),
        galley,
        palette.text,
    );
    for (rank, (text, colour)) in cells.iter().enumerate() {
        let centre = egui::pos2(left + width * (rank as f32 + 0.5), rect.center().y);
        ui.painter()
            .text(centre, Align2::CENTER_CENTER, text, font.clone(), *colour);
    }
    if !name.is_empty() {
        ui.painter()
            .hline(rect.x_range(), rect.top() - 1.0, (1.0, palette.border));
    }
}
