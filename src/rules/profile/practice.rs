//! A house's practice: what one rule finds in one place is no fault here.

use serde::Deserialize;

use crate::i18n::{Message, msg};
use crate::record::{Selector, Tag};

/// In a file, `("subfield-unknown", "608$k")`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "(String, String)")]
pub struct Practice {
    pub rule: String,
    /// `X` stands for any digit.
    pub tag: Tag,
    /// `None` for the whole field.
    pub code: Option<char>,
}

impl TryFrom<(String, String)> for Practice {
    type Error = Message;

    fn try_from((rule, place): (String, String)) -> Result<Self, Message> {
        let selector = Selector::parse_with_any_tag(&place)?;
        if selector.portion != crate::record::Portion::Whole {
            return Err(msg!("practice-place", place = place));
        }
        Ok(Self {
            rule,
            tag: selector.tag,
            code: selector.code,
        })
    }
}

impl Practice {
    pub fn covers(&self, rule: &str, tag: Tag, code: Option<char>) -> bool {
        tag.matches(self.tag) && (self.code.is_none() || self.code == code) && self.rule == rule
    }
}
