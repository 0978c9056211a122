//! 215, written out.

use std::sync::LazyLock;

use super::plan::Plan;
use crate::formats::Note;
use crate::i18n::{Message, msg};
use crate::rda::dimensions;
use crate::rda::extent::abbreviations::{Spelled, spelled_out};
use crate::rda::extent::{self, Extent, units, wording};
use crate::record::Record;
use crate::rules::engine::guard::Removal;
use crate::rules::engine::removals::{
    ABBREVIATIONS, AGREEMENT, CORRECTION, DURATION, ESTIMATED_COUNT, METRIC_UNITS, SPEED,
};
use crate::rules::engine::values::{Value, values_in};

pub static REMOVALS: LazyLock<Vec<Removal>> = LazyLock::new(|| {
    [
        ABBREVIATIONS,
        AGREEMENT,
        CORRECTION,
        DURATION,
        ESTIMATED_COUNT,
        METRIC_UNITS,
        SPEED,
    ]
    .concat()
});

pub fn plan(record: &Record, plan: &mut Plan) {
    for value in values_in(record, 215, "acde") {
        if let Err(cause) = plan_value(record, value, plan) {
            plan.left.push(Note::on(value.field.tag, cause));
        }
    }
}

/// The error says what a cataloguer must still look at.
fn plan_value(record: &Record, value: Value, plan: &mut Plan) -> Result<(), Message> {
    let written = value.text.trim();
    let right = if value.code == 'd' {
        reworded(
            written,
            &[dimensions::with_metric_symbols, dimensions::spelled_out],
        )
    } else {
        in_words(record, value)?
    };
    if right != written {
        plan.add(record, &value.replaced(&right), &REMOVALS)?;
    }
    if value.code == 'a' && record.leader.get(7) == 'm' && lacks_unit(&right) {
        return Err(msg!("upgrade-extent", value = right));
    }
    Ok(())
}

fn reworded(text: &str, steps: &[fn(&str) -> Option<String>]) -> String {
    steps
        .iter()
        .fold(text.to_owned(), |text, step| step(&text).unwrap_or(text))
}

/// An extent, details or accompanying material in RDA-FR's words; an error unless it was understood whole.
fn in_words(record: &Record, value: Value) -> Result<String, Message> {
    let written = value.text.trim();
    if extent::is_card_collation(written) || value.code == 'a' && extent::is_undivided(written) {
        return Err(msg!("upgrade-extent-undivided", value = written));
    }
    let mut text = reworded(written, &[wording::with_environ, wording::with_en_fait]);
    match spelled_out(&text, extent::leaves_of(record)) {
        Some(Spelled::Sure(spelled)) => text = spelled,
        Some(Spelled::Guessed(_)) => return Err(msg!("upgrade-number-unknown", value = written)),
        Some(Spelled::Unclear(words)) => {
            return Err(msg!("upgrade-unclear", value = written, words = words));
        }
        None => {}
    }
    if value.code == 'a' {
        text = extent::as_one_volume(&text, record).unwrap_or(text);
    }
    text = reworded(&text, &[wording::with_hyphens, units::with_agreement]);
    if matches!(record.leader.get(6), 'g' | 'i' | 'j') {
        text = reworded(
            &text,
            &[wording::with_duration_symbols, wording::with_speed_units],
        );
    }
    Ok(text)
}

fn lacks_unit(text: &str) -> bool {
    let extent = Extent::read(text);
    extent::is_bare_pagination(text) || extent.count.is_none() && units::term(extent.unit).is_none()
}
