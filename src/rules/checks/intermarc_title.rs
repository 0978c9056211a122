//! INTERMARC's title field, 245.

use crate::i18n::msg;
use crate::intermarc::title::{Status, table};
use crate::intermarc::{is_analytic, scripts};
use crate::record::{Edit, Field, Indicator, Path, Record, Subfield, Tag};
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Error, Warning};
use crate::rules::engine::applies::INTERMARC;
use crate::rules::engine::values::is_latin;
use crate::rules::engine::{Context, Place, Report, Rule};

const TITLE: &[&str] = &["245"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("intermarc-title-missing", "INTERMARC 245", Error, Format, title_missing)
        .on(INTERMARC, &[]),
    Rule::new("intermarc-245-missing", "INTERMARC 245", Error, Format, field_missing)
        .on(INTERMARC, &["24X"]),
    Rule::new("intermarc-245-repeated", "INTERMARC 245", Error, Format, field_repeated)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-indicator", "INTERMARC 245", Error, Format, indicators)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-reference", "INTERMARC 245", Warning, Format, reference)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-subfield-missing", "INTERMARC 245", Error, Format, subfield_missing)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-subfield-unknown", "INTERMARC 245", Error, Format, subfield_unknown)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-subfield-forbidden", "INTERMARC 245", Error, Format, subfield_forbidden)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-subfield-loaded", "INTERMARC 245", Warning, Format, subfield_loaded)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-subfield-repeated", "INTERMARC 245", Error, Format, subfield_repeated)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-remainder", "INTERMARC 245", Warning, Format, remainder)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-coded-missing", "INTERMARC 245", Error, Format, coded_missing)
        .on(INTERMARC, TITLE),
    Rule::new("intermarc-245-coded-length", "INTERMARC 245", Error, Format, coded_length)
        .on(INTERMARC, TITLE),
];

fn titles(record: &Record) -> impl Iterator<Item = (usize, &Field)> {
    record.tagged("245")
}

fn subfields(record: &Record) -> impl Iterator<Item = (Path, &Subfield)> {
    titles(record).flat_map(|(index, field)| {
        field
            .subfields
            .iter()
            .enumerate()
            .map(move |(subfield, found)| {
                (
                    Path {
                        field: index,
                        subfield,
                    },
                    found,
                )
            })
    })
}

fn status(record: &Record, code: char) -> Option<Status> {
    table().subfields.get(&code).map(|row| row.status(record))
}

/// Neither a current record (leader/06) nor an ISBD description (leader/18).
fn is_loaded(record: &Record) -> bool {
    !matches!(record.leader.get(6), '0' | '1') || !matches!(record.leader.get(18), ' ' | 'a')
}

fn title_missing(cx: &Context, report: &mut Report) {
    if !is_analytic(cx.record) && !cx.record.has("24X") {
        report.add(
            Place::MissingField(Tag::of("245"), Some('a')),
            msg!("intermarc-title-missing"),
        );
    }
}

fn field_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let is_required = table().field.status(record) == Status::Mandatory && !is_analytic(record);
    if is_required && record.has("24X") && !record.has("245") {
        report.add(
            Place::MissingField(Tag::of("245"), Some('a')),
            msg!("intermarc-245-missing"),
        );
    }
}

/// Where $w is missing or cut short the scripts cannot be compared, and the rules on $w say so.
fn field_repeated(cx: &Context, report: &mut Report) {
    let all: Vec<_> = titles(cx.record).collect();
    let is_in_latin = |field: &Field| field.values('a').all(is_latin);
    for (rank, &(index, field)) in all.iter().enumerate().skip(1) {
        let is_parallel = |other: &Field| match scripts::script(field).and(scripts::script(other)) {
            Some(_) => scripts::are_twins(field, other),
            None => is_in_latin(field) != is_in_latin(other),
        };
        let repeats = |other: &Field| {
            scripts::script(field).is_some() && field.value('w') == other.value('w')
        };
        let earlier = || all[..rank].iter().map(|(_, other)| *other);
        if !all.iter().any(|(_, other)| is_parallel(other)) || earlier().any(repeats) {
            report.add(Place::Field(index), msg!("intermarc-245-repeated"));
        }
    }
}

fn indicators(cx: &Context, report: &mut Report) {
    for (index, field) in titles(cx.record) {
        let allows = |position: usize| {
            let row = table().indicators[position].get(&field.indicators[position].notation());
            row.map(|row| row.status(cx.record) != Status::Forbidden)
        };
        let with = |position: usize, indicator: Indicator| {
            let mut changed = field.clone();
            changed.indicators[position] = indicator;
            [Edit::ReplaceField(index, changed)]
        };
        if allows(0) != Some(true) {
            report
                .add(Place::Field(index), msg!("intermarc-245-indexing"))
                .unsafe_fix(with(0, Indicator('1')));
        }
        let message = match allows(1) {
            Some(true) => continue,
            Some(false) => msg!("intermarc-245-reference-forbidden"),
            None => msg!("intermarc-245-reference-unknown"),
        };
        report
            .add(Place::Field(index), message)
            .unsafe_fix(with(1, Indicator::BLANK));
    }
}

