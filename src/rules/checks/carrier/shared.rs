//! The values of 215, as the rules on the carrier walk them.

use crate::rda::extent::{Extent, units};
use crate::rda::implied_types::stated;
use crate::rda::types::Aspect;
use crate::record::{Path, Record};
use crate::rules::engine::Context;
use crate::rules::engine::rewording::Text;

pub const PHYSICAL: &[&str] = &["215"];

/// The values of 215 under one of `codes`, without the spaces round them.
pub fn physical<'a>(cx: &'a Context, codes: &'static [char]) -> impl Iterator<Item = Text<'a>> {
    cx.survey
        .physical
        .iter()
        .filter(|value| codes.contains(&value.code))
        .map(|value| (value.path, value.text))
}

/// The extent of the resource and that of its accompanying material.
pub fn extents<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    physical(cx, &['a', 'e'])
}

/// The code of the carrier that the 215 of `path` describes: its own unit, or else the record's only carrier.
pub fn carrier_at(record: &Record, path: Path) -> Option<&str> {
    let extent = record.fields[path.field].value('a').map(Extent::read);
    if extent.is_some_and(|extent| extent.is_in_volumes()) {
        return Some("nga");
    }
    // A "carte" may be a card or a map.
    let own = extent
        .and_then(|extent| units::term(extent.unit))
        .map(|term| term.code.as_str());
    own.filter(|code| !code.is_empty() && *code != "naa")
        .or_else(|| {
            let mut carriers = stated(record, Aspect::Carrier);
            let first = carriers.next()?;
            (carriers.all(|other| other == first) && record.tagged("215").count() == 1)
                .then_some(first)
        })
}
