//! The wording of places and names in the imprint, and of the phrases for what is unknown.

use super::shared::{IMPRINT, elements, has_function, text, worded_dates};
use crate::i18n::{Message, msg};
use crate::rda::imprint::{self, Element, Function, Value};
use crate::rda::pattern::{Pattern, rewrite};
use crate::rda::words::{is_balanced, key};
use crate::record::Edit;
use crate::rules::engine::Scope::Wording;
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::UNIMARC_AND_VIEW;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::removals;
use crate::rules::engine::rewording::{Text, flag, mend, propose, quoting, suggest};
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("place-unknown", "RDA-FR 2.8.2.6.5", Error, Wording, place_unknown)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(removals::UNKNOWN),
    Rule::new("publisher-unknown", "RDA-FR 2.8.5.7.3", Error, Wording, publisher_unknown)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(removals::UNKNOWN),
    Rule::new("date-unknown", "RDA-FR 2.8.7.6.5.4", Error, Wording, date_unknown)
        .on(UNIMARC_AND_VIEW, IMPRINT).mending(),
    Rule::new("imprint-phrase", "RDA-FR 2.8.2.6.5, 2.8.5.7.3, 2.8.7.6.5.4", Error, Wording, phrase)
        .on(UNIMARC_AND_VIEW, IMPRINT).mending(),
    Rule::new("imprint-brackets", "RDA-FR 2.2.4", Warning, Wording, brackets)
        .on(UNIMARC_AND_VIEW, IMPRINT).mending(),
    Rule::new("place-doubtful", "RDA-FR 2.8.2.6.2", Warning, Wording, place_doubtful)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("places-omitted", "RDA-FR 2.8.2.4.1", Warning, Wording, places_omitted)
        .on(UNIMARC_AND_VIEW, IMPRINT).removing(&[Words("et al")]),
    Rule::new("publishers-omitted", "RDA-FR 2.8.5.5.1", Warning, Wording, publishers_omitted)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("imprint-parallel", "RDA-FR 2.8.3.1, 2.8.6.1", Warning, Wording, parallel)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("imprint-correction", "RDA-FR 2.8.2.3, 2.8.5.3", Warning, Wording, correction)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("place-preposition", "RDA-FR 2.8.2.3", Hint, Wording, place_preposition)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("place-holds-address", "RDA-FR 2.8.2.3, 2.8.4.3", Hint, Wording, place_holds_address)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("address-without-town", "RDA-FR 2.8.4.1", Hint, Wording, address_without_town)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("function-abbreviated", "RDA-FR 1.7.9, 2.9.5.4", Warning, Wording, function_abbreviated)
        .on(UNIMARC_AND_VIEW, IMPRINT),
    Rule::new("publisher-function", "RDA-FR 2.8.5.4", Hint, Wording, publisher_function)
        .on(UNIMARC_AND_VIEW, &["214"]),
    Rule::new("distributor-as-publisher", "RDA-FR 2.9.5", Hint, Wording, distributor_as_publisher)
        .on(UNIMARC_AND_VIEW, &["214"]),
];

fn places<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    elements(cx, Element::Place).map(text)
}

fn names<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    elements(cx, Element::Name).map(text)
}

fn publishers<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    elements(cx, Element::Name)
        .filter(|name| name.function == Function::Publication)
        .map(text)
}

fn obsolete_unknown<'a>(
    values: impl Iterator<Item = Value<'a>>,
    report: &mut Report,
    message: Message,
) {
    for value in values.filter(|value| imprint::is_obsolete_unknown(value.text, value.element)) {
        if let Some(phrase) = value.function.phrases(value.element).next() {
            // A date can nearly always be estimated. Half a pair of brackets belongs with the next subfield too.
            let fix = suggest(report, text(value), phrase.to_owned(), message.clone());
            fix.safe = value.element != Element::Date && is_balanced(value.text);
        }
    }
}

fn place_unknown(cx: &Context, report: &mut Report) {
    obsolete_unknown(elements(cx, Element::Place), report, msg!("place-unknown"));
}

fn publisher_unknown(cx: &Context, report: &mut Report) {
    obsolete_unknown(
        elements(cx, Element::Name),
        report,
        msg!("publisher-unknown"),
    );
}

fn date_unknown(cx: &Context, report: &mut Report) {
    obsolete_unknown(worded_dates(cx), report, msg!("date-unknown"));
}

fn phrase(cx: &Context, report: &mut Report) {
    for &value in cx
        .survey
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
            let fix = suggest(
                report,
                text(value),
                right.to_owned(),
                msg!("imprint-phrase"),
            );
            fix.safe = is_same && is_balanced(value.text);
        }
    }
}

