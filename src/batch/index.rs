//! What the list, the search and the report need to know of each record, so that they parse none.

use std::sync::Arc;

use compact_str::CompactString;
use rayon::prelude::*;

use super::dismissals::Dismissals;
use super::job::Progress;
use super::query::plain_number;
use super::snapshot::{RecordId, Snapshot};
use crate::dialect::Dialect;
use crate::fold::fold_into;
use crate::formats::{Note, Parsed};
use crate::i18n::msg;
use crate::intermarc::filing;
use crate::rda::identifiers::Scheme;
use crate::record::Record;
use crate::rules::{self, Duplicates, Finding, Fingerprint, Key, Place, Profile, Severity};
use crate::unimarc::non_filing::{self, Marked};

/// The rules in force, less the findings that were dismissed.
#[derive(Clone)]
pub struct Checker {
    pub profile: Arc<Profile>,
    pub dismissals: Arc<Dismissals>,
}

impl Checker {
    /// The findings that stand, and those that were dismissed.
    pub fn check(&self, record: &Record) -> (Vec<Finding>, Vec<Finding>) {
        rules::check(record, &self.profile).into_iter().partition(|finding| !self.dismissals.covers(record, finding))
    }

    /// The findings that stand, to be counted or listed but not fixed.
    pub fn report(&self, record: &Record) -> Vec<Finding> {
        let mut findings = rules::check_for_report(record, &self.profile);
        findings.retain(|finding| !self.dismissals.covers(record, finding));
        findings
    }
}

/// A rule's id, in the room that a million records can afford.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleKey(u32);

