//! The findings on the record, a line each. The one at hand shows its source and what can be done about it.

use egui::{Frame, Label, Margin, Response, RichText, Sense, Ui};

use crate::dialect::Dialect;
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::index::summary::RuleKey;
use crate::rules::{Finding, Severity};
use crate::session::Document;
use crate::session::editor::{Editor, Placed};

/// More would bury the first ones, and slow the typing.
const MOST: usize = 40;

/// `revealed` is the index of a finding to scroll to.
pub fn list(
    ui: &mut Ui,
    document: &Document,
    editor: &Editor,
    revealed: Option<usize>,
    requests: &mut Requests,
) {
    let (hints, faults): (Vec<_>, Vec<_>) = editor
        .shown_findings()
        .partition(|(_, placed)| placed.finding.severity == Severity::Hint);
    ui.spacing_mut().item_spacing.y = 3.0;
    if faults.is_empty()
        && matches!(
            editor.draft.dialect(),
            Dialect::Unimarc | Dialect::Intermarc
        )
    {
        let is_unfinished = editor
            .findings
            .iter()
            .any(|placed| placed.finding.severity > Severity::Hint);
        let text = if is_unfinished {
            theme::quiet(ui, t!("findings-later"))
        } else {
            RichText::new(format!("✔ {}", t!("findings-none"))).color(theme::palette(ui).added)
        };
        ui.label(text);
    }
    for (heading, group) in [
        (t!("findings-to-review", count = faults.len()), faults),
        (t!("findings-hints", count = hints.len()), hints),
    ] {
        if !group.is_empty() {
            ui.add_space(2.0);
            ui.label(RichText::new(heading).font(theme::bold_body()));
        }
        for &(index, placed) in group.iter().take(MOST) {
            let drawn = ui
                .push_id(index, |ui| {
                    entry(ui, document, editor, index, placed, requests);
                })
                .response;
            if revealed == Some(index) {
                drawn.scroll_to_me(None);
            }
        }
        if group.len() > MOST {
            ui.label(theme::quiet(ui, t!("and-more", count = group.len() - MOST)));
        }
    }
    if !editor.dismissed.is_empty()
        && widgets::link(ui, &t!("findings-restore", count = editor.dismissed.len())).clicked()
    {
        requests.push(Command::Undismiss);
    }
    ui.add_space(4.0);
}

fn entry(
    ui: &mut Ui,
    document: &Document,
    editor: &Editor,
    index: usize,
    placed: &Placed,
    requests: &mut Requests,
) {
    let palette = theme::palette(ui);
    let finding = &placed.finding;
    let is_at_hand = editor.finding_at_hand() == Some(finding);
    let (sign, colour) = palette.of_severity(finding.severity);
    let frame = Frame::new()
        .inner_margin(Margin::symmetric(4, 1))
        .corner_radius(theme::RADIUS);
    let frame = if is_at_hand {
        frame.fill(palette.desk).stroke((1.0, palette.border))
    } else {
        frame.stroke((1.0, palette.panel))
    };
    frame.show(ui, |ui| {
        ui.take_available_width();
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.add_sized(
                [14.0, 17.0],
                Label::new(RichText::new(sign).font(theme::small()).color(colour)),
            )
            .on_hover_text(finding.severity.label().to_string());
            ui.vertical(|ui| {
                let mut text = widgets::bidi::plain(
                    ui,
                    finding.message.to_string(),
                    theme::label(),
                    palette.text,
                );
                // A fault's whole text stands once, beside its row.
                let is_beside_row = placed.cell.is_some() && finding.severity > Severity::Hint;
                if is_beside_row || !is_at_hand {
                    text.wrap.max_rows = 1;
                    text.wrap.break_anywhere = true;
                }
                let message = Label::new(ui.painter().layout_job(text)).sense(Sense::CLICK);
                if ui
                    .add(message)
                    .on_hover_cursor(egui::CursorIcon::PointingHand)
                    .clicked()
                {
                    requests.push(FormRequest::GoToFinding(index));
                }
                if !is_at_hand {
                    return;
                }
                let place = finding
                    .place
                    .code(editor.record())
                    .map_or(String::new(), |code| format!(" ${code}"));
                let source = [
                    format!("{}{place}", finding.place.tag(editor.record())),
                    finding.source.to_string(),
                ]
                .join(" · ");
                ui.label(theme::quiet(ui, source.trim_end_matches(" · ")).font(theme::tiny()))
                    .on_hover_text(&*finding.rule);
                ui.spacing_mut().interact_size.y = 22.0;
                ui.horizontal_wrapped(|ui| answers(ui, document, editor, finding, requests));
                ui.scope(|ui| effect(ui, finding, editor));
            });
        });
    });
}

fn answers(
    ui: &mut Ui,
    document: &Document,
    editor: &Editor,
    finding: &Finding,
    requests: &mut Requests,
) {
    ui.spacing_mut().item_spacing = egui::vec2(5.0, 4.0);
    if finding.fix.is_some() {
        let label = format!("{} ({})", t!("fix"), Command::Fix.shortcut());
        fix_button(widgets::small_button(ui, &label), finding, editor, requests);
        let count = document
            .totals()
            .fixable
            .get(&RuleKey::of(&finding.rule))
            .copied()
            .unwrap_or(0);
        if count > 1 && widgets::small_button(ui, &t!("fix-in-batch", count = count)).clicked() {
            requests.push(Request::FixBatch(finding.rule.to_string()));
        }
    }
    let label = if finding.place.is_missing() {
        t!("dismiss-missing")
    } else if document
        .checker()
        .profile
        .may_be_as_on_source(finding, editor.record())
    {
        t!("dismiss")
    } else {
        t!("dismiss-other")
    };
    if widgets::small_button(ui, &label)
        .on_hover_text(t!("dismiss-help", key = Command::Dismiss.shortcut()))
        .clicked()
    {
        requests.push(FormRequest::Dismiss(Box::new(finding.clone())));
    }
}

/// The record before and after the finding's fix.
fn effect(ui: &mut Ui, finding: &Finding, editor: &Editor) {
    if let Some(fix) = &finding.fix {
        let mut after = editor.record().clone();
        fix.apply(&mut after);
        widgets::differences(ui, editor.record(), &after, 3);
    }
}

pub fn fix_button(button: Response, finding: &Finding, editor: &Editor, requests: &mut Requests) {
    if button
        .on_hover_ui(|ui| effect(ui, finding, editor))
        .clicked()
    {
        requests.push(FormRequest::Fix(Box::new(finding.clone())));
    }
}
