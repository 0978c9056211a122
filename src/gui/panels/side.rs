//! The right-hand column: the record as others will see it, its findings, and help on the row in hand.

use egui::{Align, Frame, Layout, Margin, Panel, RichText, ScrollArea, Ui};

use super::findings;
use super::preview::{self, Highlight};
use crate::form::Part;
use crate::form::definition::{Input, Kind};
use crate::form::heading::Syntax;
use crate::formats::{text, xml};
use crate::gui::command::Command;
use crate::gui::request::{FormRequest, Request, Requests};
use crate::gui::{theme, widgets};
use crate::i18n::t;
use crate::rda::types::Aspect;
use crate::session::Document;
use crate::session::editor::Editor;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Tab {
    #[default]
    Isbd,
    Tagged,
    Xml,
}

#[derive(Default)]
pub struct SidePanel {
    tab: Tab,
    /// For how many more frames: the finding gone to unfolds, and the room it gets follows a frame later.
    reveals_finding: u8,
    /// What the findings took when they were last drawn.
    findings_height: f32,
    /// The same for the names, subjects and items.
    overview_height: f32,
    /// The value that the preview last scrolled to.
    followed: Option<crate::record::Path>,
}

impl SidePanel {
    pub fn next_tab(&mut self) {
        self.tab = match self.tab {
            Tab::Isbd => Tab::Tagged,
            Tab::Tagged => Tab::Xml,
            Tab::Xml => Tab::Isbd,
        };
    }

    pub fn reveal_finding(&mut self) {
        self.reveals_finding = 3;
    }