impl RuleKey {
    pub fn of(id: &str) -> Self {
        Self(xxhash_rust::xxh3::xxh3_64(id.as_bytes()) as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub rule: RuleKey,
    pub severity: Severity,
    pub fixable: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Summary {
    pub title: Box<str>,
    /// How many bytes of the title do not file.
    non_filing: u16,
    pub author: CompactString,
    pub year: CompactString,
    pub identifier: CompactString,
    /// Leader positions 6 and 7.
    pub kind: [char; 2],
    /// Titles, names, publisher, series and numbers, folded.
    pub searchable: Box<str>,
    /// Its valid ISBN, ISSN, ISMN and EAN, hashed.
    pub numbers: Box<[u64]>,
    /// Its 001 and ISBN, as the rules across a batch know them.
    fingerprints: Box<[Fingerprint]>,
    pub flags: Box<[Flag]>,
    pub unreadable: bool,
    /// Something was repaired or guessed when it was read.
    pub has_notes: bool,
    pub doubtful: bool,
}

fn flags(findings: &[Finding]) -> Box<[Flag]> {
    findings
        .iter()
        .map(|finding| Flag {
            rule: RuleKey::of(&finding.rule),
            severity: finding.severity,
            fixable: finding.fix.is_some(),
        })
        .collect()
}

fn number_key(scheme: Scheme, value: &str) -> Option<u64> {
    scheme.parse(value).ok().map(|number| xxhash_rust::xxh3::xxh3_64(number.key().as_bytes()))
}

impl Summary {
    pub fn of(record: &Record, findings: &[Finding]) -> Self {
        let first = |places: &[(&str, char)]| {
            places
                .iter()
                .find_map(|&(tag, code)| record.values(tag, code).find(|value| !value.trim().is_empty()))
                .unwrap_or_default()
        };
        let dialect = Dialect::of(record);
        let (title, author, date) = match dialect {
            Dialect::Unimarc => (
                first(&[("200", 'a')]),
                first(&[("7X0", 'a'), ("7XX", 'a'), ("200", 'f')]),
                first(&[("214", 'd'), ("210", 'd'), ("219", 'd')]),
            ),
            Dialect::UnimarcAuthority => (first(&[("2XX", 'a')]), first(&[("2XX", 'b')]), first(&[("2XX", 'f')])),
            Dialect::Intermarc => (
                first(&[("245", 'a'), ("24X", 'a')]),
                first(&[("10X", 'a'), ("11X", 'a'), ("7XX", 'a')]),
                first(&[("260", 'd')]),
            ),
            Dialect::Marc21 => (
                first(&[("245", 'a'), ("1XX", 'a')]),
                first(&[("1XX", 'a'), ("7XX", 'a')]),
                first(&[("264", 'c'), ("260", 'c')]),
            ),
        };
        let title = if dialect == Dialect::Intermarc { filing::marked(title) } else { title.into() };
        let skipped = Marked::parse(title.trim_start()).skipped.filter(|range| range.start == 0).map(|range| range.end);
        let year_in = |text: &str| {
            text.split(|letter: char| !letter.is_ascii_digit())
                .find(|digits| digits.len() == 4)
                .map(CompactString::from)
        };
        let coded_year =
            record.value("100", 'a').filter(|_| dialect == Dialect::Unimarc).and_then(|general| general.get(9..13));
        let numbers = [
            ("010", Scheme::Isbn),
            ("011", Scheme::Issn),
            ("013", Scheme::Ismn),
            ("073", Scheme::Ean),
            ("020", Scheme::Isbn),
        ];
        let mut numbers: Vec<_> = numbers
            .into_iter()
            .flat_map(|(tag, scheme)| record.values(tag, 'a').filter_map(move |value| number_key(scheme, value)))
            .collect();
        numbers.sort_unstable();
        numbers.dedup();
        Self {
            title: non_filing::shown(&title).chars().take(160).collect(),
            non_filing: skipped.and_then(|length| length.try_into().ok()).unwrap_or(0),
            author: non_filing::shown(author).chars().take(80).collect(),
            year: coded_year.and_then(year_in).or_else(|| year_in(date)).unwrap_or_default(),
            identifier: record.id().unwrap_or_default().into(),
            kind: [record.leader.get(6), record.leader.get(7)],
            searchable: searchable(record, dialect).into(),
            numbers: numbers.into(),
            fingerprints: Key::all_of(record).iter().map(|key| key.fingerprint).collect(),
            flags: flags(findings),
            ..Self::default()
        }
    }

    /// With no checker, there are no flags.
    pub fn of_parsed(parsed: &Result<Parsed, Note>, checker: Option<&Checker>) -> Self {
        let Ok(parsed) = parsed else { return Self { unreadable: true, has_notes: true, ..Self::default() } };
        let findings = checker.map(|checker| checker.report(&parsed.record)).unwrap_or_default();
        Self { has_notes: !parsed.notes.is_empty(), doubtful: parsed.doubtful, ..Self::of(&parsed.record, &findings) }
    }

    pub fn filing_title(&self) -> &str {
        self.title.get(usize::from(self.non_filing)..).unwrap_or(&self.title)
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.flags.iter().filter(|flag| flag.severity == severity).count()
    }

    pub fn needs_review(&self) -> bool {
        self.unreadable || self.flags.iter().any(|flag| flag.severity > Severity::Hint)
    }
}

fn searchable(record: &Record, dialect: Dialect) -> String {
    let mut text = String::new();
    for field in &record.fields {
        let codes = match (dialect, field.tag.number()) {
            (_, Some(1)) => "\0",
            (_, Some(10..=13 | 20 | 22 | 71 | 73)) => "az",
            (Dialect::Unimarc, Some(200)) => "acdefghi",
            (Dialect::Unimarc, Some(210 | 214)) => "cd",
            (Dialect::Unimarc, Some(225 | 500..=541)) => "a",
            (Dialect::Unimarc, Some(464)) => "t",
            (Dialect::Unimarc, Some(700..=730)) | (Dialect::UnimarcAuthority, Some(200..=299 | 400..=499)) => "ab",
            (Dialect::Unimarc, Some(995)) => "f",
            (Dialect::Intermarc | Dialect::Marc21, Some(100..=111 | 240..=247 | 700..=711)) => "abcefm",
            _ => continue,
        };
        for subfield in field.subfields.iter().filter(|subfield| codes.contains(subfield.code)) {
            match plain_number(&subfield.value) {
                Some(number) => text += &number,
                None if dialect == Dialect::Intermarc => fold_into(&filing::marked(&subfield.value), &mut text),
                None => fold_into(&non_filing::unmarked(&subfield.value), &mut text),
            }
            text.push(' ');
        }
    }
    text
}

/// The findings of a whole batch, to be added to an index that was built without them.
pub struct Flags(Snapshot, Vec<(RecordId, Box<[Flag]>)>);

impl Flags {
    /// `None` if cancelled.
    pub fn of(snapshot: Snapshot, checker: &Checker, progress: &Progress) -> Option<Self> {
        let ids: Vec<_> = snapshot.ids().collect();
        let found = snapshot.filter_map(&ids, progress, |id, record| Some((id, flags(&checker.report(&record)))))?;
        Some(Self(snapshot, found))
    }
}

/// The summaries of a batch, and the moment of the batch that they describe.
#[derive(Default)]
pub struct Index {
    summaries: Vec<Option<Summary>>,
    of: Snapshot,
}

impl Index {
    /// With no findings yet, so that searching can start sooner. `None` if cancelled.
    pub fn build(snapshot: Snapshot, progress: &Progress) -> Option<Self> {
        progress.start(snapshot.end() as u64);
        let summary = |id: usize| {
            let goes_on = if id % 128 == 127 { progress.advance(128) } else { !progress.is_cancelled() };
            (goes_on && snapshot.holds(RecordId(id))).then(|| Summary::of_parsed(&snapshot.parsed(RecordId(id)), None))
        };
        let summaries = (0..snapshot.end()).into_par_iter().map(summary).collect();
        (!progress.is_cancelled()).then_some(Self { summaries, of: snapshot })
    }

    /// A record edited since `flags` were found has its own already.
    pub fn add(&mut self, Flags(checked, flags): Flags) {
        for (id, flags) in flags.into_iter().filter(|(id, _)| checked.agrees_with(&self.of, *id)) {
            if let Some(Some(summary)) = self.summaries.get_mut(id.0) {
                summary.flags = flags;
            }
        }
    }

    /// The records whose summaries no longer hold.
    pub fn stale(&self, now: &Snapshot) -> Vec<RecordId> {
        now.differing(&self.of)
    }

    /// `ids` must include every stale record.
    pub fn refresh(&mut self, now: &Snapshot, ids: &[RecordId], checker: &Checker) {
        self.summaries.resize(now.end(), None);
        for &id in ids {
            self.summaries[id.0] = now.holds(id).then(|| Summary::of_parsed(&now.parsed(id), Some(checker)));
        }
        self.of = now.clone();
    }

    /// The findings on a record whose identifier or standard numbers another record has too.
    pub fn repeats(&self, id: RecordId, record: &Record, profile: &Profile) -> Vec<Finding> {
        let keys = Key::all_of(record);
        let numbers = [("011", Scheme::Issn), ("013", Scheme::Ismn), ("073", Scheme::Ean)];
        let numbered = |(tag, scheme)| {
            record.located(tag, 'a').filter_map(move |(path, value)| Some((path, scheme, number_key(scheme, value)?)))
        };
        let mut numbers: Vec<_> = numbers.into_iter().flat_map(numbered).collect();
        let (mut duplicates, mut notices, mut seen) = (Duplicates::default(), Vec::new(), 0);
        for ((_, summary), number) in self.iter().zip(1..).filter(|((other, _), _)| *other != id) {
            for key in keys.iter().filter(|key| summary.fingerprints.contains(&key.fingerprint)) {
                duplicates.note(key.fingerprint, number);
                seen = number;
            }
            for (path, scheme, _) in
                numbers.extract_if(.., |(.., key)| summary.numbers.contains(key)).filter(|_| seen != number)
            {
                let message = msg!("number-repeated", scheme = scheme.name(), number = number, title = &*summary.title);
                notices.push(Finding {
                    rule: "number-repeated".into(),
                    source: "".into(),
                    severity: Severity::Warning,
                    place: Place::Value(path),
                    message,
                    fix: None,
                });
            }
        }
        duplicates.findings(&keys, 0, profile).into_iter().map(|(_, finding)| finding).chain(notices).collect()
    }

    pub fn get(&self, id: RecordId) -> Option<&Summary> {
        self.summaries.get(id.0)?.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = (RecordId, &Summary)> {
        self.summaries.iter().enumerate().filter_map(|(id, summary)| Some((RecordId(id), summary.as_ref()?)))
    }
}
