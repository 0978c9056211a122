//! A place in a record, as searches, recipes, profiles, columns and schemas write it.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

use super::{Field, Leader, Path, Record, Subfield, Tag};
use crate::i18n::{Message, msg};

/// `200`, `7XX`, `214$c`, `200/ind1`, `100$a/17-19` or `LDR/6`. Spaces are ignored.
///
/// A parsed selector is coherent: the leader has no `code`; an indicator is that of a data field, with no `code`;
/// and positions are those of the leader, of a control field or of a subfield.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Selector {
    /// `X` stands for any digit, and [`Tag::LEADER`] for the leader.
    pub tag: Tag,
    /// `None` for every subfield.
    pub code: Option<char>,
    pub portion: Portion,
}

/// What follows the slash of a [`Selector`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Portion {
    Whole,
    /// 0 or 1.
    Indicator(usize),
    /// Characters, counted from 0. There is at least one.
    Positions {
        start: usize,
        length: usize,
    },
}

impl FromStr for Selector {
    type Err = Message;

    /// Takes `LDR` and tags made of digits and `X`, in either case, so that a word is never taken for a place.
    fn from_str(text: &str) -> Result<Self, Message> {
        Self::parse(text, usual_tag)
    }
}

impl TryFrom<String> for Selector {
    type Error = Message;

    fn try_from(text: String) -> Result<Self, Message> {
        text.parse()
    }
}

impl Selector {
    /// The whole of the fields that fit `tag`.
    pub fn of_tag(tag: Tag) -> Self {
        Self {
            tag,
            code: None,
            portion: Portion::Whole,
        }
    }

    /// Also takes the tags with letters that some systems export, such as `CAT` or `E01`.
    pub fn parse_with_any_tag(text: &str) -> Result<Self, Message> {
        Self::parse(text, |tag| usual_tag(tag).or_else(|| lettered_tag(tag)))
    }

    /// Places parted by commas or semicolons. A blank text gives none.
    pub fn parse_list(text: &str) -> Result<Vec<Self>, Message> {
        Self::split_list(text).map(str::parse).collect()
    }

    /// Each place of a list as it was typed, not yet parsed.
    pub fn split_list(text: &str) -> impl Iterator<Item = &str> {
        text.split([',', ';'])
            .map(str::trim)
            .filter(|place| !place.is_empty())
    }

    fn parse(text: &str, read_tag: fn(&str) -> Option<Tag>) -> Result<Self, Message> {
        let malformed = || msg!("selector-wrong", text = text);
        let compact = text.replace(' ', "");
        let (tag, mut rest) = compact.split_at_checked(3).ok_or_else(malformed)?;
        let mut selector = Self::of_tag(read_tag(tag).ok_or_else(malformed)?);
        if let Some(after_dollar) = rest.strip_prefix('$') {
            let mut letters = after_dollar.chars();
            selector.code = Some(letters.next().ok_or_else(malformed)?);
            rest = letters.as_str();
        }
        if !rest.is_empty() {
            let portion = rest.strip_prefix('/').ok_or_else(malformed)?;
            selector.portion = Portion::parse(portion)
                .ok_or_else(|| msg!("selector-portion-wrong", text = text))?;
        }
        match selector.incoherence(text) {
            Some(cause) => Err(cause),
            None => Ok(selector),
        }
    }

    fn incoherence(self, text: &str) -> Option<Message> {
        let is_data_field = !self.is_leader() && !self.tag.is_control();
        match (self.portion, self.code) {
            (Portion::Indicator(_), _) if !is_data_field || self.code.is_some() => {
                Some(msg!("selector-no-indicator", text = text))
            }
            (Portion::Positions { .. }, None) if is_data_field => {
                Some(msg!("selector-needs-subfield", text = text))
            }
            (Portion::Positions { .. }, Some(_)) if !is_data_field => {
                Some(msg!("selector-no-subfield", text = text))
            }
            (_, Some(_)) if self.is_leader() => Some(msg!("selector-no-subfield", text = text)),
            _ => None,
        }
    }

    pub fn is_leader(self) -> bool {
        self.tag == Tag::LEADER
    }

    /// Whether it names whole fields or subfields, as opposed to the leader, an indicator or positions.
    pub fn is_whole(self) -> bool {
        self.portion == Portion::Whole && !self.is_leader()
    }

    /// Whether the subfields with this code are among those named.
    pub fn takes(self, code: char) -> bool {
        self.code.is_none_or(|wanted| wanted == code)
    }

    /// The fields whose tag fits, each with its index.
    pub fn fields(self, record: &Record) -> impl Iterator<Item = (usize, &Field)> {
        let fields = record.fields.iter().enumerate();
        fields.filter(move |(_, field)| field.tag.matches(self.tag))
    }

    /// The subfields named in `field`, whole. None if its tag does not fit, or if an indicator is named.
    pub fn subfields(self, field: &Field) -> impl Iterator<Item = &Subfield> {
        let has_any = field.tag.matches(self.tag) && !matches!(self.portion, Portion::Indicator(_));
        let subfields = if has_any { &field.subfields[..] } else { &[] };
        subfields
            .iter()
            .filter(move |subfield| self.takes(subfield.code))
    }

    /// The subfields named in `record`, whole, each with its path.
    pub fn located(self, record: &Record) -> impl Iterator<Item = (Path, &str)> {
        self.fields(record).flat_map(move |(field, found)| {
            let subfields = found.subfields.iter().enumerate();
            subfields
                .filter(move |(_, found)| self.takes(found.code))
                .map(move |(subfield, found)| (Path { field, subfield }, found.value.as_str()))
        })
    }

