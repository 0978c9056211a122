//! The different headings of a file, and how much each is used.

use rustc_hash::FxHashMap;

use crate::authority::{AccessPoint, Kind, Links};
use crate::dialect::Dialect;
use crate::formats::Parsed;
use crate::record::{Indicator, Record};
use crate::unimarc::non_filing;

const MOST_TITLES: usize = 3;

#[derive(Clone, Debug, Default)]
pub struct Uses {
    pub count: usize,
    /// Of the first records, to tell which of several namesakes is meant.
    pub titles: Vec<String>,
}

impl Uses {
    pub fn add(&mut self, other: &Self) {
        self.count += other.count;
        for title in &other.titles {
            if self.titles.len() < MOST_TITLES && !self.titles.contains(title) {
                self.titles.push(title.clone());
            }
        }
    }
}

#[derive(Debug, Default)]
pub struct Census(pub(super) FxHashMap<AccessPoint, Uses>);

/// The headings of a bibliographic record that are linked to authorities, each with the index of its field. They have no
/// indicators, which do not make another heading.
pub(super) fn points_of(record: &Record) -> impl Iterator<Item = (usize, AccessPoint)> {
    AccessPoint::all_of(record)
        .filter(|(_, point)| {
            point.heading.kind != Kind::Series || needs_link(point.heading.links())
        })
        .map(|(index, mut point)| {
            point.heading.indicators = [Indicator::BLANK; 2];
            (index, point)
        })
}

/// Only its ISSN tells a series from its namesakes, and one that is linked has no authority to be compared with.
fn needs_link(series: &Links) -> bool {
    series.standard.is_some() && !series.is_linked()
}

/// "Les contemplations, 2019"
fn title_of(record: &Record) -> String {
    let title = record.value("200", 'a').into_iter();
    let date = record.value("214", 'd').or(record.value("210", 'd'));
    let parts: Vec<_> = title.chain(date).map(non_filing::shown).collect();
    parts.join(", ")
}

impl Census {
    /// A record whose character set is doubtful is left out, since its text may not be what it seems.
    pub fn add(&mut self, parsed: &Parsed) {
        if parsed.doubtful || Dialect::of(&parsed.record) != Dialect::Unimarc {
            return;
        }
        for (_, point) in points_of(&parsed.record) {
            let uses = self.0.entry(point).or_default();
            uses.count += 1;
            if uses.titles.len() < MOST_TITLES {
                let title = title_of(&parsed.record);
                if !title.is_empty() && !uses.titles.contains(&title) {
                    uses.titles.push(title);
                }
            }
        }
    }

    pub fn merge(&mut self, later: Self) {
        for (point, uses) in later.0 {
            self.0.entry(point).or_default().add(&uses);
        }
    }
}
