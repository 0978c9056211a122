//! The dialect of the file that a record was read from.

/// The number that the `dialect` module gives it. It is no part of the record: it is neither stored nor compared.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct FileDialect(pub Option<u8>);

impl PartialEq for FileDialect {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
