//! What a column of a table becomes in a record.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::dialect::Dialect;
use crate::fold::words;
use crate::form::definition::library::Library;
use crate::i18n::{Message, msg, t};
use crate::rda::vocabulary::{self, Term};
use crate::record::{Selector, Tag};

/// A place, or an element that takes several subfields or fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Target {
    Ignored,
    At(Selector),
    Author,
    Surname,
    Forename,
    Illustrator,
    Translator,
    Editor,
    Body,
    Place,
    Publisher,
    Date,
    Extent,
    Copies,
    PrintNumber,
    PublicationType,
    FirstIssue,
    LastIssue,
    Embargo,
}

/// As mapping files and the `columns` vocabulary write them.
const CODES: [(Target, &str); 18] = [
    (Target::Ignored, ""),
    (Target::Author, "author"),
    (Target::Surname, "surname"),
    (Target::Forename, "forename"),
    (Target::Illustrator, "illustrator"),
    (Target::Translator, "translator"),
    (Target::Editor, "editor"),
    (Target::Body, "body"),
    (Target::Place, "place"),
    (Target::Publisher, "publisher"),
    (Target::Date, "date"),
    (Target::Extent, "extent"),
    (Target::Copies, "copies"),
    (Target::PrintNumber, "print-number"),
    (Target::PublicationType, "publication-type"),
    (Target::FirstIssue, "first-issue"),
    (Target::LastIssue, "last-issue"),
    (Target::Embargo, "embargo"),
];

static BY_HEADING: LazyLock<HashMap<String, Target>> = LazyLock::new(|| {
    let mut targets = HashMap::new();
    for term in terms() {
        let Ok(target) = term.code.parse() else {
            continue;
        };
        for heading in [&term.name.0, &term.name.1]
            .into_iter()
            .chain(&term.aliases)
        {
            targets.insert(words(heading), target);
        }
    }
    targets
});

fn terms() -> &'static [Term] {
    &vocabulary::list("columns").terms
}

impl Target {
    /// `Target::at("200", 'a')`
    pub fn at(tag: &str, code: char) -> Self {
        Self::At(Selector {
            code: Some(code),
            ..Selector::of_tag(Tag::of(tag))
        })
    }

    pub fn identifier() -> Self {
        Self::At(Selector::of_tag(Tag::of("001")))
    }

    /// Those that have a name, in the order in which they are offered.
    pub fn usual() -> impl Iterator<Item = Self> {
        terms().iter().filter_map(|term| term.code.parse().ok())
    }

    /// What a heading names: a place, an element, or one of the library's item columns.
    pub fn of_heading(heading: &str, library: &Library) -> Option<Self> {
        if let Some(mut place) = place_in(heading) {
            // Headings are often in capitals, and UNIMARC's codes never.
            place.code = place.code.map(|code| code.to_ascii_lowercase());
            return Self::of_place(place).ok();
        }
        let whole = words(heading);
        let before_aside = words(heading.split(['(', '[', '/']).next().unwrap_or_default());
        let unnumbered = whole.trim_end_matches(|it: char| it.is_ascii_digit() || it == ' ');
        let singular = unnumbered.strip_suffix('s').unwrap_or(unnumbered);
        let names = [whole.as_str(), unnumbered, singular, &before_aside];
        let known = names.iter().find_map(|name| BY_HEADING.get(*name));
        known.copied().or_else(|| item_column(&whole, library))
    }

    fn of_place(place: Selector) -> Result<Self, Message> {
        if place.tag.as_str().contains('X') {
            return Err(msg!("import-place-vague", place = place.to_string()));
        }
        Ok(Self::At(place))
    }

    pub fn is_of_an_item(self) -> bool {
        match self {
            Self::At(place) => place.tag == "995" && place.is_whole(),
            other => other == Self::Copies,
        }
    }

    /// "Titre (200$a)"
    pub fn name(self) -> String {
        let code = self.to_string();
        let term = vocabulary::list("columns").term(&code);
        let name = term.map(|term| term.name.get());
        match self {
            Self::Ignored => t!("import-ignored"),
            Self::At(place) => match name.or_else(|| dictionary_name(place)) {
                Some(name) => format!("{name} ({code})"),
                None => code,
            },
            _ => name.map_or(code, str::to_owned),
        }
    }
}

fn item_column(heading: &str, library: &Library) -> Option<Target> {
    // Alone, "Type" is as likely a genre or a medium.
    if heading.is_empty() || heading == "type" {
        return None;
    }
    let code = ('a'..='z').chain('0'..='9').find(|code| {
        let of_system = library.system.item_label(*code);
        let own = library.item_names.get(code);
        own.is_some_and(|own| words(own) == heading)
            || of_system.is_some_and(|it| words(&it.0) == heading || words(&it.1) == heading)
    })?;
    Some(Target::at("995", code))
}

fn dictionary_name(place: Selector) -> Option<&'static str> {
    let field = Dialect::Unimarc.schema().field(place.tag)?;
    match place.code {
        Some(code) => Some(field.subfield(code)?.name.get()),
        None => Some(field.name.get()),
    }
}

/// `995$k`, `Cote (995$k)`, or the first of `214$c+210$c`.
fn place_in(heading: &str) -> Option<Selector> {
    let aside = heading.strip_suffix(')').and_then(|it| it.rsplit_once('('));
    let place = match aside {
        Some((_, place)) if place.contains(['$', '/']) || place == "001" => place,
        _ => heading.split('+').next().unwrap_or(heading),
    };
    // Some systems have tags with letters.
    if place.contains('$') {
        Selector::parse_with_any_tag(place).ok()
    } else {
        place.parse().ok()
    }
}

impl FromStr for Target {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        if let Some((target, _)) = CODES.iter().find(|(_, code)| *code == text) {
            return Ok(*target);
        }
        Self::of_place(place_in(text).ok_or_else(|| msg!("import-target-unknown", text = text))?)
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Self::At(place) = self {
            return place.fmt(f);
        }
        let code = CODES.iter().find(|(target, _)| target == self);
        f.write_str(code.map_or("", |(_, code)| code))
    }
}

impl TryFrom<String> for Target {
    type Error = Message;

    fn try_from(text: String) -> Result<Self, Message> {
        text.parse()
    }
}

impl From<Target> for String {
    fn from(target: Target) -> Self {
        target.to_string()
    }
}
