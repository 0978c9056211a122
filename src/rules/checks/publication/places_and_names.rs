//! The wording of places and names in the imprint, and of the phrases for what is unknown.

use super::{IMPRINT, elements, has_function, text, worded_dates};
use crate::i18n::{Message, msg};
use crate::rda::imprint::{self, Element, Function, Value};
use crate::rda::pattern::{Pattern, rewrite};
use crate::rda::words::{is_balanced, key};
use crate::record::Edit;
use crate::rules::Scope::Wording;
use crate::rules::Severity::{Error, Hint, Warning};
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{Text, correct, flag, mend, propose, quoting};
use crate::rules::{Place, Report, Rule, Subject};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("place-unknown", "RDA-FR 2.8.2.6.5", Error, Wording, IMPRINT, place_unknown).removing(removals::UNKNOWN),
    Rule::new("publisher-unknown", "RDA-FR 2.8.5.7.3", Error, Wording, IMPRINT, publisher_unknown).removing(removals::UNKNOWN),
    Rule::new("date-unknown", "RDA-FR 2.8.7.6.5.4", Error, Wording, IMPRINT, date_unknown),
    Rule::new("imprint-phrase", "RDA-FR 2.8.2.6.5, 2.8.5.7.3, 2.8.7.6.5.4", Error, Wording, IMPRINT, phrase),
    Rule::new("imprint-brackets", "RDA-FR 2.2.4", Warning, Wording, IMPRINT, brackets),
    Rule::new("place-doubtful", "RDA-FR 2.8.2.6.2", Warning, Wording, IMPRINT, place_doubtful),
    Rule::new("places-omitted", "RDA-FR 2.8.2.4.1", Warning, Wording, IMPRINT, places_omitted).removing(&[Words("et al")]),
    Rule::new("publishers-omitted", "RDA-FR 2.8.5.5.1", Warning, Wording, IMPRINT, publishers_omitted),
    Rule::new("imprint-parallel", "RDA-FR 2.8.3.1, 2.8.6.1", Warning, Wording, IMPRINT, parallel),
    Rule::new("imprint-correction", "RDA-FR 2.8.2.3, 2.8.5.3", Warning, Wording, IMPRINT, correction),
    Rule::new("place-preposition", "RDA-FR 2.8.2.3", Hint, Wording, &["214"], place_preposition),
    Rule::new("place-holds-address", "RDA-FR 2.8.2.3, 2.8.4.3", Hint, Wording, IMPRINT, place_holds_address),
    Rule::new("address-without-town", "RDA-FR 2.8.4.1", Hint, Wording, &["214"], address_without_town),
    Rule::new("function-abbreviated", "RDA-FR 1.7.9, 2.9.5.4", Warning, Wording, IMPRINT, function_abbreviated),
    Rule::new("publisher-function", "RDA-FR 2.8.5.4", Hint, Wording, &["214"], publisher_function),
    Rule::new("distributor-as-publisher", "RDA-FR 2.9.5", Hint, Wording, &["214"], distributor_as_publisher),
];

