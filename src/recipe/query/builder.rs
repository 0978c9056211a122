//! The text of a search, from conditions that were chosen by name.

use super::syntax::QUOTES;
use crate::recipe::cells::Column;
use crate::record::Selector;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Comparison {
    #[default]
    Contains,
    Lacks,
    Is,
    IsNot,
    Starts,
    Less,
    More,
    /// The value is two bounds.
    Between,
    Matches,
    Present,
    Absent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Joining {
    #[default]
    All,
    Any,
}

pub struct Condition {
    pub column: Column,
    pub comparison: Comparison,
    pub value: String,
}

impl Comparison {
    pub const ALL: [Self; 11] = [
        Self::Contains,
        Self::Lacks,
        Self::Is,
        Self::IsNot,
        Self::Starts,
        Self::Less,
        Self::More,
        Self::Between,
        Self::Matches,
        Self::Present,
        Self::Absent,
    ];

    pub fn takes_value(self) -> bool {
        !matches!(self, Self::Present | Self::Absent)
    }
}

impl Condition {
    fn term(&self, place: Selector) -> String {
        let bare = self.value.replace(QUOTES, "").trim().to_owned();
        let text = if bare.chars().all(char::is_alphanumeric) {
            bare.clone()
        } else {
            format!("\"{bare}\"")
        };
        match self.comparison {
            Comparison::Contains => format!("{place}:{text}"),
            Comparison::Lacks => format!("-{place}:{text}"),
            Comparison::Is => format!("{place}={text}"),
            Comparison::IsNot => format!("{place}!={text}"),
            Comparison::Starts => format!("{place}^={text}"),
            Comparison::Less => format!("{place}<{text}"),
            Comparison::More => format!("{place}>{text}"),
            Comparison::Between => {
                let bounds = bare.replace("..", " ").replace('-', " ");
                let mut bounds = bounds.split_whitespace();
                let low = bounds.next().unwrap_or_default();
                format!("{place}={low}..{}", bounds.next_back().unwrap_or(low))
            }
            Comparison::Matches => format!("{place}~{text}"),
            Comparison::Present => format!("+{place}"),
            Comparison::Absent => format!("-{place}"),
        }
    }

    /// Each of them must hold, and of each, one term. What is wanted may be at any of the column's places; what is not, at none.
    fn choices(&self) -> Vec<Vec<String>> {
        let terms = self.column.places().iter().map(|&place| self.term(place));
        match self.comparison {
            Comparison::Lacks | Comparison::IsNot | Comparison::Absent => {
                terms.map(|term| vec![term]).collect()
            }
            _ => vec![terms.collect()],
        }
    }
}

/// A condition that lacks its value is left out.
pub fn written(conditions: &[Condition], joining: Joining) -> String {
    let is_complete = |condition: &&Condition| {
        !condition.comparison.takes_value() || !condition.value.trim().is_empty()
    };
    let mut choices: Vec<Vec<String>> = Vec::new();
    for condition in conditions.iter().filter(is_complete) {
        let own = condition.choices();
        if joining == Joining::All || choices.is_empty() {
            choices.extend(own);
        } else {
            // A search has no parentheses: (a and b) or c is written (a or c) and (b or c).
            let joined = |earlier: Vec<String>| {
                own.iter()
                    .map(move |choice| [&earlier[..], choice].concat())
            };
            choices = choices.into_iter().flat_map(joined).collect();
        }
    }
    let choices: Vec<_> = choices.iter().map(|choice| choice.join(" OR ")).collect();
    choices.join(" ")
}
