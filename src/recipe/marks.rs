//! A value's text apart from its non-filing marks, so that it can be changed and the marks put back.

use std::ops::Range;

use crate::unimarc::non_filing::{END, Marked, PAIRS};

/// Part of a text, and what is to stand in its place.
pub struct Splice {
    pub range: Range<usize>,
    pub with: String,
}

struct Pair {
    /// The text between the marks.
    range: Range<usize>,
    /// Empty in the files that only mark where filing starts.
    open: &'static str,
    close: &'static str,
}

pub struct MarkedText {
    pub text: String,
    pairs: Vec<Pair>,
}

impl MarkedText {
    pub fn plain(value: &str) -> Self {
        Self {
            text: value.to_owned(),
            pairs: Vec::new(),
        }
    }

    pub fn parse(value: &str) -> Self {
        let mut parsed = Self::plain("");
        let mut rest = value;
        while let Some(Pair { range, open, close }) = first_pair(rest) {
            let (before, marked) = rest.split_at(range.start);
            parsed.text += before;
            let start = parsed.text.len();
            parsed.text += &marked[open.len()..][..range.len()];
            parsed.pairs.push(Pair {
                range: start..parsed.text.len(),
                open,
                close,
            });
            rest = &marked[open.len() + range.len() + close.len()..];
        }
        parsed.text += rest;
        parsed
    }

    /// The value to store once `splices`, which are in order, are made. A pair goes if its text has gone.
    pub fn spliced(&self, splices: &[Splice]) -> String {
        let mut value = self.text.clone();
        for splice in splices.iter().rev() {
            value.replace_range(splice.range.clone(), &splice.with);
        }
        let mut limit = value.len();
        for pair in self.pairs.iter().rev() {
            if let Some(range) = self.moved(&pair.range, splices)
                && value[..limit]
                    .get(range.clone())
                    .is_some_and(|skipped| !skipped.trim().is_empty())
            {
                value.insert_str(range.end, pair.close);
                value.insert_str(range.start, pair.open);
                limit = range.start;
            }
        }
        value
    }

    /// Where the text between two marks is after the splices. `None` if one that spans a mark rewrites that text.
    fn moved(&self, skipped: &Range<usize>, splices: &[Splice]) -> Option<Range<usize>> {
        let mut start = skipped.start;
        let mut end = skipped.end;
        for Splice { range, with } in splices
            .iter()
            .take_while(|splice| splice.range.start < skipped.end)
        {
            let shifted = |position: usize| (position + with.len()).checked_sub(range.len());
            if range.end <= skipped.start {
                start = shifted(start)?;
                end = shifted(end)?;
            } else if skipped.start <= range.start && range.end <= skipped.end {
                end = shifted(end)?;
            } else {
                let head = &self.text[range.start..range.end.min(skipped.end)];
                let lead = if with.starts_with(head) {
                    0
                } else {
                    with.find(&self.text[range.clone()])?
                };
                if range.start <= skipped.start {
                    start += lead;
                }
                end = if range.end < skipped.end {
                    shifted(end)?
                } else {
                    end + lead
                };
            }
        }
        Some(start..end)
    }
}

/// Its range is in the text without that pair.
fn first_pair(value: &str) -> Option<Pair> {
    match Marked::parse(value).skipped {
        Some(range) => {
            let (open, close) = PAIRS
                .into_iter()
                .find(|(open, _)| value[range.start..].starts_with(open))?;
            Some(Pair { range, open, close })
        }
        None => Some(Pair {
            range: 0..value.find(END)?,
            open: "",
            close: END,
        }),
    }
}
