//! Colours, spacing and type sizes.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin,
    RichText, Shadow, Stroke, TextStyle, Theme, Ui, vec2,
};

use crate::rules::Severity;

pub const RADIUS: u8 = 5;
pub const CELL_HEIGHT: f32 = 26.0;
pub const CARD_PADDING: f32 = 14.0;
/// The height of a line of small text or of links.
pub const LINE_HEIGHT: f32 = 18.0;
/// Between two tabs, or two links.
pub const LINK_GAP: f32 = 14.0;
pub const DIALOG_WIDTH: f32 = 560.0;
pub const WINDOW_SIZE: egui::Vec2 = vec2(1440.0, 860.0);

pub struct Palette {
    pub panel: Color32,
    /// Behind the form's cards.
    pub desk: Color32,
    pub input: Color32,
    /// Behind the ISBD.
    pub paper: Color32,
    pub text: Color32,
    pub quiet: Color32,
    pub placeholder: Color32,
    pub line: Color32,
    pub border: Color32,
    pub hover: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub subfield_code: Color32,
    pub selected: Color32,
    pub error: Color32,
    pub error_wash: Color32,
    pub warning: Color32,
    pub warning_wash: Color32,
    pub added: Color32,
    pub added_wash: Color32,
}

const fn rgb(code: u32) -> Color32 {
    Color32::from_rgb((code >> 16) as u8, (code >> 8) as u8, code as u8)
}

const LIGHT: Palette = Palette {
    panel: rgb(0xffffff),
    desk: rgb(0xf5f4f0),
    input: rgb(0xffffff),
    paper: rgb(0xfffdf6),
    text: rgb(0x1c2330),
    quiet: rgb(0x5d6675),
    placeholder: rgb(0x8d95a1),
    line: rgb(0xe1e0da),
    border: rgb(0xc3c4c0),
    hover: rgb(0xeeeeea),
    accent: rgb(0x24538f),
    on_accent: rgb(0xffffff),
    subfield_code: rgb(0x9a2f7a),
    selected: rgb(0xdce8f7),
    error: rgb(0xb3261e),
    error_wash: rgb(0xfdf0ee),
    warning: rgb(0x925700),
    warning_wash: rgb(0xfff8e8),
    added: rgb(0x1b6b3a),
    added_wash: rgb(0xe8f5ec),
};

const DARK: Palette = Palette {
    panel: rgb(0x22262d),
    desk: rgb(0x181b20),
    input: rgb(0x1a1d23),
    paper: rgb(0x282a2c),
    text: rgb(0xe6e9ee),
    quiet: rgb(0xa5adba),
    placeholder: rgb(0x747d8b),
    line: rgb(0x343a44),
    border: rgb(0x4d5562),
    hover: rgb(0x30363f),
    accent: rgb(0x8ab8f5),
    on_accent: rgb(0x10213a),
    subfield_code: rgb(0xe89bd0),
    selected: rgb(0x2a4061),
    error: rgb(0xff9c92),
    error_wash: rgb(0x3a2424),
    warning: rgb(0xf0bb62),
    warning_wash: rgb(0x352d1c),
    added: rgb(0x8fd9a8),
    added_wash: rgb(0x1f3528),
};

pub fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode {
        &DARK
    } else {
        &LIGHT
    }
}

impl Palette {
    /// A sign as well as a colour, so that no state is told by colour alone.
    pub fn of_severity(&self, severity: Severity) -> (&'static str, Color32) {
        match severity {
            Severity::Error => ("✖", self.error),
            Severity::Warning => ("▲", self.warning),
            Severity::Hint => ("○", self.quiet),
        }
    }

    pub fn boxed(&self, fill: Color32) -> Frame {
        Frame::new()
            .fill(fill)
            .stroke(Stroke::new(1.0, self.line))
            .corner_radius(RADIUS + 2)
            .inner_margin(Margin::same(12))
    }
}

pub fn dialog_padding(screen: egui::Rect) -> f32 {
    if screen.height() < 480.0 { 10.0 } else { 18.0 }
}

pub fn body() -> FontId {
    FontId::proportional(14.0)
}

/// For the names of rows, links, tabs and findings.
pub fn label() -> FontId {
    FontId::proportional(13.0)
}

pub fn small() -> FontId {
    FontId::proportional(12.5)
}

pub fn code() -> FontId {
    FontId::monospace(11.5)
}

/// For chips, small buttons and the source of a finding.
pub fn tiny() -> FontId {
    FontId::proportional(12.0)
}

pub fn bold_body() -> FontId {
    bold(14.0)
}

pub fn bold_label() -> FontId {
    bold(13.0)
}

pub fn bold_small() -> FontId {
    bold(12.5)
}

pub fn dialog_title() -> FontId {
    bold(17.0)
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub fn isbd() -> FontId {
    FontId::new(14.5, FontFamily::Name("serif".into()))
}

pub fn isbd_title() -> FontId {
    FontId::new(isbd().size, FontFamily::Name("serif-bold".into()))
}

pub fn heading(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold(15.0))
}

pub fn quiet(ui: &Ui, text: impl Into<String>) -> RichText {
    RichText::new(text).font(small()).color(palette(ui).quiet)
}

pub fn install(context: &Context) {
    context.set_fonts(fonts());
    for (theme, palette) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        context.style_mut_of(theme, |style| restyle(style, palette));
    }
    context.on_end_pass("focus ring", Arc::new(|ui| ring_focus(ui)));
}

