//! The indicators and leader codes that the rest of a record decides, or makes likely.

use crate::fold;
use crate::rda::extent::{self, Extent};
use crate::rda::pattern::Pattern;
use crate::rda::{places, record_type};
use crate::record::{Edit, Field, Indicator, Record};
use crate::rules::engine::values::{edited, is_filled};
use crate::rules::engine::{Context, Fix};

#[derive(Clone, Copy)]
enum Guess {
    Sure(char),
    Likely(char),
}

use Guess::{Likely, Sure};

impl Guess {
    fn code(self) -> char {
        let (Sure(code) | Likely(code)) = self;
        code
    }
}

/// Sets the indicators of these `ranks`. It is safe if the record decides them all.
pub fn indicator_fix(cx: &Context, index: usize, ranks: &[usize]) -> Option<Fix> {
    let field = &cx.record.fields[index];
    let mut indicators = field.indicators;
    let mut is_sure = true;
    for &rank in ranks {
        let guess = indicator(cx, index, rank)?;
        indicators[rank] = Indicator(guess.code());
        is_sure &= matches!(guess, Sure(_));
    }
    // A blank is allowed there, but says less.
    if indicators[0].is_blank()
        && let Some(Sure(code)) = indicator(cx, index, 0)
    {
        indicators[0] = Indicator(code);
    }
    let mut fix = Fix::offered(edited(index, field, |field| field.indicators = indicators));
    fix.safe = is_sure;
    Some(fix)
}

fn indicator(cx: &Context, index: usize, rank: usize) -> Option<Guess> {
    let field = &cx.record.fields[index];
    match (field.tag.number()?, rank) {
        // 0 says that nothing is known of how the scanned code compares with the printed one.
        (72 | 73, 1) if field.indicators[1].is_blank() => Some(Sure('0')),
        (200, 0) => title_significance(field),
        (207, 1) => Some(Likely('1')),
        (510..=545, 0) => Some(Likely('1')),
        (600 | 700..=703, 1) => form_of_person(field),
        (601 | 710..=713, 0) => kind_of_body(field),
        (601 | 710..=713, 1) => form_of_body(field),
        (801, 1) => Some(function_of_agency(cx.record, index)),
        _ => None,
    }
}

/// A title that only names a kind of work may not deserve an access point.
fn title_significance(field: &Field) -> Option<Guess> {
    const GENERIC: [&str; 22] = [
        "oeuvres",
        "oeuvre",
        "poemes",
        "poesies",
        "theatre",
        "romans",
        "correspondance",
        "lettres",
        "memoires",
        "bulletin",
        "rapport",
        "rapports",
        "actes",
        "annales",
        "catalogue",
        "recueil",
        "symphonie",
        "symphonies",
        "concerto",
        "concertos",
        "sonates",
        "sans",
    ];
    let title = fold::words(&crate::unimarc::non_filing::filing(field.value('a')?));
    let mut words = title.split(' ');
    let is_generic = GENERIC.contains(&words.next()?) && words.count() < 3;
    Some(if is_generic || title.is_empty() {
        Likely('1')
    } else {
        Sure('1')
    })
}

/// $b follows a surname, and the numerals of $d a forename. A name in one piece may be either.
fn form_of_person(field: &Field) -> Option<Guess> {
    match (is_filled(field, 'b'), is_filled(field, 'd')) {
        (true, false) => Some(Sure('1')),
        (false, true) => Some(Sure('0')),
        (true, true) => Some(Likely('1')),
        (false, false) if field.value('a')?.contains(',') => Some(Likely('1')),
        (false, false) => Some(Likely('0')),
    }
}

fn kind_of_body(field: &Field) -> Option<Guess> {
    static MEETING: Pattern = Pattern::new(
        &[
            "ongr",
            "olloq",
            "onf",
            "ourn",
            "encontre",
            "estival",
            "ympos",
            "minaire",
            "alon",
            "xposition",
        ],
        r"(?i)\b(?:congr|colloque|conf(?:é|e)rence|journ(?:é|e)e|rencontre|festival|symposium|s(?:é|e)minaire|salon|exposition)",
    );
    let has_occasion = ['d', 'e', 'f'].iter().any(|&code| field.has(code));
    Some(match (MEETING.is_in(field.value('a')?), has_occasion) {
        (true, true) => Sure('1'),
        (false, false) => Sure('0'),
        (true, false) => Likely('1'),
        (false, true) => Likely('0'),
    })
}

