//! Speeds, formats and the sizes of files.

use super::shared::{PHYSICAL, carrier_at, physical};
use crate::i18n::msg;
use crate::rda::extent::wording;
use crate::rda::pattern::{Pattern, rewrite};
use crate::rda::types::Aspect;
use crate::rda::vocabulary;
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{flag, mend, propose, quoting};
use crate::rules::engine::values::values_in;
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("speed-unit", "RDA-FR 3.16.1.3, 3.22.1.3", Warning, Wording, speed_unit)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::SPEED),
    Rule::new("reduction-ratio", "RDA-FR 3.15.1.3", Hint, Wording, reduction_ratio)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("detail-against-carrier", "RDA-FR 3.16.1.1, 3.17.2.3, 3.18.1.3, 3.23.1.3", Warning, Description, against_carrier)
        .on(UNIMARC, PHYSICAL),
    Rule::new("file-unit", "RDA-FR 3.19.4.3, 3.19.5.3, 3.19.7.3", Warning, Wording, file_unit)
        .on(UNIMARC_AND_VIEW, &["231"]).removing(&[Words("kb mb gb tb dpi ppi")]),
];

fn speed_unit(cx: &Context, report: &mut Report) {
    // In a book, "33 t." counts tomes or tables.
    if matches!(cx.record.leader.get(6), 'g' | 'i' | 'j') {
        mend(
            report,
            physical(cx, &['a', 'c', 'e']),
            wording::with_speed_units,
            msg!("speed-unit"),
        );
    } else {
        propose(
            report,
            physical(cx, &['c']),
            wording::with_speed_units,
            msg!("speed-unit"),
        );
    }
}

fn reduction_ratio(cx: &Context, report: &mut Report) {
    static USUAL: Pattern = Pattern::new(&["x"], r"(?:^|, )(?:1[6-9]|2\d|30) ?x(?:$|,)");
    let usual = physical(cx, &['c']).filter(|(_, details)| USUAL.is_in(details));
    let of_microforms = usual.filter(|(path, _)| {
        carrier_at(cx.record, *path).is_some_and(|carrier| carrier.starts_with('h'))
    });
    flag(report, of_microforms, |_| true, msg!("reduction-ratio"));
}

fn against_carrier(cx: &Context, report: &mut Report) {
    // A book's details are its illustrations, and may well be those of what comes with it.
    if cx.record.leader.get(6) == 'a' {
        return;
    }
    for (path, details) in physical(cx, &['c']) {
        // A generic carrier may be any of its group.
        let Some(carrier) = carrier_at(cx.record, path)
            .and_then(|code| Aspect::Carrier.list().term(code))
            .filter(|term| !term.code.ends_with('z'))
        else {
            continue;
        };
        let is_foreign = |detail: &&str| {
            let terms = ["video-formats", "electronic-formats", "groove-types"]
                .into_iter()
                .flat_map(|id| &vocabulary::list(id).terms);
            // "8 mm" is also the width of a film.
            let mut homes = terms
                .filter(|term| term.name.french() == *detail && !detail.ends_with("mm"))
                .peekable();
            let is_speed = detail.ends_with(" tours") && !carrier.code.starts_with('s');
            is_speed || homes.peek().is_some() && homes.all(|term| term.group != carrier.code)
        };
        if let Some(detail) = details.split(',').map(str::trim).find(is_foreign) {
            quoting(
                report,
                (path, detail),
                msg!("detail-against-carrier", carrier = &carrier.name),
            );
        }
    }
}

fn file_unit(cx: &Context, report: &mut Report) {
    static UNITS: [(Pattern, &str); 4] = [
        (Pattern::new(&["kB"], r"(\d) ?kB\b"), "$1 Ko"),
        (Pattern::new(&["B"], r"(\d) ?([KMGT])B\b"), "$1 ${2}o"),
        (
            Pattern::new(&["pi", "PI"], r"(\d) ?(?i:dpi|ppi)\b"),
            "$1 ppp",
        ),
        (Pattern::new(&["."], r"(\d)\.(\d\d? [KMGT]o)\b"), "$1,$2"),
    ];
    static BITS: Pattern = Pattern::new(&["b"], r"\b(\d+) ?[kK](?:bits?/s|bps|b/s)\b");
    let values = |codes| values_in(cx.record, 231, codes).map(|value| (value.path, value.text));
    mend(
        report,
        values("efh"),
        |text| rewrite(text, &UNITS),
        msg!("file-unit"),
    );
    let in_bytes = |found: &regex::Captures| {
        format!(
            "{} Ko/s",
            found[1].parse::<f32>().map_or(0.0, |bits| bits / 8.0)
        )
        .replace('.', ",")
    };
    propose(
        report,
        values("h"),
        |text| BITS.replace(text, in_bytes),
        msg!("file-unit"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_rewords, assert_snapshot};

    #[test]
    fn speeds_and_sizes_are_in_french_units() {
        let wrong = [
            ("33 t, stéréo", "33 tours, stéréo"),
            ("45 t.", "45 tours"),
            ("24 fps", "24 im./s"),
        ];
        assert_rewords(
            "speed-unit",
            "215 ## $c_",
            &wrong,
            &["90 tours", "7 1/2 po/s", "33 tableaux"],
        );
        assert_flags("speed-unit", "215 ## $a_", &[], &["33 t. en 12 vol."]);
        let wrong = [
            ("$e6.6 MB", "$e6,6 Mo"),
            ("$f300 dpi", "$f300 ppp"),
            ("$h256 kbit/s", "$h32 Ko/s"),
        ];
        assert_rewords(
            "file-unit",
            "231 ## _",
            &wrong,
            &["$e182 octets", "$f3,1 mégapixels"],
        );
        assert_snapshot();
    }

    #[test]
    fn the_usual_reduction_is_not_recorded() {
        assert_flags(
            "reduction-ratio",
            "215 ## $a3 microfiches$c_",
            &["24x"],
            &["14x", "48x"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_listed_format_belongs_to_its_carrier() {
        let wrong = [
            "1 DVD vidéo$cVHS, PAL",
            "1 disque audio$csillon fin",
            "1 DVD vidéo$c33 tours",
        ];
        let right = [
            "1 cassette vidéo$cVHS",
            "1 vidéo$cVHS",
            "1 disque audio$c33 tours, microsillon",
            "1 bobine de film$c8 mm",
        ];
        assert_flags(
            "detail-against-carrier",
            "LDR 00000ngm0#2200000###450#\n215 ## $a_",
            &wrong,
            &right,
        );
        assert_snapshot();
    }
}