fn reference(cx: &Context, report: &mut Report) {
    for (index, _) in
        titles(cx.record).filter(|(_, field)| field.indicators[1] == '1' && !cx.record.has("14X"))
    {
        report.add(Place::Field(index), msg!("intermarc-245-reference"));
    }
}

fn subfield_missing(cx: &Context, report: &mut Report) {
    for (index, field) in titles(cx.record) {
        for (&code, _) in table()
            .subfields
            .iter()
            .filter(|(_, row)| row.status(cx.record) == Status::Mandatory)
        {
            if field.values(code).all(|value| value.trim().is_empty()) {
                report.add(
                    Place::MissingSubfield(index, code),
                    msg!("intermarc-245-subfield-missing", code = code),
                );
            }
        }
    }
}

fn subfield_unknown(cx: &Context, report: &mut Report) {
    for (path, subfield) in
        subfields(cx.record).filter(|(_, subfield)| status(cx.record, subfield.code).is_none())
    {
        report.add(
            path,
            msg!("intermarc-245-subfield-unknown", code = subfield.code),
        );
    }
}

fn with_status(record: &Record, wanted: Status) -> impl Iterator<Item = (Path, &Subfield)> {
    subfields(record).filter(move |(_, subfield)| status(record, subfield.code) == Some(wanted))
}

fn subfield_forbidden(cx: &Context, report: &mut Report) {
    for (path, subfield) in with_status(cx.record, Status::Forbidden) {
        report.add(
            path,
            msg!("intermarc-245-subfield-forbidden", code = subfield.code),
        );
    }
}

fn subfield_loaded(cx: &Context, report: &mut Report) {
    if is_loaded(cx.record) {
        return;
    }
    for (path, subfield) in with_status(cx.record, Status::Loaded) {
        report.add(
            path,
            msg!("intermarc-245-subfield-loaded", code = subfield.code),
        );
    }
}

fn subfield_repeated(cx: &Context, report: &mut Report) {
    let record = cx.record;
    for (path, &Subfield { code, .. }) in subfields(record) {
        let is_single = status(record, code).is_some() && !table().repeatable.contains(code);
        if is_single && record.fields[path.field].position(code) != Some(path.subfield) {
            report.add(path, msg!("intermarc-245-subfield-repeated", code = code));
        }
    }
}

/// $r is for early books described by Z 44-074 (leader/18 `a`), and for loaded or converted records.
fn remainder(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if record.leader.get(18) != 'a' && !is_loaded(record) {
        for (path, _) in
            with_status(record, Status::Allowed).filter(|(_, subfield)| subfield.code == 'r')
        {
            report.add(path, msg!("intermarc-245-remainder"));
        }
    }
}

fn coded_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if titles(record).count() > 1 || record.has("247") {
        for (index, _) in titles(record).filter(|(_, field)| !field.has('w')) {
            report.add(
                Place::MissingSubfield(index, 'w'),
                msg!("intermarc-245-coded-missing"),
            );
        }
    }
}

