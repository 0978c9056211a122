//! ISBD punctuation typed into the values, and stray spaces.

use crate::i18n::msg;
use crate::record::{Record, Subfield};
use crate::rules::checks::transcription::shared::is_early;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::values::{TEXT, Value, edited, quote, quote_change, values};
use crate::rules::engine::{Context, Report, Rule};
use crate::unimarc::is_local;

const AREAS: &[&str] = &["200", "205", "208", "210", "214", "215", "219", "225"];
const DESCRIPTIVE: &[&str] = &["2XX", "3XX", "5XX"];
const SPACES: [char; 3] = [' ', '\u{a0}', '\u{202f}'];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("typed-punctuation", "RDA-FR 1.7.3", Warning, Format, typed_punctuation)
        .on(UNIMARC_AND_VIEW, AREAS)
        .supersedes(&["stray-space", "series-issn-invalid", "dimensions-form"]).mending(),
    Rule::new("title-holds-punctuation", "RDA-FR 1.7.3, 2.3.2.1", Warning, Format, inner_punctuation)
        .on(UNIMARC_AND_VIEW, &["200"]),
    Rule::new("double-space", "RDA-FR 1.7.3", Warning, Format, double_space)
        .on(UNIMARC_AND_VIEW, DESCRIPTIVE).supersedes(&["stray-space"]).mending(),
    Rule::new("stray-space", "UNIMARC", Hint, Format, stray_space).on(UNIMARC, DESCRIPTIVE).mending(),
];

/// The mark that the display puts before a subfield.
fn prescribed_mark(value: Value) -> Option<char> {
    Some(match (value.field.tag.number()?, value.code) {
        (200 | 205 | 208 | 225, 'd') => '=',
        (200 | 225, 'e') | (210 | 214 | 219 | 215, 'c') | (210, 'g') => ':',
        (200 | 205 | 225, 'f') => '/',
        (200 | 205 | 225, 'g') | (200 | 210 | 214 | 219, 'a') | (215, 'd') | (225, 'v') => ';',
        (200 | 225, 'i') | (205, 'b') | (210 | 214 | 219, 'd') | (210, 'h') | (225, 'x') => ',',
        (215, 'e') => '+',
        _ => return None,
    })
}

fn closing_mark<'a>(value: Value<'a>) -> Option<(&'a str, char)> {
    let text = value.text.trim_end_matches(SPACES);
    let mark = text
        .chars()
        .next_back()
        .filter(|mark| matches!(mark, ':' | '/' | ';' | '=' | ',' | '+'))?;
    let rest = &text[..text.len() - 1];
    // "C++", "Canal +" and a web address end as they do.
    let is_announcing = value.later().next().and_then(prescribed_mark) == Some(mark);
    let is_prescribed = match mark {
        '+' => is_announcing,
        ',' => true,
        _ => rest.ends_with(SPACES) || (is_announcing && !rest.contains('/')),
    };
    Some((rest.trim_end_matches(SPACES), mark))
        .filter(|(rest, _)| is_prescribed && !rest.is_empty())
}

fn opening_mark<'a>(value: Value<'a>) -> Option<(&'a str, char)> {
    let text = value.text.trim_start_matches(SPACES);
    let is_mark = |mark: &char| {
        matches!(mark, ':' | '/' | ';' | ',') || (*mark == '+' && value.field.tag == "215")
    };
    let mark = text.chars().next().filter(is_mark)?;
    let rest = text[1..].strip_prefix(SPACES)?.trim_start_matches(SPACES);
    (!rest.is_empty()).then_some((rest, mark))
}

