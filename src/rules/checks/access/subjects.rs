//! Subjects (60X) and Dewey numbers (676).

use crate::i18n::msg;
use crate::rda::pattern::Pattern;
use crate::rda::places;
use crate::record::{Field, Subfield};
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::values::{edited, is_filled, quote, values_in, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("subject-undivided", "UNIMARC 606 $x, $y, $z", Warning, Format, undivided).on(UNIMARC, &["60X"]),
    Rule::new("subdivision-kind", "UNIMARC 606 $x, $y, $z", Hint, Description, subdivision_kind).on(UNIMARC, &["60X"]),
    Rule::new("subject-system-missing", "UNIMARC 6XX $2", Hint, Description, system_missing).on(UNIMARC, &["60X"]),
    Rule::new("subject-system-spelling", "UNIMARC 6XX $2", Warning, Format, system_spelling).on(UNIMARC, &["60X"])
        .mending(),
    Rule::new("dewey-form", "UNIMARC 676", Warning, Format, dewey).on(UNIMARC, &["676"]).mending(),
];

static PERIOD: Pattern = Pattern::new(
    &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"],
    r"^(?:\d{3,4}-(?:\d{3,4}|\.{4})|\d\d?e(?:-\d\d?e)? siècles?)$",
);

pub fn subjects<'a>(cx: &'a Context) -> impl Iterator<Item = (usize, &'a Field)> {
    let defined = cx
        .survey
        .defined_fields
        .iter()
        .map(|&(index, field, _)| (index, field));
    defined.filter(|(_, field)| matches!(field.tag.number(), Some(600..=608)))
}

/// The subfield of a subdivision, as far as its text tells.
fn code_for(subdivision: &str) -> char {
    if PERIOD.is_in(subdivision) {
        'z'
    } else if places::country_of(subdivision).is_some() {
        'y'
    } else {
        'x'
    }
}

fn undivided(cx: &Context, report: &mut Report) {
    for (index, field) in subjects(cx) {
        let is_a_term = |code| matches!(code, 'a' | 'x' | 'y' | 'z' | 'j');
        let Some(value) = values_of(index, field)
            .find(|value| is_a_term(value.code) && value.text.contains("--"))
        else {
            continue;
        };
        let finding = report.add(
            value.path,
            msg!("subject-undivided", value = value.quoted()),
        );
        let terms: Vec<_> = value.text.split("--").map(str::trim).collect();
        if terms.iter().all(|term| !term.is_empty()) {
            finding.unsafe_fix(edited(index, field, |field| {
                let at = value.path.subfield;
                let subdivisions = terms[1..]
                    .iter()
                    .map(|term| Subfield::new(code_for(term), *term));
                field.subfields[at].value = terms[0].into();
                field.subfields.splice(at + 1..at + 1, subdivisions);
            }));
        }
    }
}

fn subdivision_kind(cx: &Context, report: &mut Report) {
    // A linked heading has its subfields from its authorities.
    for (index, field) in subjects(cx).filter(|(_, field)| !field.has('3')) {
        for value in values_of(index, field) {
            if matches!(value.code, 'x' | 'y' | 'z') {
                let message = match code_for(value.text) {
                    'z' if value.code != 'z' => msg!("subdivision-of-time", value = value.quoted()),
                    'y' if value.code != 'y' => {
                        msg!("subdivision-of-place", value = value.quoted())
                    }
                    _ => continue,
                };
                report
                    .add(value.path, message)
                    .unsafe_fix(value.recoded(code_for(value.text)));
            } else if value.code == 'a'
                && field.tag == "606"
                && places::country_of(value.text).is_some()
            {
                report.add(
                    value.path,
                    msg!("subject-is-a-place", value = value.quoted()),
                );
            }
        }
    }
}

fn system_missing(cx: &Context, report: &mut Report) {
    for (index, field) in subjects(cx) {
        if !is_filled(field, '2')
            && let Some(subject) = field.value('a').or(field.value('3'))
        {
            report.add(
                Place::MissingSubfield(index, '2'),
                msg!("subject-system-missing", value = quote(subject)),
            );
        }
    }
}

