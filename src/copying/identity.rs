//! Whether two records describe the same resource.

use compact_str::CompactString;
use xxhash_rust::xxh3::xxh3_64;

use crate::fold;
use crate::i18n::{Message, msg};
use crate::rda::number::Number;
use crate::record::Record;
use crate::unimarc::non_filing;

/// A text may have one slip of typing for so many letters, and two at most.
const LETTERS_PER_SLIP: usize = 12;
const ARTICLES: [&str; 9] = [
    "le ", "la ", "les ", "l ", "un ", "une ", "des ", "the ", "a ",
];

/// What `pave merge --on` names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MatchOn {
    /// The ARK or the PPN, then the ISBN, the EAN or the ISSN, then the 001.
    #[default]
    Any,
    StandardNumber,
    /// The ARK, the PPN or the 001.
    Identifier,
    /// With the first author and the year.
    Title,
}

/// What two records may have in common, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Clue {
    AgencyId,
    StandardNumber,
    /// The 001, which the user has said to trust.
    TrustedId,
    /// The 001, which two systems may have given to different records.
    LocalId,
    Title,
}

impl MatchOn {
    pub fn clues(self) -> &'static [Clue] {
        match self {
            Self::Any => &[Clue::AgencyId, Clue::StandardNumber, Clue::LocalId],
            Self::StandardNumber => &[Clue::StandardNumber],
            Self::Identifier => &[Clue::AgencyId, Clue::TrustedId],
            Self::Title => &[Clue::Title],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Likeness {
    Same,
    /// With the reason.
    Doubtful(Message),
    Unrelated,
}

/// All that is needed of a UNIMARC record to compare it with another. Numbers are kept as hashes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identity {
    id: Option<u64>,
    agency_ids: Vec<u64>,
    numbers: Vec<u64>,
    /// The folded words of the title proper, without its article.
    title: CompactString,
    subtitle: CompactString,
    /// The number and the name of a part.
    part: CompactString,
    /// The numerals of the volume in its set, of the book in its series, and of the edition.
    volume: CompactString,
    in_series: CompactString,
    edition: CompactString,
    publisher: CompactString,
    /// Leader position 6.
    kind: char,
    author_and_year: u64,
}

fn hash(text: &str) -> u64 {
    xxh3_64(text.as_bytes())
}

/// The folded words of the subfields with these codes, in the first field with this tag.
fn words_in(record: &Record, tag: &str, codes: &str) -> String {
    let mut text = String::new();
    for subfield in record.field(tag).iter().flat_map(|field| &field.subfields) {
        if codes.contains(subfield.code) {
            text += &non_filing::unmarked(&subfield.value);
            text.push(' ');
        }
    }
    fold::words(&text)
}

/// The numbers in a text, without their leading zeros.
fn figures(text: &str) -> CompactString {
    let numbers = text.split(|letter: char| !letter.is_ascii_digit());
    let numbers = numbers.filter(|number| !number.is_empty());
    let numbers: Vec<_> = numbers
        .map(|number| number.trim_start_matches('0'))
        .collect();
    numbers.join(" ").into()
}

/// The Roman figures and single letters that end a title, as in "Œuvres II".
fn last_numeral(text: &str) -> &str {
    let last = text.rsplit(' ').next().unwrap_or_default();
    let is_numeral = last.len() == 1 || last.bytes().all(|byte| b"ivx".contains(&byte));
    if is_numeral { last } else { "" }
}

/// "3" for "vol. 03", and "iv" for "tome IV".
fn numeral(text: Option<&str>) -> CompactString {
    let text = text.unwrap_or_default();
    let figures = figures(text);
    if figures.is_empty() {
        last_numeral(&fold::words(text)).into()
    } else {
        figures
    }
}

fn both_differ(one: &str, other: &str) -> bool {
    !one.is_empty() && !other.is_empty() && one != other
}

/// Whether they differ by no more than spaces and slips of typing.
fn are_similar(one: &str, other: &str) -> bool {
    if one == other {
        return true;
    }
    let one = one.replace(' ', "");
    let other = other.replace(' ', "");
    let slips = (one.len().min(other.len()) / LETTERS_PER_SLIP).min(2);
    // The distance takes quadratic time, and a title may be a page long.
    one == other
        || (one.len().abs_diff(other.len()) <= slips
            && one.len() < 500
            && strsim::osa_distance(&one, &other) <= slips)
}

/// Both are given, and neither is the other in more words.
fn contradict(one: &str, other: &str) -> bool {
    !one.contains(other) && !other.contains(one) && !are_similar(one, other)
}

fn starts_with_words(text: &str, start: &str) -> bool {
    text.strip_prefix(start)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
}

impl Identity {
    pub fn of(record: &Record) -> Self {
        let hashes =
            |numbers: Vec<Number>| numbers.iter().map(|number| hash(&number.key())).collect();
        let title = words_in(record, "200", "a");
        let bare = ARTICLES
            .iter()
            .find_map(|article| title.strip_prefix(article));
        let author = ["7X0", "7XX"].into_iter().find(|tag| record.has(tag));
        let author = author.map_or_else(
            || words_in(record, "200", "f"),
            |tag| words_in(record, tag, "a"),
        );
        let dates = ["214", "210", "219"]
            .iter()
            .flat_map(|tag| record.values(tag, 'd'));
        let year = dates.map(figures).find(|year| !year.is_empty());
        let coded_year = || record.value("100", 'a')?.get(9..13).map(figures);
        let year = year.or_else(coded_year).unwrap_or_default();
        let publisher = record.value("214", 'c').or(record.value("210", 'c'));
        Self {
            id: record
                .id()
                .map(str::trim)
                .filter(|id| !id.is_empty())
                .map(hash),
            agency_ids: hashes(Number::record_ids_of(record)),
            numbers: hashes(Number::standard_numbers_of(record)),
            title: bare.unwrap_or(&title).into(),
            subtitle: words_in(record, "200", "e").into(),
            part: words_in(record, "200", "hi").into(),
            volume: numeral(record.value("461", 'v').or(record.value("200", 'v'))),
            in_series: numeral(record.value("225", 'v')),
            edition: figures(record.value("205", 'a').unwrap_or_default()),
            publisher: fold::words(publisher.unwrap_or_default()).into(),
            kind: record.leader.get(6),
            author_and_year: hash(&format!("{author}|{year}")),
        }
    }

