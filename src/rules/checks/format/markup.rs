//! HTML that came with text copied from a web page or a supplier's feed.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::characters::COPYING_A_TITLE;
use crate::i18n::msg;
use crate::rules::engine::Scope::Format;
use crate::rules::engine::Severity::Warning;
use crate::rules::engine::applies::BIBLIOGRAPHIC;
use crate::rules::engine::guard::Removal::Markup;
use crate::rules::engine::values::quote_change;
use crate::rules::engine::{Context, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("text-html", "UNIMARC", Warning, Format, html)
        .on(BIBLIOGRAPHIC, &[]).supersedes(&["title-capital", "typed-punctuation"])
        .withholds_fixes_of(COPYING_A_TITLE).removing(&[Markup]),
];

static ENTITY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new("&(?:amp;)*(#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")
        .expect("a valid pattern")
});
/// Its groups are the slash of a closing tag, and the name.
static TAG: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new("<(/?)([A-Za-z][A-Za-z0-9]{0,9})(?: +[A-Za-z-]+=[^<>]*)? */?>")
        .expect("a valid pattern")
});
/// Stands for the tags that part two blocks of text, until the spaces round them are settled.
const BREAK: &str = "\u{1e}";

/// What an element does to its text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Block,
    Style,
    /// Its items run together once the tags are gone.
    List,
    /// A link, an exponent or the like: something is lost with the tag.
    Meaningful,
}

impl Element {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "p" | "br" | "div" | "blockquote" => Self::Block,
            "i" | "b" | "u" | "em" | "strong" | "span" | "font" | "cite" | "small" => Self::Style,
            "ul" | "ol" | "li" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Self::List,
            "a" | "sup" | "sub" | "img" => Self::Meaningful,
            _ => return None,
        })
    }
}

struct Plain {
    text: String,
    /// Nothing was lost, and nothing that looks like markup is left.
    is_whole: bool,
}

/// The text that an entity stands for.
fn entity_text(name: &str) -> Option<String> {
    // Browsers read the numbers of control characters as the bytes of Windows-1252.
    if let Some(byte @ 0x80..=0x9F) = name.strip_prefix('#').and_then(|code| code.parse().ok()) {
        let text = encoding_rs::WINDOWS_1252.decode(&[byte]).0.into_owned();
        return (!text.contains(char::is_control)).then_some(text);
    }
    let entity = format!("&{name};");
    let text = html_escape::decode_html_entities(&entity);
    if matches!(&*text, "\n" | "\r" | "\t") {
        return Some(BREAK.to_owned());
    }
    (text != entity && !text.contains(char::is_control)).then(|| text.into_owned())
}

/// The element that a tag of `text` belongs to. Angle brackets also hold articles and supplied letters, as in
/// `<I >promessi sposi`, so most opening tags count only with their closing one.
fn element_of(tag: &Captures, lower_case_text: &str) -> Option<Element> {
    let name = tag[2].to_ascii_lowercase();
    let is_markup = !tag[1].is_empty()
        || name == "br"
        || tag[0].contains('=')
        || lower_case_text.starts_with("<p>")
        || lower_case_text.contains(&format!("</{name}>"));
    if is_markup {
        Element::named(&name)
    } else {
        None
    }
}

/// `None` if `text` holds no HTML.
fn plain(text: &str) -> Option<Plain> {
    let mut is_whole = true;
    let resolved = ENTITY.replace_all(text, |entity: &Captures| {
        entity_text(&entity[1]).unwrap_or_else(|| {
            is_whole = false;
            entity[0].replace("&amp;", "&")
        })
    });
    let lower_case = resolved.to_ascii_lowercase();
    let untagged = TAG.replace_all(&resolved, |tag: &Captures| {
        let element = element_of(tag, &lower_case);
        is_whole &= matches!(element, Some(Element::Block | Element::Style));
        match element {
            Some(Element::Block | Element::List) => BREAK.to_owned(),
            Some(Element::Style | Element::Meaningful) => String::new(),
            None => tag[0].to_owned(),
        }
    });
    if untagged == text {
        return None;
    }
    let blocks = untagged.split(BREAK).map(str::trim);
    let blocks: Vec<_> = blocks.filter(|block| !block.is_empty()).collect();
    // A tag or an entity that was cut short.
    let has_remains =
        text.contains('<') && untagged.contains(['<', '>']) || untagged.contains("&#");
    Some(Plain {
        text: blocks.join(" "),
        is_whole: is_whole && !has_remains,
    })
}

fn html(cx: &Context, report: &mut Report) {
    for value in &cx.survey.marked_up_values {
        // An address is followed as it is written.
        let is_address = value.text.contains("://") && !value.text.contains(' ');
        if is_address {
            continue;
        }
        let Some(plain) = plain(value.text) else {
            continue;
        };
        let mut message = msg!("text-html");
        quote_change(&mut message, value.text, &plain.text);
        let finding = report.add(value.path, message);
        if plain.text.is_empty() {
            continue;
        }
        if plain.is_whole {
            finding.safe_fix(value.replaced(plain.text));
        } else {
            finding.unsafe_fix(value.replaced(plain.text));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_fixes, assert_passes, assert_snapshot};

    const ID: &str = "text-html";

    #[test]
    fn entities_and_tags_become_plain_text() {
        for (wrong, right) in [
            (
                "For&ecirc;ts &amp; pr&#233;s d&#x2019;ici",
                "Forêts & prés d’ici",
            ),
            ("L&#146;&amp;eacute;t&amp;eacute;", "L’été"),
            (
                "<p>Un <i>bon</i> livre.<BR />À lire.</p>",
                "Un bon livre. À lire.",
            ),
            ("&lt;b&gt;Prix&lt;/b&gt; 2020", "Prix 2020"),
        ] {
            assert_fixes(
                ID,
                &format!("330 ## $a{wrong}"),
                &format!("330 ## $a{right}"),
            );
        }
        assert_snapshot();
    }

    #[test]
    fn real_ampersands_and_angle_brackets_are_left_alone() {
        for right in [
            "200 1# $aR&D; Dupont & fils ; AT&T",
            "200 1# $a<I >promessi sposi",
            "200 1# $a<<The >>end, <A >casa, x < 3, <1990->, Rom<a>",
            "856 4# $uhttps://example.org/?a=1&amp;copy;",
        ] {
            assert_passes(ID, right);
        }
        assert_snapshot();
    }

    #[test]
    fn a_repair_that_loses_or_leaves_something_is_only_offered() {
        let is_safe = |lines| assert_fires(ID, lines).fix.unwrap().safe;
        assert!(is_safe("330 ## $a<p>&Eacute;t&eacute;</p>"));
        for lines in [
            "330 ## $a10<sup>2</sup>",
            "330 ## $aVoir <a href=\"https://example.org\">ici</a>",
            "330 ## $a&eacute;t&eacut;",
            "330 ## $a<p>Un texte</p><p cla",
        ] {
            assert!(!is_safe(lines), "{lines}");
        }
        assert_snapshot();
    }
}