fn typed_punctuation(cx: &Context, report: &mut Report) {
    let areas = |tag| {
        if matches!(tag, 200 | 205 | 208 | 210 | 214 | 215 | 219 | 225) {
            TEXT
        } else {
            ""
        }
    };
    // $r and $s of an imprint copy the title page and the colophon as they are.
    for value in values(cx.record, areas).filter(|value| !matches!(value.code, 'r' | 's')) {
        let opening = opening_mark(value);
        let next = value.later().next();
        let closing = closing_mark(Value {
            text: opening.map_or(value.text, |(rest, _)| rest),
            ..value
        });
        let Some((right, mark)) = closing.or(opening) else {
            continue;
        };
        let is_generated = opening.is_none_or(|(_, mark)| prescribed_mark(value) == Some(mark))
            && closing.is_none_or(|(_, mark)| next.and_then(prescribed_mark) == Some(mark));
        let mut message = msg!("typed-punctuation", mark = mark);
        quote_change(&mut message, value.text, right);
        let finding = report.add(value.path, message);
        match next {
            _ if is_generated => finding.safe_fix(value.replaced(right)),
            // The sign of parallel data opens the next value.
            Some(next) if mark == '=' && !next.text.starts_with('=') && next.code != 'z' => {
                finding.unsafe_fix(
                    [
                        value.replaced(right),
                        next.replaced(format!("= {}", next.text)),
                    ]
                    .concat(),
                );
            }
            _ => finding.unsafe_fix(value.replaced(right)),
        }
    }
}

/// The byte of the first ` : `, ` / `, ` = ` or ` ; ` outside brackets and quotation marks.
fn separator(text: &str) -> Option<(usize, char)> {
    if !text
        .bytes()
        .any(|byte| matches!(byte, b':' | b'/' | b'=' | b';'))
    {
        return None;
    }
    let mut depth = 0;
    let mut is_quoted = false;
    text.char_indices().find(|&(at, letter)| {
        match letter {
            '(' | '[' | '«' | '“' => depth += 1,
            ')' | ']' | '»' | '”' => depth -= 1,
            '"' => is_quoted = !is_quoted,
            ':' | '/' | '=' | ';' if depth <= 0 && !is_quoted => {
                let before = &text[..at];
                let after = &text[at + 1..];
                let is_spaced = before.ends_with(SPACES) && after.starts_with(SPACES);
                let before = before.trim_end().chars().next_back();
                let after = after.trim_start().chars().next();
                // Between figures it is a scale or a sum.
                return is_spaced
                    && before
                        .zip(after)
                        .is_some_and(|ends| !ends.0.is_numeric() || !ends.1.is_numeric());
            }
            _ => {}
        }
        false
    })
}

fn inner_punctuation(cx: &Context, report: &mut Report) {
    for value in cx
        .survey
        .transcribed_values(|tag| if tag == 200 { "acd" } else { "" })
    {
        let Some((at, mark)) = separator(value.text) else {
            continue;
        };
        // An early title page has its own colons and semicolons, which are transcribed.
        if is_early(cx.record) {
            return;
        }
        let before = value.text[..at].trim_end();
        let after = value.text[at + 1..].trim_start();
        let (code, message) = match mark {
            ':' => ('e', msg!("title-holds-other-title", value = quote(after))),
            '/' => (
                'f',
                msg!("title-holds-responsibility", value = quote(after)),
            ),
            '=' => (
                'd',
                msg!("title-holds-parallel-title", value = quote(after)),
            ),
            _ => ('a', msg!("title-holds-further-title", value = quote(after))),
        };
        report.add(value.path, message).unsafe_fix(edited(
            value.path.field,
            value.field,
            |field| {
                field.subfields[value.path.subfield].value = before.into();
                field
                    .subfields
                    .insert(value.path.subfield + 1, Subfield::new(code, after));
            },
        ));
    }
}

fn descriptive_values(record: &Record) -> impl Iterator<Item = Value<'_>> {
    values(record, move |tag| {
        if matches!(tag / 100, 2 | 3 | 5) {
            TEXT
        } else {
            ""
        }
    })
    // 219 is local, but holds an imprint.
    .filter(|value| !is_local(value.field.tag) || value.field.tag == "219")
    // 325 $j and 503 $d are coded, with blanks for what is unknown.
    .filter(|value| {
        !matches!(
            (&value.field.tag.bytes(), value.code),
            (b"325", 'j') | (b"503", 'd' | 'j')
        )
    })
}

