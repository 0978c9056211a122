//! What a record says of its language and its character set. Either may be false, so they only tip the balance.

use super::Charset;
use super::alphabets::{Script, alphabet_of};
use crate::record::Record;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clues {
    /// The language's place among the Latin alphabets.
    pub(super) alphabet: Option<usize>,
    /// The language's own script, if that is not Latin.
    pub(super) script: Option<Script>,
    /// The country of an East Asian language, as the top-level domain that `chardetng` takes.
    pub(super) domain: Option<&'static str>,
    pub declared: Option<Charset>,
    /// The name of a declared set that Pavé does not read.
    pub(super) unread: Option<&'static str>,
}

impl Clues {
    pub fn of(record: &Record) -> Self {
        let marc21_language = || record.field("008")?.data()?.get(35..38);
        let language = record.value("101", 'a').or_else(marc21_language);
        let mut clues = Self::of_language(language.unwrap_or_default());
        let general_data = record.value("100", 'a').unwrap_or_default();
        for start in [26, 28, 30, 32] {
            clues.add_code(general_data.get(start..start + 2).unwrap_or_default());
        }
        if record.leader.as_str().ends_with("4500")
            && record.leader.get(9) == ' '
            && record.has("008")
            && !record.has("200")
        {
            clues.declared = Some(Charset::Marc8);
        }
        clues
    }

    pub(super) fn of_language(language: &str) -> Self {
        let domain = match language {
            "chi" => Some("cn"),
            "jpn" => Some("jp"),
            "kor" => Some("kr"),
            _ => None,
        };
        let script = match language {
            "rus" | "ukr" | "bul" | "bel" | "srp" | "scc" | "mac" => Some(Script::Cyrillic),
            "gre" | "grc" => Some(Script::Greek),
            "heb" | "yid" => Some(Script::Hebrew),
            "ara" | "per" | "urd" => Some(Script::Arabic),
            _ => domain.and(Some(Script::EastAsian)),
        };
        Self {
            alphabet: alphabet_of(language),
            script,
            domain,
            ..Self::default()
        }
    }

    /// One of the codes of 100 $a/26-33.
    fn add_code(&mut self, code: &str) {
        match code {
            "03" => self.declared = self.declared.or(Some(Charset::Iso5426)),
            "05" => self.unread = Some("ISO 5428"),
            "07" => self.unread = Some("ISO 10586"),
            "08" => self.unread = Some("ISO 8957"),
            // Basic Cyrillic, in the upper half of a set, is KOI8. The codes from 79 on are RUSMARC's.
            "02" | "99" => self.declared = Some(Charset::Web(encoding_rs::KOI8_R)),
            "79" => self.declared = Some(Charset::Dos(866)),
            "89" => self.declared = Some(Charset::Web(encoding_rs::WINDOWS_1251)),
            // CNMARC's.
            "10" | "91" => self.declared = Some(Charset::Web(encoding_rs::GBK)),
            _ => {}
        }
    }
}