    /// The values named in `field`. In an indicator or in positions, a blank is given as `#`.
    pub fn values_in(self, field: &Field) -> impl Iterator<Item = Cow<'_, str>> {
        let indicator = match self.portion {
            Portion::Indicator(index) if field.tag.matches(self.tag) && field.data().is_none() => {
                Some(field.indicators[index].notation().to_string().into())
            }
            _ => None,
        };
        self.subfields(field)
            .map(move |subfield| self.cut(&subfield.value))
            .chain(indicator)
    }

    /// What is named in the leader. `None` for a selector of fields.
    pub fn value_in_leader(self, leader: &Leader) -> Option<Cow<'_, str>> {
        self.is_leader().then(|| self.cut(leader.as_str()))
    }

    /// Every value named in `record`, in its order.
    pub fn values(self, record: &Record) -> impl Iterator<Item = Cow<'_, str>> {
        self.fields(record)
            .flat_map(move |(_, field)| self.values_in(field))
            .chain(self.value_in_leader(&record.leader))
    }

    /// The positions named in `value`, with `#` for a blank or a missing one; with no positions, all of it.
    pub fn cut(self, value: &str) -> Cow<'_, str> {
        let Portion::Positions { start, length } = self.portion else {
            return value.into();
        };
        let padded = value.chars().skip(start).chain(std::iter::repeat(' '));
        padded
            .take(length)
            .map(|letter| if letter == ' ' { '#' } else { letter })
            .collect()
    }
}

fn usual_tag(text: &str) -> Option<Tag> {
    let tag = Tag::parse(&text.to_ascii_uppercase())?;
    let is_digit_or_x = |byte: &u8| byte.is_ascii_digit() || *byte == b'X';
    (tag == Tag::LEADER || tag.bytes().iter().all(is_digit_or_x)).then_some(tag)
}

fn lettered_tag(text: &str) -> Option<Tag> {
    Tag::parse(text).filter(|tag| tag.bytes().iter().all(u8::is_ascii_alphanumeric))
}

impl Portion {
    fn parse(text: &str) -> Option<Self> {
        match text {
            "ind1" => return Some(Self::Indicator(0)),
            "ind2" => return Some(Self::Indicator(1)),
            _ => {}
        }
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        let start = usize::from(first.parse::<u8>().ok()?);
        let last = usize::from(last.parse::<u8>().ok()?);
        let length = last.checked_sub(start)? + 1;
        Some(Self::Positions { start, length })
    }
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.tag)?;
        if let Some(code) = self.code {
            write!(f, "${code}")?;
        }
        match self.portion {
            Portion::Whole => Ok(()),
            Portion::Indicator(index) => write!(f, "/ind{}", index + 1),
            Portion::Positions { start, length: 1 } => write!(f, "/{start}"),
            Portion::Positions { start, length } => write!(f, "/{start}-{}", start + length - 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::record;

    #[test]
    fn each_kind_of_place_gives_its_values() {
        let book = record(
            "LDR 00000nam0#2200000###450#\n001 FRBNF42\n100 ## $a20190101d2019    km y\n\
             200 1# $aNana$fZola\n700 #1 $aZola\n702 #1 $aMitterand",
        );
        for (place, expected) in [
            ("200", &["Nana", "Zola"][..]),
            ("7XX$a", &["Zola", "Mitterand"]),
            ("200$f", &["Zola"]),
            ("200/ind1", &["1"]),
            ("200/ind2", &["#"]),
            ("100$a/17-19", &["km#"]),
            ("100$a/20-22", &["y##"]),
            ("001/0-4", &["FRBNF"]),
            ("LDR/6", &["a"]),
            ("214$c", &[]),
        ] {
            let selector: Selector = place.parse().unwrap();
            assert_eq!(selector.values(&book).collect::<Vec<_>>(), expected);
            assert_eq!(selector.to_string(), place);
        }
    }

    #[test]
    fn a_list_may_have_spaces_and_small_letters() {
        let places = Selector::parse_list(" 214 $c, 7xx ; ldr/6-7,").unwrap();
        let written: Vec<_> = places.iter().map(Selector::to_string).collect();
        assert_eq!(written, ["214$c", "7XX", "LDR/6-7"]);
        assert_eq!(Selector::parse_list(" "), Ok(Vec::new()));
        assert!(Selector::parse_list("200, titre").is_err());
    }

    #[test]
    fn a_wrong_place_is_refused_with_its_cause() {
        for (place, cause) in [
            ("", "selector-wrong"),
            ("nom", "selector-wrong"),
            ("20é", "selector-wrong"),
            ("2000", "selector-wrong"),
            ("200$", "selector-wrong"),
            ("200$ab", "selector-wrong"),
            ("200/ind3", "selector-portion-wrong"),
            ("100$a/19-17", "selector-portion-wrong"),
            ("100$a/999", "selector-portion-wrong"),
            ("100/17", "selector-needs-subfield"),
            ("200$a/ind1", "selector-no-indicator"),
            ("001/ind1", "selector-no-indicator"),
            ("LDR$a", "selector-no-subfield"),
            ("008$a/1", "selector-no-subfield"),
        ] {
            assert_eq!(place.parse::<Selector>().unwrap_err().id, cause, "{place}");
        }
    }

    #[test]
    fn a_tag_with_letters_is_taken_only_on_request() {
        assert!("CAT$a".parse::<Selector>().is_err());
        assert_eq!(Selector::parse_with_any_tag("CAT$a").unwrap().tag, "CAT");
        assert!(Selector::parse_with_any_tag("C-T").is_err());
    }
}
