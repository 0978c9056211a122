//! Records kept in little room.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::record::Record;

/// A record in about the room that ISO 2709 takes, or less, but with none of its limits.
#[derive(Clone, Debug)]
pub struct Packed {
    bytes: Arc<[u8]>,
    /// If there is one, `bytes` are compressed against it.
    model: Option<Arc<Model>>,
}

/// Bytes that are in memory anyway, and with which a record has most of its text in common.
pub struct Model {
    pub chunk: Arc<Vec<u8>>,
    pub range: Range<usize>,
}

impl Model {
    fn bytes(&self) -> &[u8] {
        &self.chunk[self.range.clone()]
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.range.fmt(f)
    }
}

impl Packed {
    pub fn of(record: &Record) -> Self {
        Self {
            bytes: serialised(record).into(),
            model: None,
        }
    }

    /// Keeps little more than what `model` lacks.
    pub fn after(model: Model, record: &Record) -> Self {
        let plain = serialised(record);
        let bytes = lz4_flex::block::compress_prepend_size_with_dict(&plain, model.bytes());
        Self {
            bytes: bytes.into(),
            model: Some(Arc::new(model)),
        }
    }

    pub fn record(&self) -> Option<Record> {
        postcard::from_bytes(&self.plain()?).ok()
    }

    fn plain(&self) -> Option<Cow<'_, [u8]>> {
        let Some(model) = &self.model else {
            return Some(Cow::Borrowed(&self.bytes));
        };
        lz4_flex::block::decompress_size_prepended_with_dict(&self.bytes, model.bytes())
            .ok()
            .map(Cow::Owned)
    }
}

fn serialised(record: &Record) -> Vec<u8> {
    postcard::to_extend(record, Vec::with_capacity(2048)).unwrap_or_default()
}

/// Equal records are equal, however each is packed.
impl PartialEq for Packed {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.bytes, &other.bytes) || self.plain() == other.plain()
    }
}

impl Eq for Packed {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Charset, iso2709};
    use crate::testing::{BOOK, record};

    #[test]
    fn a_changed_record_packed_after_its_original_is_the_same_and_much_smaller() {
        let summary = "330 ## $aRecueil de poèmes en six livres, du souvenir de la jeunesse au deuil d'une fille, \
                       écrits pour la plupart en exil et publiés à Bruxelles puis à Paris.\n";
        let mut chunk = b"an earlier record".to_vec();
        let start = chunk.len();
        let original = record(&format!("{BOOK}{summary}"));
        iso2709::write(&original, Charset::Utf8, &[], &mut chunk, &mut Vec::new()).unwrap();
        let model = Model {
            range: start..chunk.len(),
            chunk: Arc::new(chunk),
        };
        let changed = record(&format!("{}{summary}", BOOK.replace("Paris", "Lyon")));
        let (small, plain) = (Packed::after(model, &changed), Packed::of(&changed));
        assert_eq!(small.record(), Some(changed));
        assert_eq!(small, plain);
        assert_ne!(small, Packed::of(&original));
        assert!(small.bytes.len() + summary.len() < plain.bytes.len() + 50);
    }
}
