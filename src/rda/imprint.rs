//! The statements of production, publication, distribution and manufacture, whether in 214, 219 or 210.

use super::pattern::Pattern;
use super::vocabulary;
use super::words::{self, key};
use crate::record::{Field, Path, Record};

/// What a statement tells of: the second indicator of 214.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Function {
    Publication,
    Production,
    Distribution,
    Manufacture,
    Copyright,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    Place,
    Address,
    Name,
    Date,
}

/// One place, address, name or date, without the spaces round it.
#[derive(Clone, Copy, Debug)]
pub struct Value<'a> {
    pub path: Path,
    pub text: &'a str,
    pub element: Element,
    pub function: Function,
}

impl Function {
    pub const ALL: [Self; 5] = [
        Self::Publication,
        Self::Production,
        Self::Distribution,
        Self::Manufacture,
        Self::Copyright,
    ];

    /// A 210 does not say whether the resource is published, so the rest of the record decides (RDA-FR 2.7.1.1).
    pub fn of(field: &Field, record: &Record) -> Self {
        if field.tag != "210" {
            let named = |function: &Self| field.indicators[1] == function.indicator();
            return Self::ALL
                .into_iter()
                .find(named)
                .unwrap_or(Self::Publication);
        }
        let is_bare_picture =
            matches!(record.leader.get(6), 'k' | 'r') && !field.has('a') && !field.has('c');
        // A manuscript or a thesis that has a publisher is a published reproduction.
        let is_unpublished = field
            .values('c')
            .all(|name| is_obsolete_unknown(name, Element::Name))
            && (is_bare_picture || is_manuscript(record) || is_thesis(record));
        if field.indicators[1] == '1' || is_unpublished {
            Self::Production
        } else {
            Self::Publication
        }
    }

    pub fn indicator(self) -> char {
        char::from(b'0' + self as u8)
    }

    /// The set phrase that `text` is an attempt at, or else the usual one.
    pub fn phrase_for(self, text: &str, element: Element) -> Option<&'static str> {
        self.phrases(element)
            .find(|phrase| key(phrase) == key(text))
            .or_else(|| self.phrases(element).next())
    }

    /// The set phrases for an element that is unknown, the usual one first.
    pub fn phrases(self, element: Element) -> impl Iterator<Item = &'static str> {
        let elements = match element {
            Element::Place | Element::Address => "places",
            Element::Name => "names",
            Element::Date => "dates",
        };
        let statement = match self {
            Self::Publication => "publication",
            Self::Production => "production",
            Self::Distribution => "distribution",
            Self::Manufacture => "manufacture",
            Self::Copyright => "copyright",
        };
        let terms = &vocabulary::list(&format!("{elements}-{statement}")).terms;
        terms
            .iter()
            .map(|term| term.name.french())
            .filter(|phrase| says_unknown(phrase))
    }
}

impl Element {
    /// Its subfield in 214.
    pub fn code(self) -> char {
        char::from(b'a' + self as u8)
    }

    /// The element in subfield `code`, and whether it is one of the printer's, which 210 keeps in $e to $h.
    pub fn of(code: char, field: &Field) -> Option<(Self, bool)> {
        let is_printer = field.tag == "210" && code >= 'e';
        let index = u32::from(code).checked_sub(if is_printer { 'e' } else { 'a' }.into())?;
        Some((
            *[Self::Place, Self::Address, Self::Name, Self::Date].get(index as usize)?,
            is_printer,
        ))
    }
}

/// Whether the record was made under the rules that came before RDA-FR.
pub fn is_older(record: &Record) -> bool {
    record.has("210") && !record.has("214")
}

pub fn is_manuscript(record: &Record) -> bool {
    matches!(record.leader.get(6), 'b' | 'd' | 'f')
}

/// A thesis as defended. 328 $z introduces another state of it, such as a commercial edition.
pub fn is_thesis(record: &Record) -> bool {
    record.field("328").is_some_and(|note| !note.has('z')) && record.value("010", 'a').is_none()
}

