//! The record as ISBD, as tagged fields and as XML. The value in hand is highlighted, and a click goes to its row.

use egui::text::LayoutJob;
use egui::{
    Color32, CursorIcon, Label, Rect, Role, Sense, Shape, TextFormat, Ui, WidgetInfo, vec2,
};

use crate::gui::request::{FormRequest, Requests};
use crate::gui::theme;
use crate::gui::widgets::bidi;
use crate::i18n::t;
use crate::record::{Field, Path, Record, Tag};
use crate::rules::Place;
use crate::session::editor::Editor;
use crate::unimarc::non_filing;

/// Past this many lines, a listing is cut: laying out the record of a much-held periodical would stall typing.
const MOST_LINES: usize = 600;

/// Some text, its look, and the value that it comes from.
type Run = (String, TextFormat, Option<Path>);

/// The value in hand.
#[derive(Clone, Copy, Default)]
pub struct Highlight {
    pub path: Option<Path>,
    /// It is another than in the last frame, and is to be scrolled to.
    pub has_moved: bool,
}

impl Highlight {
    fn is_on(self, source: Option<Path>) -> bool {
        source.is_some() && source == self.path
    }
}

pub fn isbd(ui: &mut Ui, editor: &Editor, highlight: Highlight, requests: &mut Requests) {
    let palette = theme::palette(ui);
    if let Some(display) = &editor.authority {
        let clicked = super::authority::show(ui, display, editor.focused_field());
        return go_to_click(clicked, editor, requests);
    }
    let Some(isbd) = &editor.isbd else { return };
    let title = isbd.areas[1].spans.iter().find_map(|span| span.source);
    let paragraphs = isbd.paragraphs();
    if paragraphs.is_empty() {
        ui.label(theme::quiet(ui, t!("preview-empty")));
    }
    ui.spacing_mut().item_spacing.y = 5.0;
    for paragraph in paragraphs {
        let run = |span: &crate::isbd::Span| {
            let format = TextFormat {
                line_height: Some(20.0),
                ..TextFormat::simple(
                    if span.source.is_some() && span.source == title {
                        theme::isbd_title()
                    } else {
                        theme::isbd()
                    },
                    palette.text,
                )
            };
            (span.text.clone(), format, span.source)
        };
        let clicked = text(ui, "", paragraph.spans.iter().map(run).collect(), highlight);
        go_to_click(clicked, editor, requests);
    }
}

/// Under the ISBD, the rest of the record.
pub fn overview(ui: &mut Ui, editor: &Editor, requests: &mut Requests) {
    ui.spacing_mut().item_spacing.y = 3.0;
    let palette = theme::palette(ui);
    let quiet = TextFormat::simple(theme::small(), palette.quiet);
    let plain = TextFormat::simple(theme::small(), palette.text);
    let at_hand = editor.focus.and_then(|cell| cell.field);
    for topic in &editor.overview {
        let mut highlight = Highlight::default();
        let mut runs = vec![(format!("{}  ", topic.name), quiet.clone(), None)];
        for (rank, (field, words)) in topic.entries.iter().enumerate() {
            let path = Path {
                field: *field,
                subfield: 0,
            };
            if editor.bound.field_key(*field) == at_hand {
                highlight.path = Some(path);
            }
            if rank > 0 {
                runs.push((" · ".to_owned(), quiet.clone(), None));
            }
            runs.push((words.clone(), plain.clone(), Some(path)));
        }
        if topic.left_out > 0 {
            runs.push((format!(" · +{}", topic.left_out), quiet.clone(), None));
        }
        go_to_click(text(ui, "", runs, highlight), editor, requests);
    }
}

pub fn fields(ui: &mut Ui, editor: &Editor, highlight: Highlight, requests: &mut Requests) {
    let clicked = listing(ui, editor.record(), highlight, |_| false);
    go_to_click(clicked, editor, requests);
}

/// One line for each field.
pub fn tagged(ui: &mut Ui, record: &Record) {
    listing(ui, record, Highlight::default(), |_| false);
}

/// The same, with the fields that `other` does not have marked.
pub fn compared(ui: &mut Ui, record: &Record, other: &Record) {
    listing(ui, record, Highlight::default(), |field| {
        !other.fields.contains(field)
    });
}

/// Gives the value that was clicked.
fn listing(
    ui: &mut Ui,
    record: &Record,
    highlight: Highlight,
    is_marked: impl Fn(&Field) -> bool,
) -> Option<Path> {
    ui.spacing_mut().item_spacing.y = 2.0;
    let palette = theme::palette(ui);
    let first = highlight
        .path
        .map_or(0, |path| path.field.saturating_sub(MOST_LINES / 2));
    let leader = Field::control(Tag::LEADER, record.leader.as_str().replace(' ', "#"));
    text(
        ui,
        &margin(&leader),
        runs(ui, None, &leader),
        Highlight::default(),
    );
    let mut clicked = None;
    for (index, field) in record
        .fields
        .iter()
        .enumerate()
        .skip(first)
        .take(MOST_LINES)
    {
        let top = ui.cursor().top();
        let background = ui.painter().add(Shape::Noop);
        clicked = text(ui, &margin(field), runs(ui, Some(index), field), highlight).or(clicked);
        if is_marked(field) {
            let rect =
                Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=ui.cursor().top() - 2.0);
            ui.painter().set(
                background,
                Shape::rect_filled(rect, 2, palette.warning_wash),
            );
            ui.painter()
                .vline(rect.right() - 1.0, rect.y_range(), (2.0, palette.warning));
        }
    }
    cut_notice(ui, record.fields.len());
    clicked
}