    /// Two records that share the clue have one of these in common.
    pub fn keys(&self, clue: Clue) -> Vec<u64> {
        match clue {
            Clue::AgencyId => self.agency_ids.clone(),
            Clue::StandardNumber => self.numbers.clone(),
            Clue::TrustedId | Clue::LocalId => Vec::from_iter(self.id),
            Clue::Title if self.title.is_empty() => Vec::new(),
            Clue::Title => vec![hash(&self.full_title()) ^ self.author_and_year],
        }
    }

    /// Whether two records with the same description must be one: two that were only just begun need not be.
    pub fn is_telling(&self, other: &Self) -> bool {
        !self.title.is_empty()
            || !self.numbers.is_empty()
            || (self.id.is_some() && self.id == other.id)
    }

    /// By the first clue that they share.
    pub fn compare(&self, other: &Self, on: MatchOn) -> Likeness {
        let is_shared = |clue: &&Clue| {
            let theirs = other.keys(**clue);
            self.keys(**clue).iter().any(|key| theirs.contains(key))
        };
        let clue = on.clues().iter().find(is_shared);
        clue.map_or(Likeness::Unrelated, |&clue| self.judge(other, clue))
    }

    /// For two records that share `clue`.
    pub fn judge(&self, other: &Self, clue: Clue) -> Likeness {
        let doubt = match clue {
            // A record made by copying another book's often keeps that one's identifiers.
            Clue::AgencyId | Clue::TrustedId if self.has_other_numbers_than(other) => {
                Some(msg!("doubt-numbers"))
            }
            Clue::AgencyId if both_differ(&figures(&self.part), &figures(&other.part)) => {
                Some(msg!("doubt-part"))
            }
            Clue::AgencyId | Clue::TrustedId => None,
            Clue::StandardNumber => self.difference_from(other),
            Clue::LocalId if self.title.is_empty() || self.title != other.title => {
                return Likeness::Unrelated;
            }
            Clue::LocalId => self.difference_from(other),
            Clue::Title if self.is_other_publication_than(other) => Some(msg!("doubt-edition")),
            Clue::Title => self.difference_from(other),
        };
        doubt.map_or(Likeness::Same, Likeness::Doubtful)
    }