pub fn is_continuing(record: &Record) -> bool {
    matches!(record.leader.get(7), 's' | 'i')
}

/// A component part has its host's imprint, and a made-up collection has none of its own.
pub fn needs_imprint(record: &Record) -> bool {
    !matches!(record.leader.get(7), 'a' | 'c')
}

/// Every 214, 219 and 210.
pub fn all_statements(record: &Record) -> impl Iterator<Item = (usize, &Field)> {
    record
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| matches!(&field.tag.bytes(), b"210" | b"214" | b"219"))
}

/// The statements, each once: BnF repeats a 214 as a 210 for older systems.
pub fn statements(record: &Record) -> impl Iterator<Item = (usize, &Field)> {
    let has_214 = record.fields.iter().any(|field| field.tag == "214");
    all_statements(record).filter(move |(_, field)| !has_214 || field.tag == "214")
}

/// The values of `statements` that are not empty.
pub fn values<'a>(
    record: &'a Record,
    statements: impl Iterator<Item = (usize, &'a Field)>,
) -> impl Iterator<Item = Value<'a>> {
    values_where(record, statements, |_, _| true)
}

/// Those of [`values`] that `keep` accepts. It is asked first, with the text as stored: most rules want very few.
pub fn values_where<'a>(
    record: &'a Record,
    statements: impl Iterator<Item = (usize, &'a Field)>,
    keep: impl Fn(Element, &str) -> bool + Copy,
) -> impl Iterator<Item = Value<'a>> {
    statements.flat_map(move |(index, field)| {
        field
            .subfields
            .iter()
            .enumerate()
            .filter_map(move |(position, subfield)| {
                let (element, is_printer) = Element::of(subfield.code, field)
                    .filter(|&(element, _)| keep(element, &subfield.value))?;
                let function = if is_printer {
                    Function::Manufacture
                } else {
                    Function::of(field, record)
                };
                let path = Path {
                    field: index,
                    subfield: position,
                };
                let text = subfield.value.trim();
                (!text.is_empty()).then_some(Value {
                    path,
                    text,
                    element,
                    function,
                })
            })
    })
}

/// `[S.l.]`, `[s.n.]`, `[s.d.]`, their long forms, and the "not identified" of other agencies.
pub fn is_obsolete_unknown(text: &str, element: Element) -> bool {
    static NOT_IDENTIFIED: Pattern = Pattern::new(
        &["identifi"],
        r"(?i)^\[?(lieu|date|place|éditeur|publisher|diffuseur|distributeur|distributor|fabricant|manufacturer|producteur|producer)( (de|of) (publication|production|diffusion|distribution|fabrication|manufacture))? (non identifiée?|not identified)\]?$",
    );
    if text.len() > 16 {
        return NOT_IDENTIFIED.is_in(text);
    }
    if !matches!(
        text.bytes().find(u8::is_ascii_alphabetic),
        Some(b's' | b'S' | b'n' | b'N')
    ) {
        return false;
    }
    let forms: &[&str] = match element {
        Element::Place => &["sl", "sineloco", "sanslieu"],
        Element::Name => &["sn", "sinenomine", "sansnom", "sansediteur"],
        Element::Date => &["sd", "nd", "sa", "sansdate", "sineanno"],
        Element::Address => &[],
    };
    // Bare capitals are somebody's initials.
    let is_initials =
        element == Element::Name && !text.contains(|c: char| c == '[' || c.is_lowercase());
    !is_initials && forms.contains(&key(text).as_str())
}

/// Whether `text` is, or tries to be, one of RDA-FR's phrases for an unknown element.
pub fn says_unknown(text: &str) -> bool {
    static PHRASE: Pattern = Pattern::new(
        &["nconnu", "disponible"],
        r"(?i)^\[?(lieu|date|nom|(é|e)diteur|producteur|diffuseur|distributeur|fabricant|imprimeur)\b[^\[\]]*\b(inconnue?|non disponible)\]?\.?$",
    );
    PHRASE.is_in(text)
}

