//! Content, media and carrier types in 181, 182 and 183, in RDA's codes and in ISBD's.

use super::vocabulary::{self, List};
use crate::i18n::Label;
use crate::record::{Field, Tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Aspect {
    Content,
    Media,
    Carrier,
}

impl Aspect {
    pub const ALL: [Self; 3] = [Self::Content, Self::Media, Self::Carrier];

    pub fn of_tag(tag: Tag) -> Option<Self> {
        Self::ALL.into_iter().find(|aspect| aspect.tag() == tag)
    }

    pub fn tag(self) -> Tag {
        Tag::of(match self {
            Self::Content => "181",
            Self::Media => "182",
            Self::Carrier => "183",
        })
    }

    /// The subfield of the RDA code.
    pub fn code(self) -> char {
        if self == Self::Carrier { 'a' } else { 'c' }
    }

    pub fn list(self) -> &'static List {
        vocabulary::list(match self {
            Self::Content => "content-types",
            Self::Media => "media-types",
            Self::Carrier => "carriers",
        })
    }

    /// The $2 of the RDA code.
    pub fn source(self) -> &'static str {
        match self {
            Self::Content => "rdacontent",
            Self::Media => "rdamedia",
            Self::Carrier => "RDAfrCarrier",
        }
    }

    /// A code that is not listed stands for itself.
    pub fn name(self, code: &str) -> Label {
        self.list().name(code)
    }

    /// The fields that state one type, as the Sudoc writes them: the RDA code, then its ISBD equivalent if it has one.
    /// `link` is their $6, such as `z01`.
    pub fn fields(self, code: &str, link: &str) -> Vec<Field> {
        let source = self.source();
        let tag = self.tag();
        let rda = Field::of(
            tag.as_str(),
            "##",
            [('6', link), (self.code(), code), ('2', source)],
        );
        let equivalent = self.isbd_codes(code).map(|codes| {
            Field::of(
                tag.as_str(),
                "#1",
                std::iter::once(('6', link.to_owned())).chain(codes),
            )
        });
        std::iter::once(rda).chain(equivalent).collect()
    }

    /// The subfields that say the same as the RDA `code` in ISBD's codes.
    pub fn isbd_codes(self, code: &str) -> Option<Vec<(char, String)>> {
        let codes = self.list().term(code)?.isbd.as_ref()?.replace('#', " ");
        match self {
            Self::Content => Some(vec![
                ('a', codes.get(..2)?.to_owned()),
                ('b', codes.get(2..)?.to_owned()),
            ]),
            Self::Media => Some(vec![('a', codes)]),
            Self::Carrier => None,
        }
    }
}