/// A field's tag and indicators.
fn margin(field: &Field) -> String {
    let indicators = field.indicators.iter().map(|indicator| {
        if field.data().is_some() {
            ' '
        } else {
            indicator.notation()
        }
    });
    format!("{} {} ", field.tag, indicators.collect::<String>())
}

fn runs(ui: &Ui, index: Option<usize>, field: &Field) -> Vec<Run> {
    let palette = theme::palette(ui);
    let code = TextFormat {
        valign: egui::Align::Center,
        ..TextFormat::simple(theme::code(), palette.accent)
    };
    let plain = TextFormat::simple(theme::small(), palette.text);
    let mut runs = Vec::new();
    for (position, subfield) in field.subfields.iter().enumerate() {
        if field.data().is_none() {
            runs.push((
                format!("{}${} ", if position > 0 { " " } else { "" }, subfield.code),
                code.clone(),
                None,
            ));
        }
        let is_coded = field.tag.is("1XX")
            && subfield.value.is_ascii()
            && (subfield.value.contains("  ") || subfield.value.ends_with(' '));
        let value = if is_coded {
            subfield.value.replace(' ', "#")
        } else {
            non_filing::shown(&subfield.value).into_owned()
        };
        runs.push((
            value,
            plain.clone(),
            index.map(|field| Path {
                field,
                subfield: position,
            }),
        ));
    }
    runs
}

pub fn source(ui: &mut Ui, xml: &str) {
    let shown = xml
        .lines()
        .take(MOST_LINES)
        .map(|line| line.replace(char::is_control, ""))
        .collect::<Vec<_>>()
        .join("\n");
    ui.add(
        Label::new(egui::RichText::new(shown).font(theme::code()))
            .selectable(true)
            .wrap(),
    );
    cut_notice(ui, xml.lines().count());
}

fn cut_notice(ui: &mut Ui, lines: usize) {
    if lines > MOST_LINES {
        ui.label(theme::quiet(
            ui,
            t!("preview-cut", shown = MOST_LINES, total = lines),
        ));
    }
}

fn go_to_click(clicked: Option<Path>, editor: &Editor, requests: &mut Requests) {
    if let Some(cell) =
        clicked.and_then(|path| editor.draft.cell_at(Place::Value(path), &editor.bound))
    {
        requests.push(FormRequest::GoTo(cell));
    }
}

/// A paragraph made of runs, in reading order, to the right of `margin`. Gives the source of the one that was clicked.
pub(super) fn text(
    ui: &mut Ui,
    margin: &str,
    runs: Vec<Run>,
    highlight: Highlight,
) -> Option<Path> {
    let hanging =
        ui.painter()
            .layout_no_wrap(margin.to_owned(), theme::code(), theme::palette(ui).accent);
    let indent = vec2(bidi::width(ui, margin, &theme::code()), 0.0);
    let width = ui.available_width() - indent.x;
    let whole = runs.iter().map(|run| run.0.as_str()).collect::<String>();
    let mut job = LayoutJob::default();
    let mut starts = Vec::new();
    let mut count = 0;
    job.wrap.max_width = width;
    for (text, format, source) in bidi::reordered(ui, runs, width) {
        let background = if highlight.is_on(source) {
            theme::palette(ui).selected
        } else {
            Color32::TRANSPARENT
        };
        // A line never starts with a prescribed mark, nor ends with a subfield code.
        let text = match text.strip_suffix(' ') {
            Some(code) if source.is_none() && code.contains('$') => format!("{code}\u{a0}"),
            _ => with_marks_bound(text),
        };
        job.append(
            &text,
            0.0,
            TextFormat {
                background,
                ..format
            },
        );
        starts.push((count, source));
        count += text.chars().count();
    }
    let galley = ui.painter().layout_job(job);
    let (rect, response) =
        ui.allocate_exact_size((galley.size() + indent).max(hanging.size()), Sense::CLICK);
    ui.painter()
        .galley(rect.min + vec2(0.0, 2.0), hanging, Color32::PLACEHOLDER);
    let rect = rect.translate(indent);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, margin.to_owned() + &whole));
    if let Some((start, _)) = starts
        .iter()
        .find(|(_, source)| highlight.has_moved && highlight.is_on(*source))
    {
        let at = galley
            .pos_from_cursor(egui::text::CCursor::new(*start))
            .translate(rect.min.to_vec2());
        ui.scroll_to_rect(Rect::from_min_size(at.min, vec2(1.0, 44.0)), None);
    }
    let pointed = response.hover_pos().and_then(|at| {
        let character = galley.cursor_from_pos(at - rect.min).index.0;
        let up_to_pointer = starts.iter().take_while(|(start, _)| *start <= character);
        let last_before = up_to_pointer.filter_map(|(_, source)| *source).last();
        last_before.or(starts.iter().find_map(|(_, source)| *source))
    });
    ui.painter().galley(rect.min, galley, Color32::PLACEHOLDER);
    let pointed = pointed?;
    response
        .on_hover_cursor(CursorIcon::PointingHand)
        .clicked()
        .then_some(pointed)
}

/// Runs at each frame on every value, most of which have no mark and are not copied.
fn with_marks_bound(mut text: String) -> String {
    for mark in [" : ", " ; ", " / ", " = "] {
        if text.contains(mark) {
            text = text.replace(mark, &mark.replacen(' ', "\u{a0}", 1));
        }
    }
    text
}