    pub fn ui(&mut self, ui: &mut Ui, document: &Document, requests: &mut Requests) {
        ui.take_available_width();
        let Some(editor) = document.editor() else {
            return;
        };
        let palette = theme::palette(ui);
        let frame = |top, bottom| {
            Frame::new().inner_margin(Margin {
                left: 12,
                right: 8,
                top,
                bottom,
            })
        };
        // In a low window, the offers alone are worth their room.
        let is_tall = ui.available_height() > 420.0;
        if editor.focus.is_some() && (is_tall || editor.offers_at_cursor > 0) {
            Panel::bottom("help")
                .resizable(false)
                .frame(frame(6, 6))
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 2.0;
                    if is_tall {
                        help(ui, editor, requests);
                    } else {
                        offers(ui, editor, 1, requests);
                    }
                });
        }
        let tab = if self.tab == Tab::Isbd && editor.isbd.is_none() && editor.authority.is_none() {
            Tab::Tagged
        } else {
            self.tab
        };
        frame(6, 0).show(ui, |ui| {
            ui.horizontal(|ui| self.tabs(ui, tab, editor, requests));
            // Each of the two takes what the other leaves. When both are long, the finding at hand gets more room.
            let share = if editor.finding_at_hand().is_some() {
                0.38
            } else {
                0.3
            };
            let paper = palette
                .boxed(if tab == Tab::Isbd {
                    palette.paper
                } else {
                    palette.desk
                })
                .inner_margin(9);
            let room = ui.available_height() - paper.total_margin().sum().y - 8.0;
            let height = (room - self.findings_height.min(room * share)).max(40.0);
            paper.show(ui, |ui| {
                ui.push_id((editor.id, tab as u8), |ui| {
                    self.preview(ui, tab, height, editor, requests);
                })
            });
            let area = ScrollArea::vertical()
                .id_salt(("findings", editor.id))
                .animated(false)
                .min_scrolled_height(0.0)
                .auto_shrink(false);
            let reveals = self.reveals_finding > 0;
            let revealed = if reveals { editor.visited } else { None };
            let needed = area
                .show(ui, |ui| {
                    findings::list(ui, document, editor, revealed, requests);
                })
                .content_size
                .y;
            self.reveals_finding = self.reveals_finding.saturating_sub(1);
            if needed != self.findings_height || reveals {
                self.findings_height = needed;
                ui.ctx().request_repaint();
            }
        });
    }

    /// The ISBD scrolls apart from the names and items under it, so that a long summary does not push them out.
    fn preview(
        &mut self,
        ui: &mut Ui,
        tab: Tab,
        height: f32,
        editor: &Editor,
        requests: &mut Requests,
    ) {
        let path = editor.focused_path();
        let highlight = Highlight {
            path,
            has_moved: path != self.followed,
        };
        self.followed = path;
        let has_overview = tab == Tab::Isbd && !editor.overview.is_empty();
        let kept = if has_overview {
            self.overview_height.min(height * 0.45)
        } else {
            0.0
        };
        let area = |name: &str, height: f32| {
            ScrollArea::vertical()
                .id_salt(name)
                .max_height(height)
                .min_scrolled_height(0.0)
                .auto_shrink([false, true])
        };
        let top = ui.cursor().top();
        area("record", height - kept).show(ui, |ui| match tab {
            Tab::Isbd => preview::isbd(ui, editor, highlight, requests),
            Tab::Tagged => preview::fields(ui, editor, highlight, requests),
            Tab::Xml => preview::source(ui, &as_xml(editor)),
        });
        if !has_overview {
            return;
        }
        let end_of_record = ui.min_rect().bottom();
        ui.separator();
        let start = ui.cursor().top();
        let shown = area("overview", (top + height - start).max(theme::LINE_HEIGHT))
            .show(ui, |ui| preview::overview(ui, editor, requests));
        let needed = (start - end_of_record + shown.content_size.y).round();
        if needed != self.overview_height {
            self.overview_height = needed;
            ui.ctx().request_repaint();
        }
    }

    fn tabs(&mut self, ui: &mut Ui, shown: Tab, editor: &Editor, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.x = theme::LINK_GAP;
        let dialect = editor.draft.dialect().label().to_string();
        let [display, dialect] = match editor.authority {
            Some(_) => [t!("authority-tab"), "UNIMARC".to_owned()],
            None => ["ISBD".to_owned(), dialect],
        };
        let tabs = [
            (Tab::Isbd, display.as_str()),
            (Tab::Tagged, dialect.as_str()),
            (Tab::Xml, "MARCXML"),
        ];
        for (tab, name) in tabs {
            let is_offered =
                tab != Tab::Isbd || editor.isbd.is_some() || editor.authority.is_some();
            if is_offered && widgets::tab(ui, name, widgets::Mark::of(&tab, &shown)).clicked() {
                self.tab = tab;
            }
        }
        if ui.available_width() > 44.0
            && ui
                .with_layout(Layout::right_to_left(Align::Center), |ui| {
                    widgets::link(ui, &t!("copy"))
                })
                .inner
                .clicked()
        {
            let copied = match shown {
                Tab::Isbd => editor
                    .isbd
                    .as_ref()
                    .map(|isbd| isbd.text())
                    .or_else(|| Some(editor.authority.as_ref()?.text()))
                    .unwrap_or_default(),
                Tab::Tagged => text::write(editor.record()),
                Tab::Xml => as_xml(editor),
            };
            requests.push(Request::CopyText(copied));
        }
    }
}

/// The column that a wide window adds.
pub fn stored_fields(ui: &mut Ui, editor: &Editor, requests: &mut Requests) {
    ui.label(RichText::new(editor.draft.dialect().label().to_string()).font(theme::bold_label()));
    let path = editor.focused_path();
    let followed = ui.scope_id().with("followed");
    let has_moved = ui.data(|data| data.get_temp(followed)) != Some(path);
    ui.data_mut(|data| data.insert_temp(followed, path));
    ScrollArea::vertical()
        .id_salt(editor.id)
        .auto_shrink(false)
        .show(ui, |ui| {
            preview::fields(ui, editor, Highlight { path, has_moved }, requests);
        });
}

