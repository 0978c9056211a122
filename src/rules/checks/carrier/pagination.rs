//! The pages, leaves and columns of a volume (RDA-FR 3.4.2).

use regex::Captures;

use super::shared::{PHYSICAL, extents, physical};
use crate::i18n::msg;
use crate::rda::extent::{Extent, wording};
use crate::rda::pattern::{Pattern, rewrite};
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::guard::Removal::{Inflected, Words};
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{flag, mend, propose, quoting, suggest};
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("pagination-commas", "RDA-FR 3.4.2.2", Warning, Wording, commas)
        .on(UNIMARC_AND_VIEW, PHYSICAL).mending(),
    Rule::new("pagination-volumes", "RDA-FR 3.4.2.17, 3.4.2.18", Warning, Wording, volumes)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("pagination-unnumbered", "RDA-FR 3.4.2.3", Warning, Wording, unnumbered)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::AGREEMENT),
    Rule::new("pagination-unnumbered-count", "RDA-FR 3.4.2.3", Hint, Wording, unnumbered_count)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("pagination-correction", "RDA-FR 3.4.2.5", Warning, Wording, correction)
        .on(UNIMARC_AND_VIEW, PHYSICAL).removing(removals::CORRECTION),
    Rule::new("pagination-incomplete", "RDA-FR 3.4.2.6", Warning, Wording, incomplete)
        .on(UNIMARC_AND_VIEW, PHYSICAL).mending(),
    Rule::new("pagination-range", "RDA-FR 3.4.2.2, 3.4.2.7", Warning, Wording, range)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("pagination-multiple", "RDA-FR 3.4.2.8", Warning, Wording, multiple)
        .on(UNIMARC_AND_VIEW, PHYSICAL)
        .removing(&[Inflected, Words("pagination paginations foliotation numerotation diverse diverses variee variees")]),
    Rule::new("pagination-plates", "RDA-FR 3.4.2.9", Warning, Wording, plates)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("pagination-double", "RDA-FR 3.4.2.12", Hint, Wording, double)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
    Rule::new("pagination-loose-leaf", "RDA-FR 3.4.2.19", Warning, Wording, loose_leaf)
        .on(UNIMARC_AND_VIEW, PHYSICAL),
];

fn commas(cx: &Context, report: &mut Report) {
    static WHOLE: Pattern = Pattern::new(
        &["volume ("],
        r"^1 volume \((?:[\[\]0-9IVXLCivxlc-]+(?: (?:pages?|feuillets?|colonnes?|planches?)(?: de planches?)?)?(?:-|\)$))+$",
    );
    for (path, extent) in extents(cx) {
        if let Some(right) = wording::with_hyphens(extent) {
            let is_understood = WHOLE.is_in(&right);
            suggest(report, (path, extent), right, msg!("pagination-commas")).safe = is_understood;
        }
    }
}

fn volumes(cx: &Context, report: &mut Report) {
    for (path, text) in physical(cx, &['a']).filter(|(_, text)| text.contains(',')) {
        let extent = Extent::read(text);
        let groups = extent.groups().count();
        // Volumes paged in one run may each have their roman preliminaries, or only some of them.
        let arabic = extent
            .groups()
            .filter(|group| group.contains(|c: char| c.is_ascii_digit()))
            .count();
        if extent.is_in_volumes()
            && arabic > 1
            && extent
                .count
                .is_some_and(|count| count > 1 && ![groups, arabic].contains(&(count as usize)))
        {
            quoting(
                report,
                (path, text),
                msg!("pagination-volumes", count = groups),
            );
        }
    }
}

fn unnumbered(cx: &Context, report: &mut Report) {
    static FORMS: [(Pattern, &str); 2] = [
        (
            Pattern::new(
                &["non num"],
                r"\[((?:environ )?\d+)\]( (?:pages?|feuillets?|colonnes?)(?: de planches?)? non numérot)",
            ),
            "$1$2",
        ),
        (
            Pattern::new(&["environ"], r"environ \[(\d+)\]"),
            "[environ $1]",
        ),
    ];
    static AGREEMENT: Pattern = Pattern::new(
        &["non num"],
        r"([\dIVXLC] (page|feuillet|colonne)(s?)(?: de planches?)? non numéroté)e?s?\b",
    );
    let agreeing = |found: &Captures| {
        format!(
            "{}{}{}",
            &found[1],
            if &found[2] == "feuillet" { "" } else { "e" },
            &found[3]
        )
    };
    let reword = |text: &str| {
        let reworded = rewrite(text, &FORMS);
        AGREEMENT
            .replace(reworded.as_deref().unwrap_or(text), agreeing)
            .or(reworded)
    };
    mend(report, extents(cx), reword, msg!("pagination-unnumbered"));
}