/// Rings whichever button, link or box has the keyboard. Entries and the list of records show it themselves.
fn ring_focus(ui: &Ui) {
    let focused = ui
        .memory(|memory| memory.focused())
        .and_then(|id| ui.ctx().read_response(id));
    if let Some(control) =
        focused.filter(|control| control.sense.senses_click() && !ui.ctx().text_edit_focused())
    {
        let painter = ui
            .ctx()
            .layer_painter(control.layer_id)
            .with_clip_rect(control.interact_rect.expand(5.0));
        let stroke = Stroke::new(2.0, palette(ui).accent);
        painter.rect_stroke(
            control.rect.expand2(vec2(2.0, 1.5)),
            RADIUS + 1,
            stroke,
            egui::StrokeKind::Outside,
        );
    }
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let faces = [
        ("sans", notosans::REGULAR_TTF),
        ("bold", notosans::BOLD_TTF),
        ("signs", dejavu::sans::regular()),
        ("serif", dejavu::serif_condensed::regular()),
        ("serif-bold", dejavu::serif_condensed::bold()),
    ];
    fonts.font_data.extend(
        faces.map(|(name, bytes)| (name.to_owned(), Arc::new(FontData::from_static(bytes)))),
    );
    let family = |first: &str| [first, "sans", "signs"].map(str::to_owned).to_vec();
    fonts
        .families
        .insert(FontFamily::Proportional, family("sans")[1..].to_vec());
    fonts
        .families
        .entry(FontFamily::Monospace)
        .or_default()
        .splice(1.., ["sans".to_owned(), "signs".to_owned()]);
    fonts.families.extend(
        ["bold", "serif", "serif-bold"].map(|name| (FontFamily::Name(name.into()), family(name))),
    );
    fonts
}

fn restyle(style: &mut egui::Style, palette: &Palette) {
    let sizes = [
        (TextStyle::Body, body()),
        (TextStyle::Button, body()),
        (TextStyle::Small, small()),
        (TextStyle::Heading, bold(18.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ];
    style.text_styles.extend(sizes);
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(10.0, 3.0);
    style.spacing.interact_size.y = CELL_HEIGHT;
    style.spacing.menu_margin = Margin::same(6);
    style.spacing.scroll = egui::style::ScrollStyle {
        bar_width: 8.0,
        foreground_color: false,
        ..egui::style::ScrollStyle::solid()
    };
    style.scroll_animation = egui::style::ScrollAnimation::none();
    style.animation_time = 0.0;
    style.interaction.selectable_labels = false;
    let visuals = &mut style.visuals;
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.faint_bg_color = palette.desk;
    visuals.extreme_bg_color = palette.desk;
    visuals.text_edit_bg_color = Some(palette.input);
    visuals.hyperlink_color = palette.accent;
    visuals.weak_text_color = Some(palette.quiet);
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.error;
    visuals.selection = egui::style::Selection {
        bg_fill: palette.selected,
        stroke: Stroke::new(1.5, palette.accent),
    };
    visuals.window_stroke = Stroke::new(1.0, palette.border);
    visuals.popup_shadow = Shadow {
        offset: [0, 4],
        blur: 14,
        spread: 0,
        color: Color32::from_black_alpha(40),
    };
    visuals.window_shadow = Shadow {
        offset: [0, 6],
        blur: 24,
        ..visuals.popup_shadow
    };
    visuals.menu_corner_radius = CornerRadius::same(RADIUS + 2);
    visuals.window_corner_radius = CornerRadius::same(RADIUS + 4);
    // A blinking cursor would redraw an idle window.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    let widgets = &mut visuals.widgets;
    let states = [
        (
            &mut widgets.noninteractive,
            palette.panel,
            Stroke::new(1.0, palette.line),
        ),
        (
            &mut widgets.inactive,
            palette.panel,
            Stroke::new(1.0, palette.border),
        ),
        (
            &mut widgets.hovered,
            palette.hover,
            Stroke::new(1.0, palette.quiet),
        ),
        (
            &mut widgets.active,
            palette.selected,
            Stroke::new(1.0, palette.accent),
        ),
        (
            &mut widgets.open,
            palette.hover,
            Stroke::new(1.0, palette.border),
        ),
    ];
    for (state, fill, stroke) in states {
        state.bg_fill = if fill == palette.panel {
            palette.line
        } else {
            palette.border
        };
        state.weak_bg_fill = fill;
        state.bg_stroke = stroke;
        state.fg_stroke = Stroke::new(1.4, palette.text);
        state.corner_radius = CornerRadius::same(RADIUS);
        state.expansion = 0.0;
    }
}

/// A catalogue card with its block of text: the same drawing as `packaging/pave.svg`.
pub fn icon() -> egui::IconData {
    const SIZE: u32 = 64;
    let shapes = [
        ([2, 2, 62, 62], LIGHT.accent),
        ([10, 14, 54, 50], LIGHT.paper),
        ([15, 20, 40, 25], LIGHT.accent),
        ([15, 30, 49, 33], LIGHT.quiet),
        ([15, 36, 49, 39], LIGHT.quiet),
        ([15, 42, 35, 45], LIGHT.quiet),
    ];
    let pixel = |index: u32| {
        let x = index % SIZE;
        let y = index / SIZE;
        let on_top = shapes.iter().rfind(|([left, top, right, bottom], _)| {
            (*left..*right).contains(&x) && (*top..*bottom).contains(&y)
        });
        on_top.map_or([0; 4], |(_, colour)| colour.to_array())
    };
    egui::IconData {
        rgba: (0..SIZE * SIZE).flat_map(pixel).collect(),
        width: SIZE,
        height: SIZE,
    }
}
