//! Parts of an extent put into RDA-FR's words. Each function gives `None` for a text that it has nothing to change in.

use super::{Extent, is_bare_pagination};
use crate::rda::pattern::{Pattern, rewrite};

/// RDA-FR 3.4.1.4: `ca 600` gives `environ 600`.
pub fn with_environ(text: &str) -> Option<String> {
    static ESTIMATE: Pattern = Pattern::new(
        &["ca", "Ca", "nv.", "~"],
        r"(^|[ (\[-])(?:[Cc]a\.?|circa|[Ee]nv\.|~) *(\[?\d)",
    );
    // Between two numbers, a tilde makes a range.
    static RANGE: Pattern = Pattern::new(&["~"], r"\d *~");
    if RANGE.is_in(text) {
        None
    } else {
        ESTIMATE.replace(text, "${1}environ $2")
    }
}

/// RDA-FR 3.4.1.7.9: `1h07mn` gives `1 h 07 min`.
pub fn with_duration_symbols(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 7] = [
        (
            Pattern::new(&["'", "’"], r#"(\d) ?' ?(\d\d) ?(?:"|'')"#),
            "$1 min $2 s",
        ),
        (
            Pattern::new(&["'", "’"], r"\b(\d{1,3})' ?([),])"),
            "$1 min$2",
        ),
        (
            Pattern::new(&["h"], r"(\d) ?h\.? ?(\d\d)([),])"),
            "$1 h $2 min$3",
        ),
        (Pattern::new(&["h"], r"(\d) ?h\.? ?(\d)"), "$1 h $2"),
        (
            Pattern::new(&["mn", "min"], r"(\d) ?(?:mn|min)\.?($|[ ),])"),
            "$1 min$2",
        ),
        (
            Pattern::new(
                &["mn", "min"],
                r"(\d) ?(?:mn|min)\.? ?(\d\d?) ?s(?:ec)?\b\.?",
            ),
            "$1 min $2 s",
        ),
        // Elsewhere, "sec." may count sections.
        (Pattern::new(&["sec"], r"(\(\d+) ?sec\.?\)"), "$1 s)"),
    ];
    static HALF_DONE: Pattern =
        Pattern::new(&["h", "m", "s"], r"\d(?:h|mn|min|s|sec)\b|(?:mn|min)\d");
    // The length of a film is in feet.
    if text.contains("bobine") && text.contains(['\'', '’']) {
        return None;
    }
    rewrite(text, &FORMS).filter(|reworded| !HALF_DONE.is_in(reworded))
}

/// RDA-FR 3.4.2.2: `1 volume (XVII, 323 pages)` gives `1 volume (XVII-323 pages)`.
pub fn with_hyphens(text: &str) -> Option<String> {
    static COMMA: Pattern = Pattern::new(
        &[","],
        r"([\d\]]|\b[IVXLCivxlc]+|\bpages?|\bfeuillets?|\bplanches?|\b[pf]\.), +(\[?\d|[IVXLCivxlc]+\b)",
    );
    if !text.contains(',') {
        return None;
    }
    let extent = Extent::read(text);
    let subunits = extent.subunits?;
    if extent.count != Some(1) || !extent.is_in_volumes() || !is_bare_pagination(subunits) {
        return None;
    }
    let once = COMMA.replace(subunits, "$1-$2")?;
    // One match may use up the number that the next begins with.
    Some(text.replacen(subunits, &COMMA.replace(&once, "$1-$2").unwrap_or(once), 1))
}

/// RDA-FR 3.4.2.5: `329 [i.e. 392]` gives `329, en fait 392`.
pub fn with_en_fait(text: &str) -> Option<String> {
    static CORRECTION: Pattern = Pattern::new(
        &["[i", "[sic"],
        r"(\d) *\[(?:i\. ?e\.,?|sic,?(?: pour)?) *(\d+)\]",
    );
    CORRECTION.replace(text, "$1, en fait $2")
}

/// RDA-FR 3.16.1.3 and 3.22.1.3: `33 t` gives `33 tours`, and `24 fps` gives `24 im./s`.
pub fn with_speed_units(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 2] = [
        (
            Pattern::new(
                &["3", "45", "78", "80", "16"],
                r"\b(16|33|33 1/3|45|78|80) ?(?:t/mi?n|tr/mi?n|rpm|t)\b\.?($|[ ,;)])",
            ),
            "$1 tours$2",
        ),
        (
            Pattern::new(&["ps", "/s"], r"(\d) ?(?:fps|i/s|im/s|images/s)\b"),
            "$1 im./s",
        ),
    ];
    rewrite(text, &FORMS)
}