pub fn is_unknown(text: &str, element: Element) -> bool {
    says_unknown(text) || is_obsolete_unknown(text, element)
}

/// Whether the whole of `text` stands in one pair of square brackets.
pub fn is_supplied(text: &str) -> bool {
    text.strip_prefix('[')
        .and_then(|text| text.strip_suffix(']'))
        .is_some_and(|inside| !inside.contains(['[', ']']))
}

/// Whether a name says that it is only a distributor's: `diff. de Boccard`, `Sodis [diffuseur]`, `INA (distrib.)`.
pub fn names_a_distributor(name: &str) -> bool {
    static DISTRIBUTOR: Pattern = Pattern::new(
        &["iff", "istr"],
        r"^\[?([Dd]iff\.|[Dd]istr(ib)?\.|(diffus|distribut)(ion|eur)\b|[Dd](iffus|istribu)é par |Diffusion ?:)|[\[(](diff|distr)[a-z]*\.?[\])]+$| (diff|distrib)\.\]?$",
    );
    static ALSO_PUBLISHER: Pattern = Pattern::new(&[","], r"\béd(\.|iteur), ");
    DISTRIBUTOR.is_in(name) && !ALSO_PUBLISHER.is_in(name)
}

/// An early book's imprint transcribed in one piece, or an older one never cut into subfields.
pub fn is_undivided(field: &Field) -> bool {
    let runs_on =
        |place: &str| place.contains([':', ',']) || place.contains(|c: char| c.is_ascii_digit());
    let is_whole_210 = field.tag == "210"
        && !field.has('c')
        && field.value('a').or(field.value('e')).is_some_and(runs_on);
    field.has('r') || field.has('s') || is_whole_210
}

/// How many more square brackets `text` opens than it closes.
pub fn bracket_surplus(text: &str) -> i32 {
    words::surplus(text, ('[', ']'))
}

/// The older rules let one pair of brackets span several subfields; RDA-FR 2.2.4 brackets each element.
/// `None` if there is no such pair, or if the brackets do not match up.
pub fn with_own_brackets(field: &Field) -> Option<Field> {
    if field
        .subfields
        .iter()
        .all(|subfield| bracket_surplus(&subfield.value) == 0)
    {
        return None;
    }
    let mut mended = field.clone();
    let mut depth = 0;
    for subfield in mended
        .subfields
        .iter_mut()
        .filter(|subfield| subfield.code.is_ascii_alphabetic())
    {
        let before = depth;
        depth += bracket_surplus(&subfield.value);
        if !(0..=1).contains(&depth) {
            return None;
        }
        if before + depth > 0 {
            let open = if before == 1 { "[" } else { "" };
            let close = if depth == 1 { "]" } else { "" };
            subfield.value = format!("{open}{}{close}", subfield.value.trim()).into();
        }
    }
    (depth == 0 && mended != *field).then_some(mended)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_statement_but_copyright_has_its_phrases() {
        for function in Function::ALL
            .into_iter()
            .filter(|&function| function != Function::Copyright)
        {
            for element in [Element::Place, Element::Name, Element::Date] {
                assert!(
                    function
                        .phrases(element)
                        .next()
                        .unwrap()
                        .contains("inconnu"),
                    "{function:?} {element:?}"
                );
            }
        }
    }

    #[test]
    fn a_distributor_is_known_by_a_stated_function_and_not_by_its_name() {
        for name in [
            "diff. de Boccard",
            "[distrib. Auvidis]",
            "[diffusion] A. Leduc",
            "INA (distrib.)",
            "[CNED [distrib.]]",
        ] {
            assert!(names_a_distributor(name), "{name}");
        }
        for name in [
            "DG diffusion",
            "ED distribution",
            "La Différence",
            "Sceren [prod., éd., distrib.]",
        ] {
            assert!(!names_a_distributor(name), "{name}");
        }
    }
}
