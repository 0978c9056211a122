//! What a heading names, and the tags and subfields that go with it.

use serde::{Deserialize, Serialize};

use crate::i18n::{Message, msg};
use crate::record::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Kind {
    Person,
    /// A corporate body or a meeting.
    Body,
    Place,
    Trademark,
    Family,
    Title,
    NameAndTitle,
    Topic,
    /// A form or a genre.
    Form,
    /// A series or a set. It has a bibliographic record, and no authority.
    Series,
}

/// Kinds that are looked for together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Names,
    Terms,
    Titles,
    Series,
}

/// A kind, the last two figures of its tags in an authority record, leader position 9, and its tag as a subject.
const TAGS: [(Kind, &str, char, &str); 9] = [
    (Kind::Person, "00", 'a', "600"),
    (Kind::Body, "10", 'b', "601"),
    (Kind::Place, "15", 'c', "607"),
    (Kind::Trademark, "16", 'd', "616"),
    (Kind::Family, "20", 'e', "602"),
    (Kind::Title, "30", 'f', "605"),
    (Kind::NameAndTitle, "40", 'h', "604"),
    (Kind::Topic, "50", 'j', "606"),
    (Kind::Form, "80", 'l', "608"),
];

impl Kind {
    pub const ALL: [Self; 10] = [
        Self::Person,
        Self::Body,
        Self::Place,
        Self::Trademark,
        Self::Family,
        Self::Title,
        Self::NameAndTitle,
        Self::Topic,
        Self::Form,
        Self::Series,
    ];

    /// That of a 2XX, 4XX, 5XX or 7XX of an authority record.
    pub fn in_authority(tag: Tag) -> Option<Self> {
        let row = TAGS.iter().find(|row| tag.as_str().ends_with(row.1))?;
        Some(row.0)
    }

    /// That of a field of a bibliographic record.
    pub fn in_resource(tag: Tag) -> Option<Self> {
        match tag.number()? {
            410 | 461 => Some(Self::Series),
            500 => Some(Self::Title),
            600..=616 => TAGS.iter().find(|row| tag == row.3).map(|row| row.0),
            700..=703 => Some(Self::Person),
            710..=713 => Some(Self::Body),
            716 => Some(Self::Trademark),
            720..=723 => Some(Self::Family),
            _ => None,
        }
    }

    fn row(self) -> Option<&'static (Kind, &'static str, char, &'static str)> {
        TAGS.iter().find(|row| row.0 == self)
    }

    /// The 2XX of its authority records.
    pub fn heading_tag(self) -> Option<Tag> {
        Tag::parse(&format!("2{}", self.row()?.1))
    }

    /// Position 9 of the leader of its authority records.
    pub fn entity_code(self) -> Option<char> {
        Some(self.row()?.2)
    }

    pub fn subject_tag(self) -> Option<Tag> {
        Tag::parse(self.row()?.3)
    }

    /// Its 7XX at the level of responsibility of `like`.
    pub fn responsibility_tag(self, like: Tag) -> Option<Tag> {
        let level = if like == "716" {
            "2"
        } else {
            &like.as_str()[2..]
        };
        match self {
            Self::Person => Tag::parse(&format!("70{level}")),
            Self::Body => Tag::parse(&format!("71{level}")),
            Self::Family => Tag::parse(&format!("72{level}")),
            Self::Trademark => Tag::parse("716"),
            _ => None,
        }
    }

    /// The subfields that make up its text, before any subdivision.
    pub fn text_codes(self) -> &'static str {
        match self {
            Self::Person => "abcdfg",
            Self::Body => "abcdefgh",
            Self::Place => "abcd",
            Self::Trademark => "acf",
            Self::Family => "acdf",
            Self::Title => "abhiklmnqrsuw",
            Self::NameAndTitle => "abcdfghiklmnqrstuw",
            Self::Topic | Self::Form => "a",
            Self::Series => "thi",
        }
    }

    /// The subfield that opens its text.
    pub fn entry_code(self) -> char {
        if self == Self::Series { 't' } else { 'a' }
    }

    /// The subfields of the number of the linked record, and of its ISNI or ISSN.
    pub fn link_codes(self) -> (char, char) {
        if self == Self::Series {
            ('0', 'x')
        } else {
            ('3', 'o')
        }
    }

    pub fn class(self) -> Class {
        match self {
            Self::Person | Self::Body | Self::Trademark | Self::Family => Class::Names,
            Self::Place | Self::Topic | Self::Form => Class::Terms,
            Self::Title | Self::NameAndTitle => Class::Titles,
            Self::Series => Class::Series,
        }
    }

    pub fn label(self) -> Message {
        match self {
            Self::Person => msg!("entity-person"),
            Self::Body => msg!("entity-body"),
            Self::Place => msg!("entity-place"),
            Self::Trademark => msg!("entity-trademark"),
            Self::Family => msg!("entity-family"),
            Self::Title => msg!("entity-title"),
            Self::NameAndTitle => msg!("entity-name-and-title"),
            Self::Topic => msg!("entity-topic"),
            Self::Form => msg!("entity-form"),
            Self::Series => msg!("entity-series"),
        }
    }
}
