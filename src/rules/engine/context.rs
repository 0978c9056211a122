//! What a rule is given.

use std::cell::OnceCell;

use super::keys::Key;
use super::lookup::{Holder, Lookup};
use super::options::{ItemCodes, ProfileOptions};
use super::survey::Survey;
use super::targets::LinkTargets;
use crate::authority::Known;
use crate::authority::review::Review;
use crate::dialect::{Dialect, Schema};
use crate::record::Record;

/// One record, and what is known of it. It is made once and shared by all the rules; `survey` describes `record`.
pub struct Context<'a> {
    pub record: &'a Record,
    /// What the record's tags mean.
    pub schema: &'static Schema,
    pub survey: Survey<'a>,
    pub profile: ProfileOptions,
    pub item_codes: &'a [ItemCodes],
    pub link_targets: Option<&'a LinkTargets>,
    /// `None` if there is no authority record on this computer.
    pub authorities: Option<&'a Known>,
    reviews: OnceCell<Vec<Review>>,
}

impl<'a> Context<'a> {
    /// `dialect` is that of the record's tags.
    pub fn new(record: &'a Record, dialect: Dialect, profile: ProfileOptions) -> Self {
        Self {
            record,
            schema: dialect.schema(),
            survey: Survey::of(record, dialect),
            profile,
            item_codes: &[],
            link_targets: None,
            authorities: None,
            reviews: OnceCell::new(),
        }
    }

    /// The headings that do not agree with their authorities.
    pub fn reviews(&self) -> &[Review] {
        self.reviews.get_or_init(|| {
            self.authorities
                .map(|known| known.reviews(self.record))
                .unwrap_or_default()
        })
    }
}

/// One record among the others of its file. It holds only the record's keys, since a file that is streamed has let
/// the record go by the time that its turn comes.
pub struct BatchContext<'a> {
    pub keys: &'a [Key],
    pub lookup: &'a dyn Lookup,
    /// The numbers of the records that a finding names already.
    named: Vec<usize>,
}

impl<'a> BatchContext<'a> {
    pub fn new(keys: &'a [Key], lookup: &'a dyn Lookup) -> Self {
        Self {
            keys,
            lookup,
            named: Vec::new(),
        }
    }

    /// Another record that holds `key`, unless this has given it before: a record that stands twice in a file is one
    /// fault, and the first rule to see it speaks.
    pub fn new_holder(&mut self, key: &Key) -> Option<Holder<'a>> {
        let holder = self.lookup.other_holder(key.fingerprint)?;
        if self.named.contains(&holder.number) {
            return None;
        }
        self.named.push(holder.number);
        Some(holder)
    }
}
