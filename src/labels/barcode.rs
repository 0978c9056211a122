//! A barcode's bars.

use std::ops::Range;

use barcoders::sym::code39::Code39;
use barcoders::sym::code128::Code128;

use super::Symbology;
use crate::i18n::{Message, msg};

/// One dot of a printer at 600 to the inch. Bars of whole dots come out even.
const DOT: f32 = 25.4 / 600.0;
/// In dots. Scanners miss thinner bars, and gain nothing from thicker ones.
const THINNEST: f32 = 4.0;
const THICKEST: f32 = 10.0;
/// The blank that a scanner needs on each side, in modules.
const QUIET_ZONE: usize = 10;

/// Where each bar starts and ends, centred in `width`.
pub fn bars(text: &str, symbology: Symbology, width: f32) -> Result<Vec<Range<f32>>, Message> {
    let modules =
        modules(text, symbology).ok_or_else(|| msg!("labels-not-encodable", value = text))?;
    let room = width / (modules.len() + 2 * QUIET_ZONE) as f32;
    let dots = (room / DOT).floor().min(THICKEST);
    if dots < THINNEST {
        return Err(msg!("labels-barcode-too-long", value = text));
    }
    let module = dots * DOT;
    let mut at = (width - module * modules.len() as f32) / 2.0;
    let mut bars = Vec::new();
    for run in modules.chunk_by(|one, other| one == other) {
        let end = at + module * run.len() as f32;
        if run[0] == 1 {
            bars.push(at..end);
        }
        at = end;
    }
    Ok(bars)
}

fn modules(text: &str, symbology: Symbology) -> Option<Vec<u8>> {
    if !text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return None;
    }
    match symbology {
        Symbology::Code128 => Some(Code128::new(with_sets(text)).ok()?.encode()),
        Symbology::Code39 => Some(Code39::new(text).ok()?.encode()),
    }
}

/// The text as `barcoders` takes it: `Ɓ` chooses set B, and `Ć` set C, which holds two figures in each sign.
fn with_sets(text: &str) -> String {
    let figures = text.bytes().rev().take_while(u8::is_ascii_digit).count();
    match text.split_at(text.len() - figures / 2 * 2) {
        ("", pairs) => format!("Ć{pairs}"),
        (head, pairs) if pairs.len() >= 4 => format!("Ɓ{head}Ć{pairs}"),
        _ => format!("Ɓ{text}"),
    }
}