fn system_spelling(cx: &Context, report: &mut Report) {
    let systems = subjects(cx).flat_map(|(index, field)| values_of(index, field));
    for value in systems.filter(|value| {
        value.code == '2'
            && (5..=7).contains(&value.text.len())
            && !matches!(value.text, "rameau" | "fmesh")
    }) {
        let typed = value.text.trim().to_lowercase();
        let right = match typed.as_str() {
            "fmesh" => "fmesh",
            _ if strsim::damerau_levenshtein(&typed, "rameau") <= 1 => "rameau",
            _ => continue,
        };
        let finding = report.add(
            value.path,
            msg!(
                "subject-system-spelling",
                value = value.quoted(),
                right = right
            ),
        );
        if typed == right {
            finding.safe_fix(value.replaced(right));
        } else {
            finding.unsafe_fix(value.replaced(right));
        }
    }
}

/// Three figures, then decimals that may be grouped or segmented; words such as `s` or `(critique)` may follow.
fn is_dewey(number: &str) -> bool {
    let number = number.trim_start_matches(['[', 'C', 'j', 'J']);
    let end = number
        .find(|letter: char| !letter.is_ascii_digit() && !"./' ,".contains(letter))
        .unwrap_or(number.len());
    let (figures, words) = number.split_at(end);
    if !words.is_empty() && !figures.ends_with(' ') && words != "]" {
        return false;
    }
    let figures: Vec<u8> = figures
        .bytes()
        .filter(|byte| !b"/' ".contains(byte))
        .collect();
    let are_digits = |bytes: &[u8]| !bytes.is_empty() && bytes.iter().all(u8::is_ascii_digit);
    match figures.split_at_checked(3) {
        Some((class, [])) => are_digits(class),
        Some((class, [b'.', decimals @ ..])) => are_digits(class) && are_digits(decimals),
        _ => false,
    }
}

fn dewey(cx: &Context, report: &mut Report) {
    for value in values_in(cx.record, 676, "a") {
        let number = value.text.trim();
        if number.is_empty() || is_dewey(number) {
            continue;
        }
        let finding = report.add(value.path, msg!("dewey-form", value = value.quoted()));
        let pointed = number.replacen(',', ".", 1);
        if is_dewey(&pointed) {
            finding.safe_fix(value.replaced(pointed));
        }
        // Public libraries put their marks for fiction there: R, BD.
        if !number.starts_with(|first: char| first.is_ascii_digit()) {
            finding.severity = Hint;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_flags, assert_rewords, assert_snapshot};

    #[test]
    fn each_subdivision_has_the_subfield_of_its_kind() {
        let divided = [(
            "Peste -- Algérie -- 20e siècle -- Romans",
            "Peste$yAlgérie$z20e siècle$xRomans",
        )];
        assert_rewords(
            "subject-undivided",
            "606 ## $a_$2rameau",
            &divided,
            &["Guerre mondiale (1939-1945)"],
        );
        let recoded = [("$x1945-1970", "$z1945-1970"), ("$xFrance", "$yFrance")];
        assert_rewords(
            "subdivision-kind",
            "606 ## $aPonts_$2rameau",
            &recoded,
            &["$xHistoire$zMoyen âge"],
        );
        assert_fires("subdivision-kind", "606 ## $aItalie$xHistoire");
        assert_snapshot();
    }

    #[test]
    fn a_subject_names_its_system() {
        assert_flags(
            "subject-system-missing",
            "606 ## $aPonts_",
            &[""],
            &["$2rameau"],
        );
        let spelt = [
            ("RAMEAU", "rameau"),
            ("ramaeu", "rameau"),
            ("FMeSH", "fmesh"),
        ];
        assert_rewords(
            "subject-system-spelling",
            "606 ## $aPonts$2_",
            &spelt,
            &["laval", "mesh"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_dewey_number_has_three_figures_before_its_point() {
        let right = [
            "843",
            "944.081 5",
            "823/.9 s",
            "843.91 (critique)",
            "C843.6",
        ];
        assert_rewords(
            "dewey-form",
            "676 ## $a_",
            &[("843,914", "843.914")],
            &right,
        );
        assert_flags(
            "dewey-form",
            "676 ## $a_",
            &["84.3", "8439.14", "843.", "843914", "843.9l4", "R"],
            &[],
        );
        assert_snapshot();
    }
}