fn double_space(cx: &Context, report: &mut Report) {
    for value in descriptive_values(cx.record).filter(|value| value.text.contains("  ")) {
        let text = value.text.trim_matches(' ');
        let Some((before, after)) = text.split_once("  ") else {
            continue;
        };
        let before = before.rsplit(' ').next().unwrap_or(before);
        let after = after.split_whitespace().next();
        let right = text
            .split(' ')
            .filter(|word| !word.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        let message = msg!(
            "double-space",
            before = quote(before),
            after = quote(after.unwrap_or_default())
        );
        let finding = report.add(value.path, message);
        // Spaces may be all that parts the titles of a contents note, or lays out its lines. An address is copied exactly.
        if value.field.tag == "327" || value.code == 'u' || text.contains('\n') {
            finding.unsafe_fix(value.replaced(right));
        } else {
            finding.safe_fix(value.replaced(right));
        }
    }
}

fn stray_space(cx: &Context, report: &mut Report) {
    for value in descriptive_values(cx.record)
        .filter(|value| value.text.starts_with(' ') || value.text.ends_with(' '))
    {
        let right = value.text.trim_matches(' ');
        if !right.is_empty() {
            report
                .add(value.path, msg!("stray-space", value = value.quoted()))
                .safe_fix(value.replaced(right));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    #[test]
    fn a_typed_mark_is_removed_unasked_only_where_the_display_puts_it_back() {
        let is_safe = |lines| assert_fires("typed-punctuation", lines).fix.unwrap().safe;
        assert!(is_safe("200 1# $aDDC 21 :$eabrégé") && is_safe("214 #0 $aParis$cSeuil,$d2019"));
        assert!(!is_safe("200 1# $aDDC 21 :") && !is_safe("200 1# $aA ;$fB"));
        assert_fixes(
            "typed-punctuation",
            "200 1# $aNana$e: roman /$fZola",
            "200 1# $aNana$eroman$fZola",
        );
        assert_fixes(
            "typed-punctuation",
            "215 ## $d18 cm +$e1 carte",
            "215 ## $d18 cm$e1 carte",
        );
        assert_fixes(
            "typed-punctuation",
            "200 1# $aA$fConseil =$fCouncil",
            "200 1# $aA$fConseil$f= Council",
        );
        for right in [
            "$aPourquoi ?$eenfin…$fX, Jr.",
            "$aC++$fCanal +",
            "$aA$f= B",
            "$ahttp://x.fr/$fB",
        ] {
            assert_passes("typed-punctuation", &format!("200 1# {right}"));
        }
        assert_snapshot();
    }

    #[test]
    fn a_title_that_holds_another_element_is_offered_a_split() {
        let id = "title-holds-punctuation";
        assert_fixes(
            id,
            "200 1# $aLes plaideurs : comédie$fRacine",
            "200 1# $aLes plaideurs$ecomédie$fRacine",
        );
        assert_fixes(id, "200 1# $aNana / Zola", "200 1# $aNana$fZola");
        for right in [
            "S/Z",
            "France 1 : 50 000",
            "re:Organize",
            "Ô temps // suspends",
            "Sur « A : b »",
            "A$eb : c",
        ] {
            assert_passes(id, &format!("200 1# $a{right}"));
        }
        assert_passes(
            id,
            "100 ## $a19970701d1665    m  y0frey50      ba\n200 1# $aRéflexions ; ou Sentences",
        );
        assert_snapshot();
    }

    #[test]
    fn spare_spaces_are_removed() {
        assert_fixes(
            "double-space",
            "300 ## $aTitre  de   couverture",
            "300 ## $aTitre de couverture",
        );
        assert_passes("double-space", "105 ## $ay   z   000yy\n399 ## $aa  b");
        assert_fixes("stray-space", "200 1# $aNana $fZola", "200 1# $aNana$fZola");
        assert_snapshot();
    }
}
