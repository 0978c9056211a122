//! What must be known before the record is read: about its file, its dialect and its repairs.

use egui::{Frame, Label, Margin, RichText, Ui};

use crate::copying::brief;
use crate::dialect::Dialect;
use crate::formats::{Note, NoteKind};
use crate::gui::command::Command;
use crate::gui::request::{Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::index::filter::Filter;
use crate::session::Document;
use crate::session::editor::Editor;
use crate::session::list::Narrowing;

/// How much of a record that cannot be read is shown.
const MOST_BYTES: usize = 1500;
const MOST_REPAIRS: usize = 2;

struct Banner {
    is_warning: bool,
    text: String,
    link: Option<(String, Request)>,
}

impl Banner {
    fn notice(text: String) -> Self {
        Self {
            is_warning: false,
            text,
            link: None,
        }
    }

    fn warning(text: String) -> Self {
        Self {
            is_warning: true,
            text,
            link: None,
        }
    }

    fn with_link(self, name: String, request: Request) -> Self {
        Self {
            link: Some((name, request)),
            ..self
        }
    }

    fn with_command(self, command: Command) -> Self {
        self.with_link(command.label(), command.into())
    }

    fn show(self, ui: &mut Ui, requests: &mut Requests) {
        let palette = theme::palette(ui);
        let (sign, fill) = if self.is_warning {
            ("▲  ", palette.warning_wash)
        } else {
            ("", palette.selected)
        };
        ui.spacing_mut().item_spacing.y = 1.0;
        Frame::new()
            .fill(fill)
            .inner_margin(Margin::symmetric(16, 5))
            .show(ui, |ui| {
                ui.take_available_width();
                ui.spacing_mut().interact_size.y = theme::LINE_HEIGHT;
                ui.horizontal_wrapped(|ui| {
                    ui.label(RichText::new(format!("{sign}{}", self.text)).font(theme::label()));
                    if let Some((name, request)) = self.link
                        && widgets::link(ui, &name).clicked()
                    {
                        requests.push(request);
                    }
                });
            });
    }
}

pub fn banners(ui: &mut Ui, document: &Document, requests: &mut Requests) {
    let mut banners = of_file(document);
    if let Some(editor) = document.editor() {
        banners.extend(of_dialect(editor));
        if brief::is_marked(editor.record()) {
            banners.push(Banner::notice(t!("banner-brief")).with_command(Command::RefreshRecord));
        }
        banners.extend(of_record_repairs(document, editor).or_else(|| of_batch_repairs(document)));
    } else if !document.queue().entries().is_empty() && document.list().total == 0 {
        banners.push(Banner::notice(t!("banner-look-ups")).with_command(Command::LookUps));
    } else if document.list().total == 0 {
        banners.push(Banner::notice(t!("banner-empty")).with_command(Command::New));
    }
    for banner in banners {
        banner.show(ui, requests);
    }
    unreadable_record(ui, document, requests);
}

/// For a refresh that ended while the user was at work.
pub fn refresh_banner(ui: &mut Ui, requests: &mut Requests) {
    let banner = Banner::notice(t!("banner-refresh-ready"));
    banner.with_command(Command::Refresh).show(ui, requests);
}

fn of_file(document: &Document) -> Vec<Banner> {
    let mut banners = Vec::new();
    if document.is_open_elsewhere() {
        banners.push(Banner::warning(t!("open-elsewhere")));
    }
    if let Some(remark) = document.remark() {
        banners.push(Banner::warning(sentence(remark)));
    }
    let count = document.totals().doubtful;
    if count > 0 {
        banners.push(
            Banner::warning(t!("banner-doubtful", count = count)).with_command(Command::Reread),
        );
    }
    banners
}

fn of_dialect(editor: &Editor) -> Option<Banner> {
    Some(match editor.draft.dialect() {
        Dialect::Unimarc | Dialect::UnimarcAuthority => return None,
        Dialect::Intermarc => {
            Banner::notice(t!("banner-intermarc")).with_command(Command::ToUnimarc)
        }
        other => Banner::notice(t!("banner-other-dialect", dialect = other.label())),
    })
}

fn of_record_repairs(document: &Document, editor: &Editor) -> Option<Banner> {
    let is_repair = |note: &&Note| {
        !matches!(
            note.kind,
            NoteKind::CharsetDoubtful | NoteKind::PaddingSkipped
        )
    };
    let repairs: Vec<_> = editor.notes.iter().filter(is_repair).collect();
    if repairs.is_empty() {
        return None;
    }
    let position = document.batch().now().position(editor.id)?;
    let mut lines: Vec<_> = repairs
        .iter()
        .take(MOST_REPAIRS)
        .map(|note| sentence(&position.describe(note)))
        .collect();
    if repairs.len() <= MOST_REPAIRS {
        return Some(Banner::warning(lines.join("\n")));
    }
    lines.push(t!("and-more", count = repairs.len() - MOST_REPAIRS));
    let all: Vec<_> = repairs
        .iter()
        .map(|note| sentence(&note.describe()))
        .collect();
    let details = Request::ShowMessage {
        title: t!("filter-repaired"),
        text: all.join("\n"),
    };
    Some(Banner::warning(lines.join("\n")).with_link(t!("details"), details))
}

/// Told above the first record alone.
fn of_batch_repairs(document: &Document) -> Option<Banner> {
    let totals = document.totals();
    let list = document.list();
    let is_at_start =
        list.filter == Filter::All && list.visible.first().copied() == document.current();
    if totals.repaired <= totals.doubtful || !is_at_start {
        return None;
    }
    let banner = if totals.unreadable == 0 {
        Banner::notice(t!("banner-all-repaired", count = totals.repaired))
    } else {
        Banner::warning(t!(
            "banner-repaired",
            count = totals.repaired,
            unreadable = totals.unreadable
        ))
    };
    Some(banner.with_link(
        t!("banner-show-them"),
        Request::Narrow(Narrowing::Filter(Filter::Repaired)),
    ))
}

fn unreadable_record(ui: &mut Ui, document: &Document, requests: &mut Requests) {
    let now = document.batch().now();
    if let Some(cause) = document.unreadable()
        && let Some(id) = document.current()
        && let Some(position) = now.position(id)
    {
        let text = format!(
            "{} {}",
            sentence(&position.describe(cause)),
            t!("banner-unreadable")
        );
        Banner::warning(text).show(ui, requests);
        let bytes = now
            .source(id)
            .map(|source| source.bytes)
            .unwrap_or_default();
        let start = bytes[..bytes.len().min(MOST_BYTES)]
            .escape_ascii()
            .to_string();
        let label = Label::new(RichText::new(start).font(theme::code())).selectable(true);
        Frame::new().inner_margin(16).show(ui, |ui| ui.add(label));
    }
}

/// A clause of the readers' reports, made to stand alone.
fn sentence(clause: &impl ToString) -> String {
    let clause = clause.to_string();
    let mut letters = clause.trim_end_matches('.').chars();
    let capital: String = letters
        .next()
        .map(|first| first.to_uppercase().collect())
        .unwrap_or_default();
    format!("{capital}{}.", letters.as_str())
}