fn as_xml(editor: &Editor) -> String {
    let mut bytes = Vec::new();
    xml::write(
        editor.record(),
        xml::Flavour::MarcXml,
        &mut bytes,
        &mut Vec::new(),
    );
    String::from_utf8(bytes).unwrap_or_default()
}

fn offers(ui: &mut Ui, editor: &Editor, most: usize, requests: &mut Requests) {
    for (index, offer) in editor
        .offers
        .iter()
        .enumerate()
        .take(most.min(editor.offers_at_cursor))
    {
        let key = if index == 0 {
            format!("  ({})", Command::AcceptOffer.shortcut())
        } else {
            String::new()
        };
        if widgets::link(ui, &format!("→ {}{key}", offer.label))
            .on_hover_text(offer.line())
            .clicked()
        {
            requests.push(FormRequest::AcceptOffer(index));
        }
    }
}

fn help(ui: &mut Ui, editor: &Editor, requests: &mut Requests) {
    if editor.tagged.is_some() {
        ui.label(theme::quiet(ui, t!("help-tagged")));
        return;
    }
    let Some((cell, row)) = editor
        .focus
        .and_then(|cell| Some((cell, editor.row_of(cell)?)))
    else {
        return;
    };
    let is_compact = row.compact.is_some();
    let row = &editor.draft.row_of_cell(row, cell);
    let element = match cell.part {
        Part::Line => None,
        Part::Type { aspect, .. } => {
            let types = editor
                .cards
                .iter()
                .flat_map(|card| &card.blocks)
                .find_map(|block| block.group.filter(|group| group.kind == Kind::Types));
            types.and_then(|group| {
                group
                    .elements
                    .get(Aspect::ALL.iter().position(|other| *other == aspect)?)
            })
        }
        _ => row.element,
    };
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = theme::LINE_HEIGHT;
        let name = element
            .map(|element| &element.name)
            .or(row.name)
            .map_or_else(|| row.place(), |name| name.get().to_owned());
        ui.label(RichText::new(name).font(theme::bold_label()));
        if let Some(element) = element.filter(|element| !element.rule.is_empty()) {
            ui.label(theme::quiet(
                ui,
                if element.core {
                    t!("help-core", rule = &element.rule)
                } else {
                    format!("RDA-FR {}", element.rule)
                },
            ));
        }
    });
    let text = match row.compact.and_then(|group| group.line) {
        _ if cell.part == Part::Line && row.tag.is("6XX") => {
            t!("help-subject-line", key = Command::ChangeKind.shortcut())
        }
        Some(Syntax::Person) => t!("help-person-line"),
        Some(Syntax::Body) => t!("help-body-line"),
        Some(Syntax::Term) => row
            .element
            .map(|element| element.help.get().to_owned())
            .unwrap_or_default(),
        None => element.map_or_else(|| t!("help-plain"), |element| element.help.get().to_owned()),
    };
    ui.label(theme::quiet(ui, text));
    let opener = Command::ToggleSubfields;
    if is_compact
        && widgets::link(
            ui,
            &format!("{}  ({})", t!("help-subfields"), opener.shortcut()),
        )
        .clicked()
    {
        requests.push(opener);
    }
    offers(ui, editor, 4, requests);
    let skipped = editor
        .draft
        .non_filing(cell)
        .and_then(|range| editor.draft.text(cell).get(range).map(str::to_owned));
    if skipped.is_some()
        || (element.is_some_and(|element| element.input == Input::Title)
            && editor.draft.text(cell).trim().contains([' ', '\'', '’']))
    {
        let label = skipped.map_or_else(
            || t!("help-mark-article"),
            |article| t!("help-unmark-article", article = article.trim()),
        );
        if widgets::link(
            ui,
            &format!("{label}  ({})", Command::ToggleNonFiling.shortcut()),
        )
        .clicked()
        {
            requests.push(Command::ToggleNonFiling);
        }
    }
}
