//! What the rewordings that a rule and the upgrade share may take out of a record.

use super::guard::Removal::{self, Inflected, RomanNumerals, Shortened, Words};

/// The contractions do not open their word as the other abbreviations do.
pub const ABBREVIATIONS: &[Removal] = &[Shortened, Words("pp ff vols flle flles fle bde bdes elt")];
pub const ESTIMATED_COUNT: &[Removal] = &[Words("ca circa env ~")];
pub const DURATION: &[Removal] = &[Words("mn sec")];
pub const SPEED: &[Removal] = &[Words("t tr mn min rpm fps i images")];
pub const METRIC_UNITS: &[Removal] = &[Words("centimetre centimetres millimetre millimetres")];
pub const CORRECTION: &[Removal] = &[Words("i e sic pour")];
pub const AGREEMENT: &[Removal] = &[Inflected];
pub const ET_AL: &[Removal] = &[Words("al alii and others u a")];

/// `[S.l.]`, `[s.n.]`, `[s.d.]` and their long forms.
pub const UNKNOWN: &[Removal] = &[Words(
    "s l n d a sl sn sd nd sa sine loco nomine anno sans lieu nom editeur date non identifie identifiee not identified \
     place of publisher distributor manufacturer producer manufacture distribution",
)];
pub const ROMAN_YEAR: &[Removal] = &[RomanNumerals, Words("a ad anno domini")];
pub const LEGAL_DEPOSIT: &[Removal] = &[Words("d l depot legal")];
/// `?`, `x` and `u` stand for unknown figures, and a century is given by its first two.
pub const ESTIMATED_DATE: &[Removal] = &[Words(
    "ca circa env environ ? x xx u uu between and or not before after e siecle 11 12 13 14 15 16 17 18 19 20 21",
)];
pub const COPYRIGHT: &[Removal] = &[Words("c cop copy copyr copyright © ℗")];
/// The second indicator of 214 says the same.
pub const FUNCTION_OF_A_DATE: &[Removal] = &[Words(
    "imp impr imprime en acheve d imprimer le printed diff distrib",
)];
