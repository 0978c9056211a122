//! What UNIMARC's tags mean.

pub mod coded;
pub mod general_data;
pub mod heading;
pub mod items;
pub mod links;
pub mod non_filing;
pub mod order;
pub mod parts;

pub use crate::dialect::dictionary;
use crate::record::Tag;

/// 9XX, X9X and XX9 are each library's own.
pub fn is_local(tag: Tag) -> bool {
    tag.bytes().contains(&b'9')
}