fn unnumbered_count(cx: &Context, report: &mut Report) {
    static WHOLLY: Pattern = Pattern::new(
        &["non num", "(["],
        r"^1 volume \(\[?(environ )?(\d+)(?:\] \w+| \w+ non numérot\w+)\)$",
    );
    for (path, text) in physical(cx, &['a']) {
        let Some(found) = WHOLLY.captures(text) else {
            continue;
        };
        match (
            found.get(1).is_some(),
            found[2].parse::<u32>().is_ok_and(|count| count <= 100),
        ) {
            (true, true) => {
                quoting(report, (path, text), msg!("pagination-count-exactly"));
            }
            (false, false) => {
                quoting(report, (path, text), msg!("pagination-count-roughly"));
            }
            _ => {}
        }
    }
}

fn correction(cx: &Context, report: &mut Report) {
    mend(
        report,
        extents(cx),
        wording::with_en_fait,
        msg!("pagination-correction"),
    );
}

fn incomplete(cx: &Context, report: &mut Report) {
    static BARE: Pattern = Pattern::new(
        &["incompl"],
        r"(pages|feuillets|colonnes),? \[?incomplet\]?\)",
    );
    mend(
        report,
        extents(cx),
        |text| BARE.replace(text, "$1 (incomplet))"),
        msg!("pagination-incomplete"),
    );
}

fn range(cx: &Context, report: &mut Report) {
    // Letters that are also roman numerals may be two sequences.
    static LETTERS: Pattern = Pattern::new(
        &["(A", "(a"],
        r"\(([Aa]) ?[-–] ?([A-Za-z]) (pages|feuillets|colonnes)\)",
    );
    static NUMBERS: Pattern = Pattern::new(
        &["pages ", "feuillets "],
        r"(?:^|\()(?:pages|feuillets) (\d+) ?[-–] ?(\d+)\)?$",
    );
    propose(
        report,
        extents(cx),
        |text| LETTERS.replace(text, "($3 $1–$2)"),
        msg!("pagination-letters"),
    );
    let runs_backwards = |text: &str| {
        NUMBERS
            .captures(text)
            .is_some_and(|found| found[1].parse::<u32>().ok() > found[2].parse().ok())
    };
    flag(
        report,
        extents(cx),
        runs_backwards,
        msg!("pagination-backwards"),
    );
}

fn multiple(cx: &Context, report: &mut Report) {
    static COUNTED: Pattern = Pattern::new(
        &["multiple", "divers"],
        r"(\d (pages|feuillets|colonnes) en )(?:pagination|foliotation|numérotation)s? (?:multiples?|diverses?)",
    );
    static ALONE: Pattern = Pattern::new(
        &["agination"],
        r"\([Pp]aginations? (?:multiples|diverses?|variées?)\)",
    );
    let fitting = |found: &Captures| {
        let word = match &found[2] {
            "pages" => "pagination",
            "feuillets" => "foliotation",
            _ => "numérotation",
        };
        format!("{}{word} multiple", &found[1])
    };
    let reword = |text: &str| {
        COUNTED
            .replace(text, fitting)
            .or_else(|| ALONE.replace(text, "(pagination multiple)"))
    };
    mend(report, extents(cx), reword, msg!("pagination-multiple"));
}

fn plates(cx: &Context, report: &mut Report) {
    static FIRST: Pattern = Pattern::new(
        &["planches-", "planche-"],
        r"\(([^(),]* de planches?)-([^(),]*\d\]? (?:pages|feuillets|colonnes))\)",
    );
    let reorder = |text: &str| {
        FIRST
            .captures(text)
            .filter(|found| !found[1].contains("s-"))
            .and_then(|_| FIRST.replace(text, "($2-$1)"))
    };
    propose(report, extents(cx), reorder, msg!("pagination-plates"));
}

fn double(cx: &Context, report: &mut Report) {
    // Where only some sequences are double the extent says which, and needs no note.
    static WHOLLY: Pattern = Pattern::new(&["double"], r"\([^,]* en pagination double\)");
    let lacks_note =
        |text: &str| WHOLLY.is_in(text) && !cx.record.has("307") && !cx.record.has("300");
    flag(
        report,
        physical(cx, &['a']),
        lacks_note,
        msg!("pagination-double"),
    );
}

