//! The choices of a profile that change what a rule or a fix does.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProfileOptions {
    /// Whether the upgrade to RDA-FR leaves 200 $b.
    pub keeps_material_designation: bool,
}

/// The only values that the library's system knows for one subfield of its items.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemCodes {
    pub subfield: char,
    pub codes: Vec<String>,
}
