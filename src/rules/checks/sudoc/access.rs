//! Roles, subjects and links, as the Sudoc wants them.

use crate::i18n::msg;
use crate::rda::vocabulary;
use crate::record::Tag;
use crate::rules::checks::access::names::{name_of, names};
use crate::rules::checks::access::subjects::subjects;
use crate::rules::engine::Scope::Sudoc;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{Value, edited, is_filled, quote, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("role-level", "Sudoc 7XX $4", Warning, Sudoc, role_level).on(UNIMARC, &["7XX"]).on_older_at_most(Hint)
        .supersedes_in_field(&["main-entry-role"]),
    Rule::new("role-unused", "Sudoc 7XX $4", Warning, Sudoc, role_unused).on(UNIMARC, &["7XX"]),
    Rule::new("serial-role", "Sudoc 7XX $4", Warning, Sudoc, serial_role).on(UNIMARC, &["7XX"]).on_older_at_most(Hint),
    Rule::new("subject-link-missing", "Sudoc 6XX $3", Hint, Sudoc, subject_link).on(UNIMARC, &["60X"]),
    Rule::new("subject-system-linked", "Sudoc 6XX $2", Warning, Sudoc, subject_system).on(UNIMARC, &["60X"]),
    Rule::new("link-number-missing", "Sudoc 4XX $0, 500 $3", Hint, Sudoc, link_number).on(UNIMARC, &["4XX", "500"]),
    Rule::new("works-link-number", "Sudoc 464", Warning, Sudoc, works_number).on(UNIMARC, &["464"]),
    Rule::new("link-note-missing", "Sudoc 305, 311", Warning, Sudoc, link_note).on(UNIMARC, &["463", "488"]),
    Rule::new("original-link-missing", "Sudoc 454", Hint, Sudoc, original_link).on(UNIMARC, &["101"]),
];

/// The roles that relate to the work or its expression, which go in 7X0 or 7X1. `translator-tag` has 730.
const OF_THE_WORK: &[&str] = &["010", "070", "100", "220", "230", "340", "651", "727"];
/// Those that relate to the manifestation or the item, which go in 7X2.
const OF_THE_MANIFESTATION: &[&str] = &[
    "050", "075", "080", "160", "310", "320", "390", "610", "620", "650",
];
/// The codes that the Sudoc does not use, each with the one that replaces it, if only one does.
const UNUSED: &[(&str, Option<&str>)] = &[
    ("000", None),
    ("240", None),
    ("400", Some("723")),
    ("570", Some("205")),
];
/// The links that need the number of their record, each with its subfield.
const NUMBERED: &[(u16, char)] = &[
    (410, '0'),
    (451, '0'),
    (452, '0'),
    (455, '0'),
    (456, '0'),
    (463, '0'),
    (488, '0'),
    (500, '3'),
];

fn roles<'a>(cx: &Context<'a>) -> impl Iterator<Item = Value<'a>> {
    names(cx.record)
        .flat_map(|(index, field)| values_of(index, field))
        .filter(|value| value.code == '4')
}

fn role_level(cx: &Context, report: &mut Report) {
    for (index, field) in names(cx.record) {
        let Some(role) = values_of(index, field).find(|value| value.code == '4') else {
            continue;
        };
        let are_all = |level: &[&str]| field.values('4').all(|role| level.contains(&role));
        let right = match field.tag.number() {
            Some(number @ (702 | 712 | 722)) if are_all(OF_THE_WORK) => number - 1,
            Some(number @ (700 | 701 | 710 | 711 | 720 | 721)) if are_all(OF_THE_MANIFESTATION) => {
                number / 10 * 10 + 2
            }
            _ => continue,
        };
        let right = Tag::of(&right.to_string());
        let role_name = vocabulary::list("roles").name(role.text);
        let message = msg!(
            "role-level",
            value = name_of(field),
            role = &role_name,
            right = right
        );
        report
            .add(role.path, message)
            .unsafe_fix(edited(index, field, |field| field.tag = right));
    }
}

fn role_unused(cx: &Context, report: &mut Report) {
    for role in roles(cx) {
        let message = || {
            msg!(
                "role-unused",
                value = role.text,
                name = &vocabulary::list("roles").name(role.text)
            )
        };
        if let Some((_, replacement)) = UNUSED.iter().find(|(code, _)| *code == role.text) {
            let finding = report.add(role.path, message());
            if let Some(right) = replacement {
                finding.unsafe_fix(role.replaced(*right));
            }
        } else if role.text == "205" {
            report.add(role.path, msg!("role-vague")).severity = Hint;
        }
    }
}

fn serial_role(cx: &Context, report: &mut Report) {
    let is_a_series = cx
        .record
        .value("110", 'a')
        .is_some_and(|codes| codes.starts_with('b'));
    if cx.record.leader.get(7) == 's' && !is_a_series {
        for role in roles(cx).filter(|role| matches!(role.text, "070" | "340")) {
            report.add(role.path, msg!("serial-role", value = role.text));
        }
    }
}

