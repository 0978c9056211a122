//! One line of a list of headings: its text, what tells it from its namesakes, and where it comes from.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Response, Role, Sense, TextFormat, Ui, WidgetInfo, vec2};

use super::{Mark, bidi};
use crate::authority::{Agency, Entry, Suggestion, Usage};
use crate::fold::words;
use crate::gui::theme;
use crate::i18n::t;
use crate::session::headings::search::Offered;

pub struct HeadingRow {
    pub text: String,
    /// Quiet, after the text.
    pub detail: String,
    /// Quiet, at the right.
    pub aside: String,
}

fn joined(parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(" · ")
}

fn kind_of(entry: &Entry) -> String {
    match entry.usage {
        Usage::Period => t!("entity-period"),
        _ => entry.heading.kind.label().to_string(),
    }
}

/// Whose number it carries. Empty if it has none.
fn link_of(entry: &Entry) -> String {
    match entry.heading.links().number.as_deref().and_then(Agency::of) {
        Some(agency) if entry.own_number().is_none() => {
            agency.name_for(entry.heading.kind).to_owned()
        }
        _ if entry.numbers().next().is_some() => t!("link-mark-own"),
        _ => String::new(),
    }
}

impl HeadingRow {
    pub fn of_entry(entry: &Entry) -> Self {
        let number = entry
            .own_number()
            .or_else(|| entry.numbers().next())
            .unwrap_or_default();
        let issn = entry
            .heading
            .links()
            .standard
            .iter()
            .filter(|number| !number.starts_with("ISNI"));
        let issn = issn.map(|issn| format!("ISSN {issn}"));
        Self {
            text: entry.heading.text(),
            detail: joined(
                [kind_of(entry), entry.note().to_owned()]
                    .into_iter()
                    .chain(issn),
            ),
            aside: format!("{} {number}", link_of(entry)),
        }
    }

    fn of_suggestion(suggestion: &Suggestion) -> Self {
        let mut row = Self::of_entry(&suggestion.entry);
        if let Some(variant) = &suggestion.variant {
            row.detail = joined([t!("suggestion-for", variant = variant), row.detail]);
        }
        let origin = suggestion.origin.label().to_string();
        let uses = match suggestion.uses {
            0 => String::new(),
            count => t!("suggestion-uses", count = count),
        };
        let link = match link_of(&suggestion.entry) {
            name if name.is_empty() || name == origin => String::new(),
            name => format!("✓ {name}"),
        };
        row.aside = joined([link, uses, origin]);
        row
    }

    pub fn of(offered: &Offered, typed: &str) -> Self {
        match offered {
            Offered::Ready(suggestion, _) => Self::of_suggestion(suggestion),
            Offered::ToFetch(summary, source) => {
                let start = words(typed);
                let typed_form = summary
                    .forms
                    .iter()
                    .find(|form| words(form).starts_with(&start));
                let variant = typed_form.filter(|form| **form != summary.text);
                let variant = variant.map(|variant| t!("suggestion-for", variant = variant));
                let kind = match summary.kind {
                    _ if summary.is_mesh => Some("FMeSH".to_owned()),
                    kind => kind.map(|kind| kind.label().to_string()),
                };
                Self {
                    text: summary.text.clone(),
                    detail: joined(variant.into_iter().chain(kind)),
                    aside: source.name.clone(),
                }
            }
        }
    }

    /// The start of the text that was `typed` is bold.
    pub fn show(&self, ui: &mut Ui, typed: &str, mark: Mark) -> Response {
        let palette = theme::palette(ui);
        let is_highlighted = mark == Mark::Selected;
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), theme::CELL_HEIGHT), Sense::CLICK);
        response.widget_info(|| {
            let name = joined([&self.text, &self.detail, &self.aside].map(String::clone));
            WidgetInfo::selected(Role::Button, true, is_highlighted, name)
        });
        if is_highlighted {
            ui.painter().rect_filled(rect, 4, palette.selected);
        } else if response.hovered() {
            ui.painter().rect_filled(rect, 4, palette.hover);
        }
        let inner = rect.shrink2(vec2(8.0, 0.0));
        let aside = super::line(ui, &self.aside, theme::small(), inner.width() * 0.4);
        let width = inner.width() - aside.size().x - 12.0;
        let text = bidi::fitted(ui, &self.text, &theme::body(), width);
        let (start, rest) = text.split_at(typed_length(&text, typed));
        let mut job = LayoutJob {
            wrap: TextWrapping::truncate_at_width(width),
            ..LayoutJob::default()
        };
        job.append(
            start,
            0.0,
            TextFormat::simple(theme::bold_body(), palette.text),
        );
        job.append(rest, 0.0, TextFormat::simple(theme::body(), palette.text));
        let quiet = TextFormat {
            valign: egui::Align::Center,
            ..TextFormat::simple(theme::small(), palette.quiet)
        };
        job.append(&self.detail, 8.0, quiet);
        let main = ui.painter().layout_job(job);
        let is_cut = main.elided;
        ui.painter().galley(
            inner.left_center() - vec2(0.0, main.size().y / 2.0),
            main,
            palette.text,
        );
        ui.painter().galley(
            inner.right_center() - vec2(aside.size().x, aside.size().y / 2.0),
            aside,
            palette.quiet,
        );
        if is_cut {
            return response.on_hover_text(format!("{}\n{}", self.text, self.detail));
        }
        response
    }
}

/// How many bytes at the start of `text` spell what was typed. 0 if it does not start so.
fn typed_length(text: &str, typed: &str) -> usize {
    let typed = words(typed);
    if !words(text).starts_with(&typed) {
        return 0;
    }
    let mut ends = text.char_indices().map(|(at, _)| at).chain([text.len()]);
    ends.find(|&end| words(&text[..end]) == typed).unwrap_or(0)
}