    /// A merge removes a record, so that no clue is trusted against the titles.
    pub fn judge_as_duplicate(&self, other: &Self, clue: Clue) -> Likeness {
        match self.judge(other, clue) {
            Likeness::Same => self
                .objection_to_merging(other)
                .map_or(Likeness::Same, Likeness::Doubtful),
            unsure => unsure,
        }
    }

    /// What sets them apart, whatever they share.
    pub fn objection_to_merging(&self, other: &Self) -> Option<Message> {
        if let Some(difference) = self.difference_from(other) {
            Some(difference)
        } else if both_differ(&self.in_series, &other.in_series) {
            Some(msg!("doubt-part"))
        } else if self.kind != other.kind && self.kind != ' ' && other.kind != ' ' {
            // A recording may carry the ISBN of the book that it reads.
            Some(msg!("doubt-type"))
        } else {
            None
        }
    }

    fn full_title(&self) -> String {
        format!("{} {}", self.title, self.part).trim().to_owned()
    }

    fn lacks_a_number_of(&self, other: &Self) -> bool {
        other
            .numbers
            .iter()
            .any(|number| !self.numbers.contains(number))
    }

    /// Each has a number that the other lacks, and something else sets them apart.
    fn has_other_numbers_than(&self, other: &Self) -> bool {
        self.lacks_a_number_of(other)
            && other.lacks_a_number_of(self)
            && (!self.has_like_title(other) || self.is_other_part_than(other))
    }

    /// For two records that have no more in common than a title, an author and a year.
    fn is_other_publication_than(&self, other: &Self) -> bool {
        let are_two_records = !self.agency_ids.is_empty()
            && !other.agency_ids.is_empty()
            && self
                .agency_ids
                .iter()
                .all(|id| !other.agency_ids.contains(id));
        let shares_a_number = self
            .numbers
            .iter()
            .any(|number| other.numbers.contains(number));
        !shares_a_number
            && (are_two_records
                || self.kind != other.kind
                || contradict(&self.publisher, &other.publisher))
    }

    fn difference_from(&self, other: &Self) -> Option<Message> {
        // The discs of a boxed set share its number and its title.
        if !self.has_like_title(other) || contradict(&self.subtitle, &other.subtitle) {
            Some(msg!("doubt-title"))
        } else if self.is_other_part_than(other) {
            Some(msg!("doubt-part"))
        } else if both_differ(&self.edition, &other.edition) {
            Some(msg!("doubt-edition"))
        } else if self.lacks_a_number_of(other) && other.lacks_a_number_of(self) {
            // The volumes of a set share its ISBN, and each has its own.
            Some(msg!("doubt-numbers"))
        } else {
            None
        }
    }

    /// A record with no title yet contradicts none. One catalogue's title may hold another's subtitle or part.
    fn has_like_title(&self, other: &Self) -> bool {
        let holds = |one: &Self, other: &Self| {
            let with_subtitle = format!("{} {}", one.title, one.subtitle);
            starts_with_words(&other.title, &one.title)
                && (starts_with_words(&with_subtitle, &other.title)
                    || (!one.part.is_empty()
                        && figures(&one.full_title()) == figures(&other.title)))
        };
        self.title.is_empty()
            || other.title.is_empty()
            || are_similar(&self.title, &other.title)
            || holds(self, other)
            || holds(other, self)
    }

    fn is_other_part_than(&self, other: &Self) -> bool {
        if both_differ(&self.volume, &other.volume) {
            return true;
        }
        let ours = self.full_title();
        let theirs = other.full_title();
        if ours == theirs || self.title.is_empty() || other.title.is_empty() {
            return false;
        }
        let our_figures = figures(&ours);
        let their_figures = figures(&theirs);
        if !our_figures.is_empty() && !their_figures.is_empty() {
            return our_figures != their_figures;
        }
        if both_differ(last_numeral(&ours), last_numeral(&theirs)) {
            return true;
        }
        if self.part.is_empty() || other.part.is_empty() {
            // A volume and its set have the same title, but not the same numbers.
            let is_one_a_part = self.part != other.part || our_figures != their_figures;
            return is_one_a_part
                && (self.lacks_a_number_of(other) || other.lacks_a_number_of(self));
        }
        !are_similar(&self.part, &other.part)
    }
}
