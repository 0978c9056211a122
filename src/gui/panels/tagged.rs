//! The fields view: the record as one text of tagged lines, each with its name and its faults.

use std::collections::HashMap;
use std::ops::Range;

use egui::text::CCursor;
use egui::text_edit::TextEditOutput;
use egui::{
    Align, Align2, Context, Frame, Id, Label, Layout, Margin, Panel, Pos2, Rangef, Rect, RichText,
    ScrollArea, Shape, TextBuffer, TextEdit, Ui, UiBuilder, pos2, vec2,
};

use super::tagged_lines::{LINE_HEIGHT, LineLayouts};
use crate::form::tagged::{Content, TaggedText, field_name};
use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme;
use crate::gui::widgets::{self, ChoiceList, bidi_entry};
use crate::i18n::t;
use crate::record::Tag;
use crate::rules::{Finding, Severity};
use crate::session::editor::Editor;

/// For the signs of the findings.
const GUTTER: f32 = 18.0;
const REMARK_HEIGHT: f32 = 19.0;
/// The rest are in the right-hand column.
const MOST_REMARKS: usize = 3;

/// What is offered at the caret, and the bytes that a choice replaces.
pub struct OpenCompletion {
    pub range: Range<usize>,
    pub list: ChoiceList,
}

#[derive(Default)]
pub struct TaggedPanel {
    pub completion: Option<OpenCompletion>,
    /// The selected bytes, as they were last drawn.
    pub selection: Range<usize>,
    /// The end of the selection that moves.
    pub caret: usize,
    /// For how many more frames the caret is scrolled to.
    scrolling: u8,
    /// The text that the caret is in.
    shown: String,
    layouts: LineLayouts,
}

/// What is said under a line.
struct Remark<'a> {
    severity: Severity,
    text: String,
    finding: Option<&'a Finding>,
}

impl TaggedPanel {
    pub fn id() -> Id {
        Id::unique("tagged text")
    }

    /// `caret` is a byte of `text`, which the next frame shows.
    pub fn put_caret(&mut self, context: &Context, text: &str, caret: usize) {
        let letters = text[..caret].chars().count();
        widgets::select(context, Self::id(), letters..letters);
        text.clone_into(&mut self.shown);
        self.caret = caret;
        self.selection = caret..caret;
        self.scrolling = 2;
    }

    /// Takes the keyboard, and goes to the editor's cursor unless the caret is already in that value.
    pub fn go_to_cursor(&mut self, context: &Context, editor: &Editor, text: &TaggedText) {
        context.memory_mut(|memory| memory.request_focus(Self::id()));
        self.follow_cursor(context, editor, text);
    }

    fn follow_cursor(&mut self, context: &Context, editor: &Editor, text: &TaggedText) {
        let caret = text.text().floor_char_boundary(self.caret);
        let place = editor.focused_place();
        let target = match place {
            Some(place) if text.text() != self.shown || text.place_at(caret) != Some(place) => {
                text.end_of(place)
            }
            _ => None,
        };
        self.put_caret(context, text.text(), target.unwrap_or(caret));
    }

    pub fn ui(&mut self, ui: &mut Ui, editor: &Editor, text: &TaggedText, requests: &mut Requests) {
        let palette = theme::palette(ui);
        // Undo or a fix has changed the text.
        if text.text() != self.shown {
            self.follow_cursor(ui.ctx(), editor, text);
        }
        Panel::bottom("names at the caret")
            .resizable(false)
            .show_separator_line(false)
            .frame(Frame::new().inner_margin(Margin::symmetric(16, 5)))
            .show(ui, |ui| {
                let names = text.names_at(self.caret, editor.draft.dialect());
                let names = if names.is_empty() {
                    t!("tagged-new-line")
                } else {
                    names.join("  ›  ")
                };
                ui.add(Label::new(RichText::new(names).font(theme::label())).truncate());
            });
        let card = palette.boxed(palette.panel).inner_margin(6);
        card.outer_margin(Margin {
            bottom: 0,
            ..Margin::same(10)
        })
        .show(ui, |ui| {
            ScrollArea::vertical()
                .id_salt("tagged")
                .animated(false)
                .auto_shrink(false)
                .show(ui, |ui| self.lines(ui, editor, text, requests));
        });
    }

