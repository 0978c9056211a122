//! The versions of a form's file. Version 1 gave a meaning to a few ids; version 2 has a key for each.

use serde::Deserialize;

use super::Section;
use crate::i18n::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "u32")]
pub enum Version {
    One,
    Two,
}

impl TryFrom<u32> for Version {
    type Error = Message;

    fn try_from(version: u32) -> Result<Self, Message> {
        match version {
            1 => Ok(Self::One),
            2 => Ok(Self::Two),
            _ => Err(msg!("format-version", version = u64::from(version))),
        }
    }
}

/// Gives a section of version 1 the keys that its ids stood for.
pub fn migrate(section: &mut Section) {
    if section.version != Version::One {
        return;
    }
    section.offers_works |= section.id == "links";
    for group in &mut section.groups {
        group.holds_items |= group.id == "item" && group.tag == "995";
    }
    for element in section
        .groups
        .iter_mut()
        .flat_map(|group| &mut group.elements)
    {
        element.starts_work |= element.id == "other-author-title";
        element.counts_carrier |= element.id == "extent";
    }
    section.version = Version::Two;
}
