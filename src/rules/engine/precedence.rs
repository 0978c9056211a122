//! How a rule stands to the others that may see the same fault.

/// Other rules are named by their ids. A graver finding is never hidden behind a lighter one.
#[derive(Debug, PartialEq, Eq)]
pub struct Precedence {
    /// They keep quiet about a value on which this rule has spoken.
    pub over_value: &'static [&'static str],
    /// They keep quiet about a field on which this rule has spoken.
    pub over_field: &'static [&'static str],
    /// They offer no fix in a record on which this rule has spoken.
    pub over_fixes: &'static [&'static str],
    /// This rule keeps quiet about a field in which another finds a subfield missing.
    pub yields_to_missing: bool,
}

impl Precedence {
    pub const NONE: Self = Self {
        over_value: &[],
        over_field: &[],
        over_fixes: &[],
        yields_to_missing: false,
    };
}