fn form_of_body(field: &Field) -> Option<Guess> {
    let name = field.value('a')?;
    Some(if field.has('g') {
        Sure('0')
    } else if places::country_of(name).is_some() {
        if field.has('b') {
            Sure('1')
        } else {
            Likely('1')
        }
    } else if field.has('b') || !name.trim().contains(' ') || name.contains(',') {
        // A town that is not listed, or a name that is inverted without $g.
        Likely('2')
    } else {
        Sure('2')
    })
}

/// The only agency that a record names is the one that made it. One that follows others has changed it, or passed it on.
fn function_of_agency(record: &Record, index: usize) -> Guess {
    let is_other = |(other, field): (usize, &Field)| other != index && field.tag == "801";
    if record.fields.iter().enumerate().rev().any(is_other) {
        Likely('2')
    } else if record.fields[index].indicators[1].is_blank() {
        Sure('0')
    } else {
        Likely('0')
    }
}

/// For a position whose code is not listed.
pub fn leader_fix(record: &Record, position: usize) -> Option<Fix> {
    let guess = match position {
        5 => Likely('n'),
        6 => type_of_record(record)?,
        7 => level(record)?,
        8 if record.has("46X") => Likely(' '),
        // A blank says nothing there.
        8 | 9 | 19 => Sure(' '),
        17 | 18 => Likely(' '),
        _ => return None,
    };
    let mut fix = Fix::offered([Edit::SetLeader(position, guess.code())]);
    fix.safe = matches!(guess, Sure(_));
    Some(fix)
}

fn is_paginated(record: &Record) -> bool {
    record.value("215", 'a').is_some_and(|extent| {
        extent::is_bare_pagination(extent) || Extent::read(extent).is_in_volumes()
    })
}

fn type_of_record(record: &Record) -> Option<Guess> {
    match record_type::instead(record) {
        Some(code) if record.values("181", 'c').count() == 1 => Some(Sure(code)),
        Some(code) => Some(Likely(code)),
        None => is_paginated(record).then_some(Likely('a')),
    }
}

fn level(record: &Record) -> Option<Guess> {
    let has_any = |tags: &[&str]| tags.iter().any(|tag| record.has(tag));
    let has_isbn = record.value("010", 'a').is_some();
    let is_continuing = has_any(&["011", "110", "207", "326", "530"]);
    match (has_isbn, is_continuing, record.has("463")) {
        (true, false, false) => Some(Sure('m')),
        (false, true, false) => Some(Likely('s')),
        (false, false, false) => Some(Likely('m')),
        (false, false, true) => Some(Likely('a')),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_snapshot};

    #[test]
    fn what_the_record_decides_is_mended_unasked() {
        for (wrong, right) in [
            ("200 ## $aLa peste", "1#"),
            ("700 ## $aCamus$bAlbert", "#1"),
            ("600 ## $aNapoléon$dIer", "#0"),
            ("710 ## $aMusée du Louvre$cParis", "02"),
            ("710 ## $aFrance$bSénat", "01"),
            ("711 ## $aCongrès des notaires$d98$f2002", "12"),
            ("801 ## $aFR$b5951261", "#0"),
            ("073 ## $a9782072862014", "#0"),
        ] {
            assert_fixes("indicator-invalid", wrong, &wrong.replacen("##", right, 1));
            assert!(
                assert_fires("indicator-invalid", wrong).has_safe_fix(),
                "{wrong}"
            );
        }
        let leader = |codes| {
            format!(
                "LDR 00000n{codes}#2200000###450#\n010 ## $a2-07-036822-X\n181 ## $ctxt\n200 1# $aA"
            )
        };
        for wrong in ["a#0", "#m0", "amx"] {
            assert!(assert_fires("leader-code", &leader(wrong)).has_safe_fix());
        }
        assert_fixes("leader-code", &leader("a#0"), &leader("am0"));
        assert_snapshot();
    }

    #[test]
    fn what_is_only_likely_is_offered() {
        for wrong in [
            "200 ## $aOeuvres complètes",
            "700 ## $aDurand",
            "710 ## $aVitré$bMédiathèque",
            "801 #3 $aFR$bBN\n801 ## $bMédiathèque",
        ] {
            let finding = assert_fires("indicator-invalid", wrong);
            assert!(finding.fix.is_some_and(|fix| !fix.safe), "{wrong}");
        }
        assert_snapshot();
    }
}