fn loose_leaf(cx: &Context, report: &mut Report) {
    static PAGED: Pattern = Pattern::new(
        &["volume"],
        r"^(\d+ volumes?) \([^()]*\d\]? (?:pages|feuillets)\)$",
    );
    // 110 $a/0: e is an updating loose-leaf.
    if cx.record.leader.get(7) == 'i'
        && cx
            .record
            .value("110", 'a')
            .is_some_and(|coded| coded.starts_with('e'))
    {
        propose(
            report,
            physical(cx, &['a']),
            |text| PAGED.replace(text, "$1 (feuillets mobiles)"),
            msg!("pagination-loose-leaf"),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_flags, assert_rewords, assert_snapshot};

    const PAGES: &str = "215 ## $a1 volume (_)";

    #[test]
    fn hyphens_join_sequences_and_commas_part_volumes() {
        let wrong = [
            ("XVII, 323 pages", "XVII-323 pages"),
            (
                "iv, 7, 323 pages, [8] pages de planches",
                "iv-7-323 pages-[8] pages de planches",
            ),
        ];
        let right = [
            "329, en fait 392 pages",
            "XII-35 pages, pages 1-35 en pagination double",
        ];
        assert_rewords("pagination-commas", PAGES, &wrong, &right);
        let right = [
            "700-271, 856, 1279 pages",
            "XX-800 pages",
            "XX, XXI-800 pages",
            "329, en fait 392 pages",
        ];
        assert_flags(
            "pagination-volumes",
            "215 ## $a3 volumes (_)",
            &["329, 412 pages"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn unnumbered_pages_are_said_so_in_one_way() {
        let wrong = [
            ("environ [150] pages", "[environ 150] pages"),
            ("[42] pages non numérotées", "42 pages non numérotées"),
            ("72 feuillets non numérotées", "72 feuillets non numérotés"),
            (
                "8 pages de planches non numérotés",
                "8 pages de planches non numérotées",
            ),
        ];
        let right = [
            "[42] pages",
            "10 feuillets de planches non numérotés",
            "27 pages-séquence de feuillets non numérotée",
        ];
        assert_rewords("pagination-unnumbered", PAGES, &wrong, &right);
        let right = [
            "93 pages non numérotées",
            "[environ 150] pages",
            "non paginé",
            "33-[131] feuillets",
            "152 pages",
        ];
        assert_flags(
            "pagination-unnumbered-count",
            PAGES,
            &["152 pages non numérotées", "[environ 60] pages"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn irregular_paging_has_set_words() {
        assert_rewords(
            "pagination-correction",
            PAGES,
            &[("329 [i.e. 392] pages", "329, en fait 392 pages")],
            &["329-[4] pages"],
        );
        assert_rewords(
            "pagination-incomplete",
            PAGES,
            &[("179 pages incomplet", "179 pages (incomplet)")],
            &[],
        );
        let wrong = [
            (
                "256 feuillets en pagination multiple",
                "256 feuillets en foliotation multiple",
            ),
            ("paginations diverses", "pagination multiple"),
        ];
        let right = [
            "1283 colonnes en numérotation multiple",
            "560-223 pages-217 pages diversement numérotées",
        ];
        assert_rewords("pagination-multiple", PAGES, &wrong, &right);
        let right = [
            "35 pages en pagination double)\n307 ## $a(Note",
            "XII-35 pages, pages 1-35 en pagination double",
        ];
        assert_flags(
            "pagination-double",
            PAGES,
            &["35 pages en pagination double"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn ranges_and_plates_stand_in_order() {
        assert_rewords(
            "pagination-range",
            PAGES,
            &[("A-Z pages", "pages A–Z")],
            &["713-797 pages", "X-V pages", "pages 713–797"],
        );
        assert_flags("pagination-range", PAGES, &["pages 797-713"], &[]);
        let wrong = [(
            "32 pages de planches-246 pages",
            "246 pages-32 pages de planches",
        )];
        assert_rewords(
            "pagination-plates",
            PAGES,
            &wrong,
            &["10 feuillets de planches-13 pages de planches"],
        );
        assert_snapshot();
    }

    #[test]
    fn an_updating_loose_leaf_is_not_counted() {
        let line = "LDR 00000nai0#2200000###450#\n110 ## $ae\n215 ## $a1 volume (_)";
        assert_rewords(
            "pagination-loose-leaf",
            line,
            &[("350 pages", "feuillets mobiles")],
            &[],
        );
        assert_flags("pagination-loose-leaf", PAGES, &[], &["350 pages"]);
        assert_snapshot();
    }
}
