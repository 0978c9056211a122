//! The font of the labels, which each PDF carries with it.

use std::sync::LazyLock;

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, GlyphId, MetadataProvider};

pub const FILE: &[u8] = notosans::BOLD_TTF;
/// The height of a capital, as a share of the size.
pub const CAPITAL: f32 = 0.714;

static FONT: LazyLock<FontRef> =
    LazyLock::new(|| FontRef::new(FILE).expect("the font is built in"));

/// `None` if the font lacks the letter.
pub fn glyph(letter: char) -> Option<u16> {
    FONT.charmap().map(letter)?.to_u32().try_into().ok()
}

/// As a share of the size.
pub fn advance(glyph: u16) -> f32 {
    let metrics = FONT.glyph_metrics(Size::new(1000.0), LocationRef::default());
    metrics.advance_width(GlyphId::from(glyph)).unwrap_or(0.0) / 1000.0
}

/// As a multiple of the size.
pub fn width(text: &str) -> f32 {
    text.chars().filter_map(glyph).map(advance).sum()
}

pub fn has_all(text: &str) -> bool {
    text.chars().all(|letter| glyph(letter).is_some())
}
