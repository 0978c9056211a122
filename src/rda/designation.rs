//! The general material designation of the older rules (200 $b), and what libraries put in its place.

use super::extent::main_part;
use super::words::{self, key};
use crate::record::Record;

/// What 200 $b and the coded fields say of the medium.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    AsTheLeaderSays,
    Electronic,
    Microform,
    /// A kit, or a digitised original whose 215 describes the one and whose 200 $b the other.
    Unclear,
    /// A film or a recording whose leader is that of something else.
    AgainstTheLeader,
}

/// A designation of the ISBD, and the types that say the same.
pub struct Designation {
    keys: &'static [&'static str],
    /// The record has one of these content types. Empty: any.
    contents: &'static [&'static str],
    /// The record has one of these media types.
    media: &'static [&'static str],
    /// The values of leader/06 that say the rest, such as print or manuscript. Empty: any.
    kinds: &'static str,
}

const fn known(
    keys: &'static [&'static str],
    contents: &'static [&'static str],
    media: &'static [&'static str],
    kinds: &'static str,
) -> Designation {
    Designation {
        keys,
        contents,
        media,
        kinds,
    }
}

#[rustfmt::skip]
const KNOWN: &[Designation] = &[
    known(&["texteimprime", "texteimpr"], &["txt"], &["n"], "a"),
    known(&["textemanuscrit"], &["txt"], &["n"], "b"),
    known(&["musiqueimprimee", "musiqueimpr"], &["ntm"], &["n"], "c"),
    known(&["musiquemanuscrite"], &["ntm"], &["n"], "d"),
    known(&["documentcartographique", "documentcartographiqueimprime"], &["cri", "crf"], &["n"], "e"),
    known(&["documentcartographiquemanuscrit"], &["cri", "crf"], &["n"], "f"),
    known(&["enregistrementsonore", "enrsonore"], &["prm", "spw", "snd"], &["s"], ""),
    known(&["imagesanimees", "imageanimee"], &["tdi", "tdm"], &["v", "g"], ""),
    known(&["enregistrementvideo"], &["tdi", "tdm"], &["v"], ""),
    known(&["imagefixe"], &["sti"], &["n", "g"], ""),
    known(&["objet"], &["tdf"], &["n"], ""),
    known(&["microforme"], &[], &["h"], ""),
    known(&["ressourceelectronique", "documentelectronique"], &[], &["c"], ""),
];

impl Designation {
    /// `None` unless the whole of `text` is a designation of the ISBD.
    pub fn read(text: &str) -> Option<&'static Self> {
        let text = key(text);
        KNOWN
            .iter()
            .find(|known| known.keys.contains(&text.as_str()))
    }

    /// Whether a record of type `kind` (leader/06) with these RDA codes says all that the designation does.
    pub fn is_said_by(&self, kind: char, contents: &[&str], media: &[&str]) -> bool {
        (self.contents.is_empty() || contents.iter().any(|code| self.contents.contains(code)))
            && media.iter().any(|code| self.media.contains(code))
            && (self.kinds.is_empty() || self.kinds.contains(kind))
    }
}

/// Whether one of the words of `text` opens with one of `stems`, or is one of `whole` words.
fn mentions(text: &str, stems: &[&str], whole: &[&str]) -> bool {
    words::tokens(text).any(|token| {
        let word = key(token.text);
        whole.contains(&word.as_str()) || stems.iter().any(|stem| word.starts_with(stem))
    })
}

fn of_main_part(record: &Record) -> &str {
    main_part(record.value("200", 'b').unwrap_or_default())
}

pub fn says_braille(record: &Record) -> bool {
    mentions(of_main_part(record), &["braille", "tactile"], &[])
}

/// Whether a designation or a unit of extent names a file or a data disc.
pub fn names_a_file(text: &str) -> bool {
    let stems = [
        "electroni",
        "informatique",
        "cederom",
        "cdrom",
        "dvdrom",
        "dematerialis",
        "fichier",
        "ebook",
        "logiciel",
    ];
    mentions(text, &stems, &["rom", "epub", "pdf", "web"])
        || ["enligne", "ebook"]
            .iter()
            .any(|cue| key(text).contains(cue))
}

/// Whether a designation or a unit of extent names something that is played, as print is not.
pub fn names_a_recording(text: &str) -> bool {
    names_a_film(text) || names_a_sound(text) || mentions(text, &["disque", "cassette"], &["cass"])
}

fn names_a_film(text: &str) -> bool {
    mentions(
        text,
        &["video", "anime", "bluray"],
        &["dvd", "vhs", "blu", "film"],
    )
}

fn names_a_sound(text: &str) -> bool {
    mentions(text, &["sonore", "audio", "vinyle"], &["cd", "lu", "mp"])
}

pub fn medium(record: &Record) -> Medium {
    let designation = of_main_part(record);
    let kind = record.leader.get(6);
    let is_online = || {
        record
            .value("135", 'a')
            .and_then(|coded| coded.chars().nth(1))
            == Some('r')
    };
    if mentions(designation, &["numerise", "multi"], &[]) {
        Medium::Unclear
    } else if mentions(designation, &["microf"], &[]) || designation.is_empty() && record.has("130")
    {
        Medium::Microform
    } else if kind == 'l' || names_a_file(designation) || designation.is_empty() && is_online() {
        Medium::Electronic
    } else if names_a_recording(designation) {
        let agrees = match kind {
            'g' => names_a_film(designation) || !names_a_sound(designation),
            'i' | 'j' => names_a_sound(designation) || !names_a_film(designation),
            _ => kind == 'm',
        };
        if agrees {
            Medium::AsTheLeaderSays
        } else {
            Medium::AgainstTheLeader
        }
    } else if mentions(designation, &["numerique"], &[]) {
        Medium::Electronic
    } else {
        Medium::AsTheLeaderSays
    }
}