fn brackets(cx: &Context, report: &mut Report) {
    for statement in cx
        .survey
        .imprint
        .chunk_by(|one, next| one.path.field == next.path.field)
    {
        if let Some(&value) = statement
            .iter()
            .find(|value| imprint::bracket_surplus(value.text) != 0)
        {
            let index = value.path.field;
            let field = &cx.record.fields[value.path.field];
            let finding = quoting(report, text(value), msg!("imprint-brackets"));
            if let Some(field) = imprint::with_own_brackets(field) {
                finding.safe_fix([Edit::ReplaceField(index, field)]);
            }
        }
    }
}

fn place_doubtful(cx: &Context, report: &mut Report) {
    static FORMS: [(Pattern, &str); 2] = [
        (
            Pattern::new(&["?"], r"^\[?([^\[\]?]*[^\[\]? ])\]? *\?$"),
            "[$1 ?]",
        ),
        (Pattern::new(&["?"], r"^(\[.*\w)\?"), "$1 ?"),
    ];
    propose(
        report,
        places(cx),
        |place| rewrite(place, &FORMS),
        msg!("place-doubtful"),
    );
}

fn places_omitted(cx: &Context, report: &mut Report) {
    static OMISSION: Pattern = Pattern::new(
        &["et", "autre"],
        r"[,.…]* +(?:etc\.?|\[etc\]|\[et al\.?\]|\[(?:avec|et) (?:\d+ )?autres?[^\]]*\])$",
    );
    mend(
        report,
        places(cx),
        |place| OMISSION.replace(place, " [etc.]"),
        msg!("places-omitted"),
    );
}

fn publishers_omitted(cx: &Context, report: &mut Report) {
    static OMISSION: Pattern = Pattern::new(&["[et"], r"(?:,|\.\.\.|…)* +\[(?:etc|et al)\.?\]$");
    propose(
        report,
        names(cx),
        |name| OMISSION.replace(name, ""),
        msg!("publishers-omitted"),
    );
}

fn parallel(cx: &Context, report: &mut Report) {
    for &value in cx
        .survey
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
        let subfields = &cx.record.fields[value.path.field].subfields;
        let code = subfields[value.path.subfield].code;
        let mut earlier = subfields[..value.path.subfield]
            .iter()
            .filter(|subfield| subfield.code == code)
            .peekable();
        if earlier.peek().is_none() {
            suggest(
                report,
                text(value),
                form.to_owned(),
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

fn correction(cx: &Context, report: &mut Report) {
    static CORRECTION: Pattern = Pattern::new(&["[i", "[sic"], r" +\[(?:i\. ?e\.|sic\b)[^\]]*\]");
    let values = places(cx).chain(names(cx));
    propose(
        report,
        values,
        |value| CORRECTION.replace(value, ""),
        msg!("imprint-correction"),
    );
}

fn place_preposition(cx: &Context, report: &mut Report) {
    // A bare "A" may be the article of A Coruña.
    static PREPOSITION: Pattern = Pattern::new(&["À", "A\u{300}"], r"^À +(\w)");
    propose(
        report,
        places(cx),
        |place| PREPOSITION.replace(place, "$1"),
        msg!("place-preposition"),
    );
}

fn place_holds_address(cx: &Context, report: &mut Report) {
    static ADDRESS: Pattern = Pattern::new(
        &[" "],
        r"\b\d{5} +\p{Lu}|\d,? (?:rue|avenue|av\.|boulevard|bd|quai|place) ",
    );
    let is_address =
        |place: &str| place.bytes().any(|byte| byte.is_ascii_digit()) && ADDRESS.is_in(place);
    flag(report, places(cx), is_address, msg!("place-holds-address"));
}

fn address_without_town(cx: &Context, report: &mut Report) {
    for address in elements(cx, Element::Address).filter(|address| has_function(cx.record, address))
    {
        let earlier = &cx.record.fields[address.path.field].subfields[..address.path.subfield];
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

fn function_abbreviated(cx: &Context, report: &mut Report) {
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
    let bracketed = names(cx).filter(|(_, name)| name.contains(']'));
    propose(
        report,
        bracketed,
        |name| rewrite(name, &FUNCTIONS),
        msg!("function-abbreviated"),
    );
}

fn publisher_function(cx: &Context, report: &mut Report) {
    static PUBLISHED_BY: Pattern = Pattern::new(
        &[" par ", " by "],
        r"(?i)^(?:publié par|édité par|published by) +(\S)",
    );
    propose(
        report,
        publishers(cx),
        |name| PUBLISHED_BY.replace(name, "$1"),
        msg!("publisher-function"),
    );
}

fn distributor_as_publisher(cx: &Context, report: &mut Report) {
    flag(
        report,
        publishers(cx),
        imprint::names_a_distributor,
        msg!("distributor-as-publisher"),
    );
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_rewords, assert_snapshot,
    };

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
        assert_snapshot();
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
        assert_snapshot();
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
        assert_snapshot();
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
        assert_snapshot();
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
        assert_snapshot();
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
        assert_snapshot();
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
        assert_snapshot();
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
        assert_snapshot();
    }
}
