//! Which subfields of a field make up each element of its heading, and which link it.
//!
//! ```text
//! $3 027253031 $a Textiles  $3 027243265 $y Polynésie  $2 rameau
//! └──── first element ────┘ └──── second element ────┘
//! ```

use super::Kind;
use crate::record::Subfield;
use crate::unimarc::heading::SUBDIVISIONS;

/// One element, as indices of subfields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub text: Vec<usize>,
    pub links: Vec<usize>,
}

/// Koha's own number. The BnF fills $9 with codes such as `a001000`, which link nothing.
pub fn is_koha_number(value: &str) -> bool {
    value.bytes().all(|byte| byte.is_ascii_digit()) && value.bytes().any(|byte| byte != b'0')
}

fn is_link(kind: Kind, subfield: &Subfield) -> bool {
    let (number, standard) = kind.link_codes();
    match subfield.code {
        '9' => is_koha_number(&subfield.value),
        code => (code == number || code == standard) && !subfield.value.trim().is_empty(),
    }
}

fn is_subdivision(kind: Kind, code: char) -> bool {
    kind != Kind::Series && SUBDIVISIONS.contains(&code)
}

fn is_text(kind: Kind, subfield: &Subfield) -> bool {
    (kind.text_codes().contains(subfield.code) || is_subdivision(kind, subfield.code))
        && !subfield.value.trim().is_empty()
}

/// Whether each number stands after the text that it identifies. The agencies put it before.
pub fn links_trail(kind: Kind, subfields: &[Subfield]) -> bool {
    let (number, _) = kind.link_codes();
    let mut order = subfields.iter().filter(|subfield| {
        (subfield.code == number && is_link(kind, subfield)) || is_text(kind, subfield)
    });
    order.next().is_some_and(|first| first.code != number)
        && order.next_back().is_some_and(|last| last.code == number)
}

/// The head, which may have no text, then each subdivision.
///
/// One number may stand for several elements, as in `$3 12330751 $a Allemagne $z 1945-1990`. It is given to the first.
pub fn spans(kind: Kind, subfields: &[Subfield]) -> Vec<Span> {
    let trail = links_trail(kind, subfields);
    let mut spans = vec![Span::default()];
    let mut waiting = Vec::new();
    // The first element that no trailing number has covered yet.
    let mut uncovered = 0;
    for (index, subfield) in subfields.iter().enumerate() {
        if is_link(kind, subfield) {
            if trail && subfield.code == kind.link_codes().0 {
                let owner = uncovered.min(spans.len() - 1);
                spans[owner].links.push(index);
                uncovered = spans.len();
            } else {
                waiting.push(index);
            }
        } else if is_text(kind, subfield) {
            if is_subdivision(kind, subfield.code) {
                spans.push(Span::default());
            }
            let last = spans.len() - 1;
            spans[last].text.push(index);
            spans[last].links.append(&mut waiting);
        }
    }
    spans[0].links.append(&mut waiting);
    spans
}
