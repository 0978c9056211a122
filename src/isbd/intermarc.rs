//! The description of an INTERMARC record: that of its UNIMARC view, with each span traced back.

use super::{Isbd, Span};
use crate::intermarc::View;
use crate::record::Record;
use crate::unimarc::non_filing;

pub fn describe(record: &Record) -> Isbd {
    let view = View::of(record);
    let mut isbd = Isbd::of_unimarc(&view.record);
    for area in &mut isbd.areas {
        area.spans = std::mem::take(&mut area.spans)
            .into_iter()
            .flat_map(|span| traced(span, &view))
            .collect();
    }
    isbd
}

/// A value of the view may join several INTERMARC values and supplied words. Each gets its own span.
fn traced(span: Span, view: &View) -> Vec<Span> {
    let Some(path) = span.source else {
        return vec![span];
    };
    let mut spans = Vec::new();
    let mut rest = span.text.as_str();
    for (source, value) in view.sources(path) {
        let shown = non_filing::shown(&value);
        if let Some((before, after)) = rest.split_once(shown.as_ref()) {
            spans.push(Span {
                text: before.to_owned(),
                source: None,
            });
            spans.push(Span {
                text: shown.into_owned(),
                source: Some(source),
            });
            rest = after;
        }
    }
    // A code is shown as its term, and a value may have lost a stored mark.
    let source = if spans.is_empty() {
        view.sources(path).next().map(|(source, _)| source)
    } else {
        None
    };
    spans.push(Span {
        text: rest.to_owned(),
        source,
    });
    spans.retain(|span| !span.text.is_empty());
    spans
}
