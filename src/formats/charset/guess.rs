//! Chooses the set in which some bytes read best as words, for a file and then for each of its records.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs as web;

use super::Charset::{self, Dos, Iso5426, Iso6937, Marc8, Web};
use super::alphabets::{ALPHABETS, Script};
use super::clues::Clues;
use super::oddness::oddness;
use super::words::Words;
use crate::i18n::{Message, msg};

/// Each set with its script, and what it costs before a byte is read: the rarer in libraries, the more.
/// The first wins a tie.
const CANDIDATES: [(Charset, Script, i32); 23] = [
    (Iso5426, Script::Latin, 1),
    (Charset::WINDOWS_1252, Script::Latin, 0),
    (Marc8, Script::Latin, 7),
    (Iso6937, Script::Latin, 8),
    (Dos(850), Script::Latin, 6),
    (Dos(437), Script::Latin, 9),
    (Web(web::MACINTOSH), Script::Latin, 7),
    (Web(web::ISO_8859_15), Script::Latin, 8),
    (Web(web::WINDOWS_1250), Script::Latin, 7),
    (Web(web::ISO_8859_2), Script::Latin, 8),
    (Dos(852), Script::Latin, 10),
    (Web(web::WINDOWS_1254), Script::Latin, 9),
    (Web(web::WINDOWS_1257), Script::Latin, 11),
    (Web(web::WINDOWS_1251), Script::Cyrillic, 7),
    (Web(web::KOI8_R), Script::Cyrillic, 8),
    (Dos(866), Script::Cyrillic, 8),
    (Web(web::ISO_8859_5), Script::Cyrillic, 11),
    (Web(web::X_MAC_CYRILLIC), Script::Cyrillic, 12),
    (Web(web::WINDOWS_1253), Script::Greek, 9),
    (Web(web::ISO_8859_7), Script::Greek, 10),
    (Web(web::WINDOWS_1255), Script::Hebrew, 10),
    (Web(web::WINDOWS_1256), Script::Arabic, 10),
    (Web(web::GBK), Script::EastAsian, 10),
];
/// The cost of a set that is not listed, and that `chardetng` proposes.
const PROPOSED: i32 = 6;
/// What comes off the cost of a set that was made for the record's language.
const OWN_SCRIPT: i32 = 5;
/// The cost of the set of a record's file, which is also let off 1 for each byte beyond ASCII.
const FILE_SET: i32 = -6;
/// A reading is sure when every other costs this much more.
const MARGIN: i32 = 4;
/// The most that one record counts against a set, so that a file may mix several.
const MAX_SAY: i32 = 40;
/// Up to this cost for each byte beyond ASCII, a text reads well.
const READS_WELL: usize = 6;
/// Past this cost for each such byte, it is no words.
const READS_BADLY: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    pub charset: Charset,
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// This other set gives nearly as good a text.
    Rival(Charset),
    /// The set is none of the three that catalogues usually come in, and has many near relatives.
    Unusual,
    /// No set gives words.
    NoWords,
    /// The record declares this set, which Pavé does not read.
    Unread(&'static str),
}

impl Guess {
    pub fn sure(charset: Charset) -> Self {
        Self {
            charset,
            doubt: None,
        }
    }

    /// What the user is told of a doubt.
    pub fn message(self) -> Option<Message> {
        let reason = match self.doubt? {
            Doubt::Rival(rival) => msg!("doubt-rival", charset = rival.name()),
            Doubt::Unusual => msg!("doubt-unusual", charset = self.charset.name()),
            Doubt::NoWords => msg!("doubt-no-words"),
            Doubt::Unread(name) => msg!("doubt-unread", charset = name),
        };
        Some(msg!(
            "charset-doubtful",
            charset = self.charset.to_string(),
            reason = reason
        ))
    }

    pub(super) fn is_of_other_script(self) -> bool {
        match CANDIDATES.iter().find(|(set, ..)| *set == self.charset) {
            Some((_, script, _)) => *script != Script::Latin,
            None => is_far_eastern(self.charset),
        }
    }
}

/// One record's words, and what it says of them.
pub struct Sample {
    pub words: Words,
    pub clues: Clues,
}

impl Sample {
    fn text_in(&self, charset: Charset) -> String {
        let mut text = String::with_capacity(2 * self.words.bytes().len());
        charset.decode(self.words.bytes(), &mut text);
        text
    }

    fn cost_in(&self, charset: Charset) -> i32 {
        oddness(&self.text_in(charset), self.clues.alphabet)
    }

    fn cost_per_byte(&self, charset: Charset) -> usize {
        let cost = usize::try_from(self.cost_in(charset)).unwrap_or(0);
        cost.div_ceil(self.words.count_beyond_ascii().max(1))
    }
}

#[derive(Clone, Copy)]
struct Candidate {
    charset: Charset,
    cost: i32,
}

/// The set of a file's records that are not UTF-8. `clues` are those that most of them give.
pub fn guess_file(samples: &[Sample], clues: Clues) -> Guess {
    let mut guess = cheapest(samples, candidates(samples, clues));
    let count = |is_counted: &dyn Fn(&Sample) -> bool| {
        samples.iter().filter(|sample| is_counted(sample)).count()
    };
    let reads_badly = |sample: &Sample| {
        [guess.charset, Iso5426, Charset::WINDOWS_1252]
            .iter()
            .all(|&charset| sample.cost_per_byte(charset) > READS_BADLY)
    };
    if 2 * count(&reads_badly) > samples.len() {
        guess = lossless(Doubt::NoWords);
    }
    // Many files that declare the Greek or the Hebrew set of ISO are in that of Windows.
    let is_in_successor = || {
        let successors = [web::WINDOWS_1253, web::ISO_8859_7, web::WINDOWS_1255].map(Web);
        let reads_well = |sample: &Sample| sample.cost_per_byte(guess.charset) <= READS_WELL;
        successors.contains(&guess.charset) && 2 * count(&reads_well) > samples.len()
    };
    match clues.unread {
        Some(name) if guess.doubt.is_some() && !is_in_successor() => lossless(Doubt::Unread(name)),
        _ => guess,
    }
}