fn places(record: Subject<'_>) -> impl Iterator<Item = Text<'_>> {
    elements(record, Element::Place).map(text)
}

fn names(record: Subject<'_>) -> impl Iterator<Item = Text<'_>> {
    elements(record, Element::Name).map(text)
}

fn publishers(record: Subject<'_>) -> impl Iterator<Item = Text<'_>> {
    elements(record, Element::Name)
        .filter(|name| name.function == Function::Publication)
        .map(text)
}

fn obsolete_unknown<'a>(
    values: impl Iterator<Item = Value<'a>>,
    report: &mut Report,
    safe: bool,
    message: Message,
) {
    for value in values.filter(|value| imprint::is_obsolete_unknown(value.text, value.element)) {
        if let Some(phrase) = value.function.phrases(value.element).next() {
            // Half a pair of brackets belongs with the neighbouring subfield too.
            correct(
                report,
                text(value),
                phrase.to_owned(),
                safe && is_balanced(value.text),
                message.clone(),
            );
        }
    }
}

fn place_unknown(record: Subject, report: &mut Report) {
    obsolete_unknown(
        elements(record, Element::Place),
        report,
        true,
        msg!("place-unknown"),
    );
}

fn publisher_unknown(record: Subject, report: &mut Report) {
    obsolete_unknown(
        elements(record, Element::Name),
        report,
        true,
        msg!("publisher-unknown"),
    );
}

fn date_unknown(record: Subject, report: &mut Report) {
    obsolete_unknown(worded_dates(record), report, false, msg!("date-unknown"));
}

fn phrase(record: Subject, report: &mut Report) {
    for &value in record
        .imprint
        .iter()
        .filter(|value| imprint::says_unknown(value.text))
    {
        let Some(right) = value.function.phrase_for(value.text, value.element) else {
            continue;
        };
        let is_same = key(right) == key(value.text);
        // RDA-FR 2.7.6.6 and 2.10.7.6.1 do not ask for brackets.
        let may_be_bare = value.element == Element::Date
            && matches!(value.function, Function::Production | Function::Manufacture);
        if !is_same || !(may_be_bare || value.text.starts_with('[') && value.text.contains(']')) {
            correct(
                report,
                text(value),
                right.to_owned(),
                is_same && is_balanced(value.text),
                msg!("imprint-phrase"),
            );
        }
    }
}

fn brackets(record: Subject, report: &mut Report) {
    for statement in record
        .imprint
        .chunk_by(|one, next| one.path.field == next.path.field)
    {
        if let Some(&value) = statement
            .iter()
            .find(|value| imprint::bracket_surplus(value.text) != 0)
        {
            let (index, field) = (value.path.field, &record.fields[value.path.field]);
            let finding = quoting(report, text(value), msg!("imprint-brackets"));
            imprint::with_own_brackets(field)
                .into_iter()
                .for_each(|field| finding.safe_fix([Edit::ReplaceField(index, field)]));
        }
    }
}

fn place_doubtful(record: Subject, report: &mut Report) {
    static FORMS: [(Pattern, &str); 2] = [
        (
            Pattern::new(&["?"], r"^\[?([^\[\]?]*[^\[\]? ])\]? *\?$"),
            "[$1 ?]",
        ),
        (Pattern::new(&["?"], r"^(\[.*\w)\?"), "$1 ?"),
    ];
    propose(
        report,
        places(record),
        |place| rewrite(place, &FORMS),
        msg!("place-doubtful"),
    );
}

fn places_omitted(record: Subject, report: &mut Report) {
    static OMISSION: Pattern = Pattern::new(
        &["et", "autre"],
        r"[,.…]* +(?:etc\.?|\[etc\]|\[et al\.?\]|\[(?:avec|et) (?:\d+ )?autres?[^\]]*\])$",
    );
    mend(
        report,
        places(record),
        |place| OMISSION.replace(place, " [etc.]"),
        msg!("places-omitted"),
    );
}

fn publishers_omitted(record: Subject, report: &mut Report) {
    static OMISSION: Pattern = Pattern::new(&["[et"], r"(?:,|\.\.\.|…)* +\[(?:etc|et al)\.?\]$");
    propose(
        report,
        names(record),
        |name| OMISSION.replace(name, ""),
        msg!("publishers-omitted"),
    );
}

fn parallel(record: Subject, report: &mut Report) {
    for &value in record
        .imprint
        .iter()
        .filter(|value| value.element != Element::Date)
    {
        let Some(form) = value
            .text
            .strip_prefix('=')
            .map(str::trim)
            .filter(|form| !form.is_empty())
        else {
            continue;
        };
        let subfields = &record.fields[value.path.field].subfields;
        let code = subfields[value.path.subfield].code;
        let mut earlier = subfields[..value.path.subfield]
            .iter()
            .filter(|subfield| subfield.code == code)
            .peekable();
        if earlier.peek().is_none() {
            correct(
                report,
                text(value),
                form.to_owned(),
                false,
                msg!("imprint-parallel-alone"),
            );
        } else if earlier.any(|subfield| subfield.value.trim() == form)
            && value.path.subfield > 0
            && subfields[value.path.subfield - 1].code == code
        {
            quoting(report, text(value), msg!("imprint-parallel-same"))
                .unsafe_fix([Edit::RemoveSubfield(value.path)]);
        }
    }
}

fn correction(record: Subject, report: &mut Report) {
    static CORRECTION: Pattern = Pattern::new(&["[i", "[sic"], r" +\[(?:i\. ?e\.|sic\b)[^\]]*\]");
    let values = places(record).chain(names(record));
    propose(
        report,
        values,
        |value| CORRECTION.replace(value, ""),
        msg!("imprint-correction"),
    );
}

fn place_preposition(record: Subject, report: &mut Report) {
    // A bare "A" may be the article of A Coruña.
    static PREPOSITION: Pattern = Pattern::new(&["À", "A\u{300}"], r"^À +(\w)");
    propose(
        report,
        places(record),
        |place| PREPOSITION.replace(place, "$1"),
        msg!("place-preposition"),
    );
}

fn place_holds_address(record: Subject, report: &mut Report) {
    static ADDRESS: Pattern = Pattern::new(
        &[" "],
        r"\b\d{5} +\p{Lu}|\d,? (?:rue|avenue|av\.|boulevard|bd|quai|place) ",
    );
    let is_address =
        |place: &str| place.bytes().any(|byte| byte.is_ascii_digit()) && ADDRESS.is_in(place);
    flag(
        report,
        places(record),
        is_address,
        msg!("place-holds-address"),
    );
}

fn address_without_town(record: Subject, report: &mut Report) {
    for address in
        elements(record, Element::Address).filter(|address| has_function(record, address))
    {
        let earlier = &record.fields[address.path.field].subfields[..address.path.subfield];
        let Some(place) = earlier.iter().rfind(|subfield| subfield.code == 'a') else {
            continue;
        };
        let town = place
            .value
            .trim_start_matches(['[', ' '])
            .split([',', '(', '[', ']', '?'])
            .next()
            .unwrap_or_default()
            .trim();
        let is_country = || {
            crate::rda::vocabulary::list("countries")
                .terms
                .iter()
                .any(|term| term.name.french() == town)
        };
        if !key(address.text).contains(key(town).as_str())
            && !imprint::is_unknown(&place.value, Element::Place)
            && !is_country()
        {
            report.add(
                Place::Value(address.path),
                msg!("address-without-town", value = address.text, town = town),
            );
        }
    }
}

fn function_abbreviated(record: Subject, report: &mut Report) {
    static FUNCTIONS: [(Pattern, &str); 5] = [
        (Pattern::new(&["[diff."], r"\[diff\.\]"), "[diffuseur]"),
        (
            Pattern::new(&["[distr"], r"\[distr(?:ib)?\.\]"),
            "[distributeur]",
        ),
        (Pattern::new(&["[impr."], r"\[impr\.\]"), "[imprimeur]"),
        (Pattern::new(&["[prod."], r"\[prod\.\]"), "[producteur]"),
        (Pattern::new(&["d.]"], r"\[éd\.\]"), "[éditeur]"),
    ];
    let bracketed = names(record).filter(|(_, name)| name.contains(']'));
    propose(
        report,
        bracketed,
        |name| rewrite(name, &FUNCTIONS),
        msg!("function-abbreviated"),
    );
}

fn publisher_function(record: Subject, report: &mut Report) {
    static PUBLISHED_BY: Pattern = Pattern::new(
        &[" par ", " by "],
        r"(?i)^(?:publié par|édité par|published by) +(\S)",
    );
    propose(
        report,
        publishers(record),
        |name| PUBLISHED_BY.replace(name, "$1"),
        msg!("publisher-function"),
    );
}

fn distributor_as_publisher(record: Subject, report: &mut Report) {
    flag(
        report,
        publishers(record),
        imprint::names_a_distributor,
        msg!("distributor-as-publisher"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::engine::rewording::cases::{assert_flags, assert_rewords};
    use crate::rules::testing::{assert_fires, assert_fixes};

    const PLACE: &str = "214 #0 $a_";
    const NAME: &str = "214 #0 $c_";

    #[test]
    fn latin_abbreviations_become_the_phrase_of_their_statement() {
        let unknown = "[Lieu de publication inconnu]";
        let forms = [
            "[S.l.]",
            "[S. l.]",
            "(S. l.,)",
            "[Sans lieu]",
            "[Place of publication not identified]",
        ];
        assert_rewords(
            "place-unknown",
            PLACE,
            &forms.map(|form| (form, unknown)),
            &["Madrid S.L."],
        );
        assert_rewords(
            "publisher-unknown",
            NAME,
            &[("[s.n.]", "[éditeur inconnu]")],
            &["S.N.", "S.N.C.F."],
        );
        assert_rewords(
            "publisher-unknown",
            "210 ## $g_",
            &[("[s.n.]", "[fabricant inconnu]")],
            &[],
        );
        assert_rewords(
            "date-unknown",
            "214 #0 $d_",
            &[("[s.d.]", "[date de publication inconnue]")],
            &["[19..]"],
        );
        assert!(
            assert_fires("publisher-unknown", "210 ## $c[s.n.]")
                .fix
                .unwrap()
                .safe
        );
    }

    #[test]
    fn a_set_phrase_has_its_brackets_and_its_place() {
        let wrong =
            ["éditeur inconnu", "[imprimeur inconnu]"].map(|form| (form, "[éditeur inconnu]"));
        let right = [
            "[Éditeur inconnu]",
            "[nom de l’éditeur non disponible]",
            "Éditions du Soldat inconnu",
        ];
        assert_rewords("imprint-phrase", NAME, &wrong, &right);
        assert_flags(
            "imprint-phrase",
            "214 #1 $d_",
            &["[date inconnue]"],
            &["date de production inconnue"],
        );
    }

    #[test]
    fn each_element_has_its_own_brackets() {
        assert_fixes(
            "imprint-brackets",
            "210 ## $a[Paris$cUGE$d1966]",
            "210 ## $a[Paris]$c[UGE]$d[1966]",
        );
        assert!(
            assert_fires("imprint-brackets", "214 #0 $aParis$d1920]")
                .fix
                .is_none()
        );
    }

    #[test]
    fn a_doubt_stands_inside_the_brackets() {
        let wrong = ["Munich ?", "[Munich] ?", "[Munich?]"].map(|form| (form, "[Munich ?]"));
        assert_rewords(
            "place-doubtful",
            PLACE,
            &wrong,
            &["[Avon ?, Seine-et-Marne]", "Dublin [Ohio ?]"],
        );
    }

    #[test]
    fn omissions_are_marked_as_the_code_says() {
        let wrong = [
            "Paris, etc.",
            "Paris [et al.]",
            "Paris [avec 2 autres lieux]",
        ]
        .map(|form| (form, "Paris [etc.]"));
        assert_rewords("places-omitted", PLACE, &wrong, &["Paris", "Sète"]);
        let right = ["le Centurion [avec 2 autres éditeurs]"];
        assert_rewords(
            "publishers-omitted",
            NAME,
            &[("le Centurion [etc.]", "le Centurion")],
            &right,
        );
    }

    #[test]
    fn a_parallel_form_follows_another_that_differs() {
        let wrong = [("= Genève", "Genève"), ("Genf$a= Genf", "Genf")];
        assert_rewords(
            "imprint-parallel",
            PLACE,
            &wrong,
            &[
                "Genf$a= Genève",
                "Bern$cBundeskanzlei$a= Bern$cChancellerie",
            ],
        );
    }

    #[test]
    fn a_place_is_the_town_as_printed() {
        assert_rewords(
            "imprint-correction",
            PLACE,
            &[("London [i.e. Agen]", "London")],
            &["Dublin [Ohio]"],
        );
        assert_rewords(
            "place-preposition",
            PLACE,
            &[("À Paris", "Paris")],
            &["Au Havre", "V Praze", "A Coruña"],
        );
        let right = [
            "Bazas (Gironde)",
            "Burlington, VT, USA",
            "27-Mesnil sur l’Estrée",
        ];
        assert_flags(
            "place-holds-address",
            PLACE,
            &["75006 Paris", "2 rue Taitbout, Paris"],
            &right,
        );
        let right = [
            "[Paris]$b2 rue Taitbout, [Paris]",
            "[France]$b2 rue Taitbout",
            "[S.l.]$b2 rue Taitbout",
        ];
        assert_flags(
            "address-without-town",
            PLACE,
            &["Paris$b2 rue Taitbout"],
            &right,
        );
    }

    #[test]
    fn a_function_is_written_out_and_in_its_own_statement() {
        let right = ["impr. de J. Claye", "Diffusion : de Boccard"];
        assert_rewords(
            "function-abbreviated",
            NAME,
            &[("Sodis [diff.]", "Sodis [diffuseur]")],
            &right,
        );
        let right = [
            "Honoré Champion éditeur",
            "pour l’INRP par Economica",
            "DG diffusion",
        ];
        assert_rewords(
            "publisher-function",
            NAME,
            &[("Published by SAGE", "SAGE")],
            &right,
        );
        assert_flags(
            "distributor-as-publisher",
            NAME,
            &["diff. de Boccard"],
            &right,
        );
        assert_flags(
            "distributor-as-publisher",
            "214 #2 $c_",
            &[],
            &["diff. de Boccard"],
        );
    }
}