fn subject_link(cx: &Context, report: &mut Report) {
    for (index, field) in subjects(cx) {
        if matches!(field.value('2'), Some("rameau" | "fmesh"))
            && !is_filled(field, '3')
            && !field.has('1')
        {
            report.add(
                Place::MissingSubfield(index, '3'),
                msg!("subject-link-missing", value = name_of(field)),
            );
        }
    }
}

fn subject_system(cx: &Context, report: &mut Report) {
    for (index, field) in subjects(cx).filter(|(_, field)| is_filled(field, '3')) {
        if let Some(system) = values_of(index, field).find(|value| value.code == '2')
            && !system.text.eq_ignore_ascii_case("rameau")
            && !system.text.eq_ignore_ascii_case("fmesh")
        {
            report.add(
                system.path,
                msg!("subject-system-linked", value = system.quoted()),
            );
        }
    }
}

fn link_number(cx: &Context, report: &mut Report) {
    for &(index, field, _) in &cx.survey.defined_fields {
        if let Some(&(_, code)) = NUMBERED
            .iter()
            .find(|(tag, _)| Some(*tag) == field.tag.number())
            && !is_filled(field, code)
            && !field.has('1')
        {
            let title = quote(field.value('t').or(field.value('a')).unwrap_or_default());
            report.add(
                Place::MissingSubfield(index, code),
                msg!("link-number-missing", value = title, code = code),
            );
        }
    }
}

fn works_number(cx: &Context, report: &mut Report) {
    for number in values_in(cx.record, 464, "0") {
        report.add(number.path, msg!("works-link-number"));
    }
}

fn link_note(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let missing = |tag| Place::MissingField(Tag::of(tag), Some('a'));
    if record.has("488") && !record.has("311") {
        report.add(missing("311"), msg!("link-note-missing"));
    }
    if record.leader.get(7) == 'a' && record.has("463") {
        match values_in(record, 305, "a").next() {
            None => {
                report.add(missing("305"), msg!("host-note"));
            }
            Some(note) if !note.text.replace('\u{a0}', " ").starts_with("In :") => {
                report.add(note.path, msg!("host-note"));
            }
            Some(_) => {}
        }
    }
}

fn original_link(cx: &Context, report: &mut Report) {
    if cx
        .record
        .field("101")
        .is_some_and(|field| field.indicators[0] == '1')
        && !cx.survey.tags.has(454)
    {
        report.add(
            Place::MissingField(Tag::of("454"), Some('t')),
            msg!("original-link-missing"),
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    #[test]
    fn a_role_decides_the_tag() {
        for role in OF_THE_WORK {
            assert_rewords(
                "role-level",
                &format!("_ #1 $aRoy$4{role}"),
                &[("702", "701")],
                &[],
            );
        }
        for role in OF_THE_MANIFESTATION {
            assert_rewords(
                "role-level",
                &format!("_ 02 $aFloch$4{role}"),
                &[("710", "712")],
                &[],
            );
        }
        assert_passes("role-level", "701 #1 $aRoy$4340$4080");
        assert_snapshot();
    }

    #[test]
    fn some_roles_are_not_used() {
        assert_fixes("role-unused", "712 02 $aCNL$4400", "712 02 $aCNL$4723");
        assert_flags(
            "role-unused",
            "701 #1 $aRoy$4_",
            &["000", "205", "240", "570"],
            &["070"],
        );
        let serial = "LDR 00000nas0#2200000###450#\n200 1# $aRevue\n701 #1 $aRoy$4_";
        assert_flags("serial-role", serial, &["070", "340"], &["651"]);
        assert_snapshot();
    }

    #[test]
    fn subjects_and_links_have_the_numbers_of_their_records() {
        assert_flags(
            "subject-link-missing",
            "606 ## _",
            &["$aPonts$2rameau"],
            &["$3027243990$aPonts$2rameau", "$aBridges$2lc"],
        );
        assert_flags(
            "subject-system-linked",
            "606 ## $3027243990$aPonts$2_",
            &["lc"],
            &["rameau", "fmesh"],
        );
        assert_flags(
            "link-number-missing",
            "410 #0 _$tFolio",
            &[""],
            &["$0026585278"],
        );
        assert_flags(
            "link-number-missing",
            "500 10 _$aBible",
            &[""],
            &["$3026585278"],
        );
        assert_flags(
            "works-link-number",
            "464 #1 _$tLe mur",
            &["$0026585278"],
            &[""],
        );
        assert_snapshot();
    }

    #[test]
    fn some_links_and_notes_go_together() {
        assert_flags(
            "link-note-missing",
            "488 #0 $tAtlas_",
            &[""],
            &["\n311 ## $aAccompagne l'Atlas"],
        );
        let part = "LDR 00000naa2#2200000###450#\n200 1# $aArticle\n463 #0 $tRevue";
        assert_fires("link-note-missing", part);
        assert_flags(
            "link-note-missing",
            &format!("{part}\n305 ## $a_Revue"),
            &["Extrait de : "],
            &["In : "],
        );
        assert_flags(
            "original-link-missing",
            "101 1# $afre$ceng_",
            &[""],
            &["\n454 #1 $tThe stranger"],
        );
        assert_snapshot();
    }
}