/// Windows-1252 gives every byte a character of its own, so nothing is lost by reading in it.
fn lossless(doubt: Doubt) -> Guess {
    Guess {
        charset: Charset::WINDOWS_1252,
        doubt: Some(doubt),
    }
}

/// The set of one record. It is that of its `file` unless the bytes clearly speak for another.
pub fn guess_record(sample: &Sample, file: Option<Guess>) -> Guess {
    let samples = std::slice::from_ref(sample);
    let file = match file {
        Some(Guess {
            doubt: Some(Doubt::Rival(_)),
            ..
        })
        | None => return guess_file(samples, sample.clues),
        Some(file) if matches!(file.doubt, Some(Doubt::NoWords | Doubt::Unread(_))) => return file,
        Some(file) => file,
    };
    let cost_per_byte = sample.cost_per_byte(file.charset);
    if cost_per_byte <= READS_WELL {
        return file;
    }
    let mut candidates = candidates(samples, sample.clues);
    candidates.retain(|candidate| candidate.charset != file.charset);
    candidates.push(Candidate {
        charset: file.charset,
        cost: FILE_SET - i32::try_from(sample.words.count_beyond_ascii()).unwrap_or(0),
    });
    let own = cheapest(samples, candidates);
    let is_other = own.charset != file.charset;
    if is_other && sample.cost_per_byte(own.charset) <= READS_BADLY {
        // One doubt is enough for a file.
        return match (own.doubt, file.doubt) {
            (Some(_), Some(_)) => file,
            _ => own,
        };
    }
    match file.doubt {
        None if cost_per_byte > READS_BADLY => Guess {
            doubt: Some(Doubt::NoWords),
            ..file
        },
        _ => file,
    }
}

/// The sets to try, each with its cost before a byte is read.
fn candidates(samples: &[Sample], clues: Clues) -> Vec<Candidate> {
    let has_filing_bytes = samples
        .iter()
        .any(|sample| sample.words.bytes().contains(&0x88));
    let weigh = |(charset, script, cost)| Candidate {
        charset,
        cost: match charset {
            _ if clues.declared == Some(charset) => 0,
            Iso5426 if has_filing_bytes => 0,
            _ if clues.script == Some(script) => cost - OWN_SCRIPT,
            Web(_) | Dos(_) if suits_alphabet(charset, clues) => cost - OWN_SCRIPT,
            _ => cost,
        },
    };
    let mut listed = CANDIDATES.to_vec();
    if let Some(proposed) = far_eastern_set(samples, clues) {
        listed.retain(|(charset, ..)| *charset != proposed);
        listed.push((proposed, Script::EastAsian, PROPOSED));
    }
    listed.into_iter().map(weigh).collect()
}

/// Whether the record's language needs a letter that this set has and Windows-1252 lacks.
fn suits_alphabet(charset: Charset, clues: Clues) -> bool {
    let (Some(alphabet), None) = (clues.alphabet, clues.script) else {
        return false;
    };
    let has = |charset: Charset, letter: char| {
        let text = letter.to_string();
        charset
            .encode(&text, &mut Vec::new(), &mut Vec::new())
            .is_ok()
    };
    let (_, letters) = ALPHABETS[alphabet];
    letters
        .chars()
        .find(|&letter| !has(Charset::WINDOWS_1252, letter))
        .is_some_and(|letter| has(charset, letter))
}

/// Nearly any bytes make characters in each of these sets: it takes `chardetng`'s statistics to tell them apart.
fn far_eastern_set(samples: &[Sample], clues: Clues) -> Option<Charset> {
    if !samples.iter().any(|sample| sample.words.has_long_run()) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for sample in samples {
        detector.feed(sample.words.bytes(), false);
    }
    let proposed = Web(detector.guess(clues.domain.map(str::as_bytes), Utf8Detection::Deny));
    is_far_eastern(proposed).then_some(proposed)
}

fn is_far_eastern(charset: Charset) -> bool {
    matches!(charset, Web(encoding) if !encoding.is_single_byte() || encoding == web::WINDOWS_874)
}

fn cheapest(samples: &[Sample], mut candidates: Vec<Candidate>) -> Guess {
    let max_say = if samples.len() > 1 { MAX_SAY } else { i32::MAX };
    for sample in samples {
        let costs: Vec<_> = candidates
            .iter()
            .map(|candidate| sample.cost_in(candidate.charset))
            .collect();
        let least = costs.iter().copied().min().unwrap_or(0);
        for (candidate, cost) in candidates.iter_mut().zip(costs) {
            candidate.cost += (cost - least).min(max_say);
        }
    }
    candidates.sort_by_key(|candidate| candidate.cost);
    let best = candidates[0];
    let reads_otherwise = |other: &&Candidate| {
        samples
            .iter()
            .any(|sample| sample.text_in(other.charset) != sample.text_in(best.charset))
    };
    let doubt = if [Iso5426, Charset::WINDOWS_1252, Marc8].contains(&best.charset) {
        candidates[1..]
            .iter()
            .take_while(|other| other.cost - best.cost < MARGIN)
            .find(reads_otherwise)
            .map(|rival| Doubt::Rival(rival.charset))
    } else {
        Some(Doubt::Unusual)
    };
    Guess {
        charset: best.charset,
        doubt,
    }
}