    fn lines(&mut self, ui: &mut Ui, editor: &Editor, text: &TaggedText, requests: &mut Requests) {
        let whole = ui.available_rect_before_wrap();
        let room = Rangef::new(whole.left() + GUTTER, whole.right() - 6.0);
        let remarks = remarks(editor, text, text.line_number(self.caret));
        let gaps = remarks
            .iter()
            .map(|(&line, said)| (line, said.len() as f32 * REMARK_HEIGHT))
            .collect();
        let backgrounds = ui.painter().add(Shape::Noop);
        let mut typed = text.text().to_owned();
        let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _| {
            self.layouts.lay_out(ui, text.as_str(), room.span(), &gaps)
        };
        let rect = Rect::from_x_y_ranges(room, whole.y_range());
        let edit = TextEdit::multiline(&mut typed)
            .id(Self::id())
            .frame(Frame::NONE)
            .desired_width(room.span())
            .min_size(vec2(0.0, whole.height()))
            .layouter(&mut layouter);
        let mut output = ui
            .scope_builder(UiBuilder::new().max_rect(rect), |ui| edit.show(ui))
            .inner;
        bidi_entry::follow_pointer(ui, &mut output);
        let response = output
            .response
            .response
            .clone()
            .accessible_name(t!("view-fields"));
        let caret_before = self.caret;
        if let Some(range) = output.state.cursor.char_range() {
            let byte = |cursor: CCursor| {
                let mut letters = typed.char_indices();
                letters
                    .nth(cursor.index.0)
                    .map_or(typed.len(), |(at, _)| at)
            };
            self.caret = byte(range.primary);
            let other = byte(range.secondary);
            self.selection = self.caret.min(other)..self.caret.max(other);
            if self.scrolling > 0 {
                self.scrolling -= 1;
                let at = output.galley.pos_from_cursor(range.primary);
                let at = at.translate(output.galley_pos.to_vec2());
                ui.scroll_to_rect(at.expand2(vec2(0.0, 2.0 * LINE_HEIGHT)), None);
                ui.ctx().request_repaint();
            }
        }
        let margins = Margins {
            editor,
            text,
            whole: whole.x_range(),
            room,
            remarks,
            caret_line: response.has_focus().then(|| text.line_number(self.caret)),
        };
        let shapes = margins.show(ui, &output, requests);
        ui.painter().set(backgrounds, shapes);
        if response.changed() {
            self.shown.clone_from(&typed);
            requests.push(FormRequest::TypeLines(typed, self.caret));
        } else if response.gained_focus() || (response.has_focus() && self.caret != caret_before) {
            self.completion = None;
            requests.push(FormRequest::NoteCaret(self.caret));
        } else if !response.has_focus()
            && !response.lost_focus()
            && !ui.input(|input| input.pointer.any_down() || input.pointer.any_released())
        {
            self.completion = None;
        }
        self.show_completion(ui, &output, requests);
    }

    fn show_completion(&mut self, ui: &Ui, output: &TextEditOutput, requests: &mut Requests) {
        let Some(OpenCompletion { range, list }) = &mut self.completion else {
            return;
        };
        let before = output.galley.text().get(..range.start).unwrap_or_default();
        let at = output
            .galley
            .pos_from_cursor(CCursor::new(before.chars().count()));
        let width = 380.0;
        let left = (output.galley_pos.x + at.left()).min(ui.max_rect().right() - width);
        let corner = pos2(left.max(0.0), output.galley_pos.y + at.top());
        if list.show(ui, Rect::from_min_size(corner, vec2(width, at.height()))) {
            requests.push(FormRequest::Complete);
        }
    }
}

/// By the number of their line. The line being typed is not judged until the typist pauses.
fn remarks<'a>(
    editor: &'a Editor,
    text: &TaggedText,
    caret_line: usize,
) -> HashMap<usize, Vec<Remark<'a>>> {
    let mut remarks: HashMap<_, Vec<_>> = HashMap::new();
    for (number, line) in text.lines().iter().enumerate() {
        if let Content::Unread(_, cause) = &line.content
            && !(number == caret_line && editor.is_being_typed_in())
        {
            remarks.entry(number).or_default().push(Remark {
                severity: Severity::Error,
                text: cause.to_string(),
                finding: None,
            });
        }
    }
    for (_, placed) in editor.shown_findings() {
        let finding = &placed.finding;
        if finding.severity > Severity::Hint
            && let Some(number) = text.line_of(finding.place)
            && !matches!(text.lines()[number].content, Content::Unread(..))
            && remarks.get(&number).map_or(0, Vec::len) < MOST_REMARKS
        {
            remarks.entry(number).or_default().push(Remark {
                severity: finding.severity,
                text: finding.message.to_string(),
                finding: Some(finding),
            });
        }
    }
    remarks
}