fn coded_length(cx: &Context, report: &mut Report) {
    for (path, subfield) in subfields(cx.record).filter(|(_, subfield)| subfield.code == 'w') {
        let length = subfield.value.chars().count();
        if length != scripts::LENGTH {
            let finding = report.add(path, msg!("intermarc-245-coded-length", length = length));
            // Only the last position is lost, as when a trailing blank is trimmed.
            if length + 1 == scripts::LENGTH && scripts::language(&subfield.value).is_some() {
                finding.unsafe_fix([Edit::SetValue(path, format!("{}.", subfield.value))]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_passes, assert_snapshot, findings,
    };
    use crate::testing::{record, shared};

    /// A current monograph of the kind that leader/22 gives.
    fn of(kind: char, fields: &str) -> String {
        format!("LDR 00000n0#m#2200000###45{kind}#\n{fields}")
    }

    #[test]
    fn every_record_but_an_analytical_one_needs_a_title() {
        assert_fires("intermarc-title-missing", &of('c', "100 ## $aLully"));
        assert_passes("intermarc-title-missing", &of('c', "243 1# $aAirs"));
        assert_passes(
            "intermarc-title-missing",
            "LDR 00000n0#d92200000###45c#\n100 ## $aLully",
        );
        assert_passes("intermarc-title-missing", "200 1# $aAirs");
        assert_snapshot();
    }

    #[test]
    fn a_devised_title_is_enough_for_music_but_not_for_a_book() {
        assert_fires("intermarc-245-missing", &of('a', "243 1# $aAirs"));
        assert_passes("intermarc-245-missing", &of('c', "243 1# $aAirs"));
        assert_snapshot();
    }

    #[test]
    fn a_second_245_must_be_in_another_script() {
        let rule = "intermarc-245-repeated";
        let latin = "245 1# $aNos$w....barus.";
        let twins = format!("{latin}\n245 1# $aНос$w....c.rus.");
        assert_passes(rule, &of('a', &twins));
        assert_passes(rule, &of('a', "245 1# $aNos\n245 1# $aНос"));
        assert_fires(rule, &of('a', &format!("{twins}\n{latin}")));
        assert_fires(
            rule,
            &of('a', &format!("{latin}\n245 1# $aLe |nez$w....b.fre.")),
        );
        assert_fires(rule, &of('a', "245 1# $aNos\n245 1# $aLe |nez"));
        assert_snapshot();
    }

    #[test]
    fn indicators_depend_on_the_kind_of_document() {
        let rule = "intermarc-245-indicator";
        assert_fixes(rule, &of('a', "245 ## $aOdes"), &of('a', "245 1# $aOdes"));
        assert_fixes(rule, &of('g', "245 01 $aOdes"), &of('g', "245 0# $aOdes"));
        assert_fires(rule, &of('a', "245 14 $aOdes"));
        assert_passes(rule, &of('a', "245 11 $aOdes"));
        assert_fires("intermarc-245-reference", &of('a', "245 11 $aÉvangiles"));
        assert_passes(
            "intermarc-245-reference",
            &of('a', "141 ## $aBible\n245 11 $aÉvangiles"),
        );
        assert_snapshot();
    }

    #[test]
    fn subfields_are_required_unknown_or_single() {
        assert_fires("intermarc-245-subfield-missing", &of('a', "245 1# $eroman"));
        assert_fires(
            "intermarc-245-subfield-unknown",
            &of('a', "245 1# $aOdes$zfre"),
        );
        assert_fires(
            "intermarc-245-subfield-repeated",
            &of('a', "245 1# $aOdes$aBallades$fHugo$fNodier"),
        );
        assert_passes(
            "intermarc-245-subfield-unknown",
            "200 1# $aOdes\n245 1# $zfre",
        );
        assert_snapshot();
    }

    #[test]
    fn the_remainder_and_the_number_belong_to_early_books_and_loaded_records() {
        let field = "245 1# $aOdes$r, par M. Hugo$v2";
        assert_fires("intermarc-245-remainder", &of('a', field));
        assert_fires("intermarc-245-subfield-loaded", &of('a', field));
        assert_passes(
            "intermarc-245-remainder",
            &format!("LDR 00000n0#m#2200000#a#45a#\n{field}"),
        );
        for rule in ["intermarc-245-remainder", "intermarc-245-subfield-loaded"] {
            assert_passes(rule, &format!("LDR 00000n6#m#2200000#h#45a#\n{field}"));
        }
        assert_snapshot();
    }

    #[test]
    fn coded_information_has_ten_positions_and_goes_with_a_parallel() {
        let rule = "intermarc-245-coded-missing";
        assert_fires(rule, &of('a', "245 1# $aOdes\n247 1# $aOden$w....b.ger."));
        assert_fires(rule, &of('a', "245 1# $aNos$w....barus.\n245 1# $aНос"));
        assert_passes(rule, &of('a', "245 1# $aOdes"));
        let coded = |value| of('a', &format!("245 1# $aOdes$w{value}"));
        assert_fixes(
            "intermarc-245-coded-length",
            &coded("....b.fre"),
            &coded("....b.fre."),
        );
        assert_snapshot();
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn every_cell_of_bnfs_table_of_subfields_is_enforced() {
        let text = std::fs::read_to_string(shared("reference/intermarc-245.txt")).unwrap();
        let rows = text
            .lines()
            .map(|line| line.split('\t').collect::<Vec<_>>());
        let rows: Vec<_> = rows
            .filter(|cells| cells.len() == 17 && cells[1].starts_with("\\$"))
            .collect();
        assert_eq!(rows.len(), 15);
        for cells in rows {
            let code = &cells[1][2..];
            for (kind, status) in "aghrsiectov".chars().zip(&cells[6..]) {
                let twice = record(&of(kind, &format!("245 1# ${code}x${code}y")));
                let fires =
                    |rule| !findings(&format!("intermarc-245-subfield-{rule}"), &twice).is_empty();
                let expected = [
                    *status == "I",
                    *status == "C",
                    cells[5] == "NR",
                    code != "a",
                ];
                assert_eq!(
                    ["forbidden", "loaded", "repeated", "missing"].map(fires),
                    expected,
                    "${code} in {kind}"
                );
            }
        }
    }

    #[test]
    fn the_subfields_suit_the_kind_of_document() {
        assert_passes(
            "intermarc-245-subfield-missing",
            "LDR 00000n0#m#2200000###45a#\n245 1# $aNana$eroman",
        );
        assert_passes(
            "intermarc-245-subfield-repeated",
            "LDR 00000n0#m#2200000###45a#\n245 1# $aOdes$bBallades$fHugo$fNodier",
        );
        let id = "intermarc-245-subfield-forbidden";
        assert_fires(id, &of('a', "245 1# $aOdes$jJean Vilar"));
        assert_passes(id, &of('g', "245 1# $aOdes$jJean Vilar"));
        assert_snapshot();
    }
}
