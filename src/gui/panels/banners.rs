//! What must be known before the record is read: about its file, its dialect and its repairs.

use egui::{Frame, Margin, RichText, Ui};

use crate::dialect::Dialect;
use crate::form::View;
use crate::gui::command::Command;
use crate::gui::request::Requests;
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::index::filter::Filter;
use crate::session::desk::Desk;

pub fn banners(ui: &mut Ui, desk: &Desk, requests: &mut Requests) {
    let mut banner = |ui: &mut Ui, warns: bool, text: String, command: Option<Command>| {
        if show(ui, warns, &text, command.map(Command::label)) {
            command
                .into_iter()
                .for_each(|command| requests.command(command));
        }
    };
    if desk.batch.file.is_some() && desk.lock.is_none() {
        banner(ui, true, t!("open-elsewhere"), None);
    }
    if let Some(remark) = &desk.remark {
        banner(ui, true, sentence(&remark.to_string()), None);
    }
    if desk.list.totals.doubtful > 0 {
        banner(
            ui,
            true,
            t!("banner-doubtful", count = desk.list.totals.doubtful),
            Some(Command::Reread),
        );
    }
    let position = desk.current.and_then(|id| desk.batch.now().position(id));
    if let Some((cause, position)) = desk.unreadable.as_ref().zip(position) {
        banner(
            ui,
            true,
            format!(
                "{} {}",
                sentence(&position.describe(cause).to_string()),
                t!("banner-unreadable")
            ),
            None,
        );
        let bytes = desk
            .current
            .and_then(|id| desk.batch.now().source(id))
            .map(|source| source.bytes)
            .unwrap_or_default();
        let start = bytes[..bytes.len().min(1500)].escape_ascii().to_string();
        Frame::new().inner_margin(16).show(ui, |ui| {
            ui.add(egui::Label::new(RichText::new(start).font(theme::code())).selectable(true))
        });
    }
    let Some(editor) = &desk.editor else {
        if desk.list.total == 0 {
            banner(ui, false, t!("banner-empty"), Some(Command::New));
        }
        return;
    };
    match editor.draft.dialect() {
        Dialect::Unimarc | Dialect::Intermarc if desk.view == View::Fields => {
            banner(ui, false, t!("banner-fields"), Some(Command::ToggleFields))
        }
        Dialect::Unimarc => {}
        Dialect::Intermarc => banner(ui, false, t!("banner-intermarc"), Some(Command::ToUnimarc)),
        other => banner(
            ui,
            false,
            t!("banner-other-dialect", dialect = other.label()),
            None,
        ),
    }
    let repairs: Vec<_> = editor
        .notes
        .iter()
        .filter(|note| !["charset-doubtful", "padding-skipped"].contains(&note.message.id))
        .collect();
    if let Some(position) = position.filter(|_| !repairs.is_empty()) {
        let mut lines: Vec<_> = repairs
            .iter()
            .take(2)
            .map(|note| sentence(&position.describe(note).to_string()))
            .collect();
        lines.extend((repairs.len() > 2).then(|| t!("and-more", count = repairs.len() - 2)));
        let all = repairs
            .iter()
            .map(|note| sentence(&note.describe().to_string()))
            .collect::<Vec<_>>()
            .join("\n");
        if show(
            ui,
            true,
            &lines.join("\n"),
            (repairs.len() > 2).then(|| t!("details")),
        ) {
            requests.push(|app| app.show_message(t!("filter-repaired"), all));
        }
    } else if desk.list.totals.repaired > desk.list.totals.doubtful
        && desk.list.filter == Filter::All
        && desk.list.visible.first() == desk.current.as_ref()
    {
        let text = match (desk.list.totals.repaired, desk.list.totals.unreadable) {
            (count, 0) => t!("banner-all-repaired", count = count),
            (count, unreadable) => t!("banner-repaired", count = count, unreadable = unreadable),
        };
        if show(
            ui,
            desk.list.totals.unreadable > 0,
            &text,
            Some(t!("banner-show-them")),
        ) {
            requests.push(|app| app.narrow_list(|list| list.filter = Filter::Repaired));
        }
    }
}

/// A clause of the readers' reports, made to stand alone.
fn sentence(clause: &str) -> String {
    let mut letters = clause.trim_end_matches('.').chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .chain(['.'])
        .collect()
}

/// Says whether the banner's link was clicked.
fn show(ui: &mut Ui, warns: bool, text: &str, link: Option<String>) -> bool {
    let palette = theme::palette(ui);
    let (sign, fill) = if warns {
        ("▲  ", palette.warning_wash)
    } else {
        ("", palette.selected)
    };
    ui.spacing_mut().item_spacing.y = 1.0;
    let frame = Frame::new()
        .fill(fill)
        .inner_margin(Margin::symmetric(16, 5));
    let content = |ui: &mut Ui| {
        ui.take_available_width();
        ui.spacing_mut().interact_size.y = 18.0;
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(format!("{sign}{text}")).font(theme::label()));
            link.is_some_and(|link| widgets::link(ui, &link).clicked())
        })
    };
    frame.show(ui, content).inner.inner
}
