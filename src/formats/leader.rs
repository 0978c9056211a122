//! Makes a leader out of one that is short, long or has lost its blanks.

use std::sync::LazyLock;

use regex::Regex;

use super::Note;
use super::charset::excerpt;
use crate::i18n::msg;
use crate::record::Leader;

/// Positions 5-9, "22", the base address, 17-19 and "45…", with any run of blanks perhaps collapsed.
static COLLAPSED: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"^(\d{5})? *([a-z][ -~]{2,4}?)22(\d{5})?([ -~]*?)45([ -~]{0,2}) *$").ok()
});

pub fn read_leader(text: &str, notes: &mut Vec<Note>) -> Leader {
    let is_only_padded =
        text.get(20..22) == Some("45") && text.trim_ascii_end().len() <= Leader::LENGTH;
    let unpadded = if is_only_padded {
        text.get(..Leader::LENGTH).unwrap_or(text)
    } else {
        text
    };
    if let Some(leader) = Leader::from_bytes(unpadded.as_bytes()) {
        return leader;
    }
    let mut leader = Leader::default();
    let line = text.trim_matches(['\n', '\r', '\t']).replace('\u{a0}', " ");
    let only_lacks_its_last_blank = line.len() == 23 && line.get(20..22) == Some("45");
    if only_lacks_its_last_blank {
        leader.set(0, &line);
        return leader;
    }
    match COLLAPSED
        .as_ref()
        .and_then(|pattern| pattern.captures(&line))
    {
        Some(parts) => {
            let part = |index| parts.get(index).map_or("", |part| part.as_str());
            leader.set(0, part(1));
            leader.set(5, &format!("{:5}", part(2)));
            leader.set(12, part(3));
            // Blanks that stood for the base address may be left before positions 17-19.
            let levels = &part(4)[part(4).len().saturating_sub(3)..];
            // A figure is the encoding level, whatever blank precedes it.
            let is_level = levels
                .trim_start()
                .starts_with(|first: char| first.is_ascii_digit());
            let levels = if is_level {
                levels.trim_start()
            } else {
                levels
            };
            leader.set(17, &format!("{levels:3}"));
            leader.set(22, part(5));
        }
        None if line.trim().is_empty() => {}
        None => leader.set(0, &line),
    }
    notes.push(
        msg!(
            "leader-rebuilt",
            found = excerpt(text),
            leader = leader.as_str()
        )
        .into(),
    );
    leader
}

/// The leader with the figures that ISO 2709 fixes or computes.
pub fn with_lengths(mut leader: Leader, length: usize, base: usize) -> Leader {
    let mut digits = [0; 5];
    for (start, number) in [(0, length), (12, base)] {
        super::iso2709::put_number(&mut digits, number);
        leader.set(start, std::str::from_utf8(&digits).unwrap_or_default());
    }
    leader.set(10, "22");
    leader.set(20, "45");
    // A letter there is INTERMARC's; a figure would tell other programs of longer directory entries.
    if leader.get(22).is_ascii_digit() {
        leader.set(22, "0");
    }
    leader
}