/// What is drawn round the text.
struct Margins<'a> {
    editor: &'a Editor,
    text: &'a TaggedText,
    whole: Rangef,
    /// That of the text.
    room: Rangef,
    remarks: HashMap<usize, Vec<Remark<'a>>>,
    caret_line: Option<usize>,
}

impl Margins<'_> {
    /// Gives the shapes that go behind the text.
    fn show(&self, ui: &mut Ui, output: &TextEditOutput, requests: &mut Requests) -> Vec<Shape> {
        let palette = theme::palette(ui);
        let in_view = ui.clip_rect().y_range().expand(4.0 * REMARK_HEIGHT);
        let mut backgrounds = Vec::new();
        let lines = output
            .galley
            .rows
            .split_inclusive(|row| row.ends_with_newline);
        for (number, rows) in lines.enumerate() {
            let top = output.galley_pos.y + rows[0].min_y();
            let bottom = output.galley_pos.y + rows[rows.len() - 1].max_y();
            if !in_view.intersects(Rangef::new(top, bottom)) {
                continue;
            }
            let remarks = self.remarks.get(&number).map_or(&[][..], Vec::as_slice);
            let worst = remarks.iter().map(|remark| remark.severity).max();
            let fill = match worst {
                Some(Severity::Error) => palette.error_wash,
                Some(_) => palette.warning_wash,
                None if self.caret_line == Some(number) => palette.desk,
                None => egui::Color32::TRANSPARENT,
            };
            let end = bottom + remarks.len() as f32 * REMARK_HEIGHT;
            let rect = Rect::from_x_y_ranges(self.whole, top..=end);
            backgrounds.push(Shape::rect_filled(rect, 3, fill));
            if let Some((sign, colour)) = worst.map(|worst| palette.of_severity(worst)) {
                let at = pos2(self.whole.min + GUTTER / 2.0, top + LINE_HEIGHT / 2.0);
                ui.painter()
                    .text(at, Align2::CENTER_CENTER, sign, theme::tiny(), colour);
            }
            self.name(
                ui,
                number,
                output.galley_pos + rows[0].rect().right_top().to_vec2(),
            );
            for (rank, remark) in remarks.iter().enumerate() {
                let top = bottom - 2.0 + rank as f32 * REMARK_HEIGHT;
                let rect = Rect::from_x_y_ranges(
                    self.room.min + 31.0..=self.whole.max - 6.0,
                    top..=top + REMARK_HEIGHT,
                );
                let place = UiBuilder::new()
                    .id_salt((number, rank))
                    .max_rect(rect)
                    .layout(Layout::right_to_left(Align::Center));
                self.remark(&mut ui.new_child(place), remark, requests);
            }
        }
        backgrounds
    }

    /// At the right, in the room that is left after the `end` of the line.
    fn name(&self, ui: &Ui, number: usize, end: Pos2) {
        let tag = match self.text.lines().get(number).map(|line| &line.content) {
            Some(Content::Leader) => Tag::LEADER,
            Some(&Content::Field(index)) => self.text.record().fields[index].tag,
            _ => return,
        };
        let width = self.room.max - end.x - 24.0;
        if let Some(name) = field_name(self.editor.draft.dialect(), tag)
            && width > 70.0
        {
            let name = widgets::line(ui, name, theme::tiny(), width);
            let at = pos2(
                self.room.max - name.size().x,
                end.y + (LINE_HEIGHT - name.size().y) / 2.0,
            );
            ui.painter().galley(at, name, theme::palette(ui).quiet);
        }
    }

    fn remark(&self, ui: &mut Ui, remark: &Remark, requests: &mut Requests) {
        ui.spacing_mut().interact_size.y = REMARK_HEIGHT;
        if let Some(finding) = remark.finding.filter(|finding| finding.fix.is_some()) {
            let link = ui.link(RichText::new(t!("fix")).font(theme::small()));
            super::findings::fix_button(link, finding, self.editor, requests);
        }
        let (_, colour) = theme::palette(ui).of_severity(remark.severity);
        let text = RichText::new(&remark.text)
            .font(theme::small())
            .color(colour);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(text).truncate())
        });
    }
}
