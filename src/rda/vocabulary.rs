//! Lists of terms and codes, from `assets/vocabularies`.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;
use serde::Deserialize;

use crate::data::{DataKind, Version1};
use crate::fold;
use crate::i18n::Label;

static LISTS: LazyLock<FxHashMap<String, List>> = LazyLock::new(|| {
    let lists = DataKind::Vocabularies
        .load::<File>()
        .into_iter()
        .flat_map(|file| file.lists);
    lists
        .map(|list| (list.id.clone(), list.indexed()))
        .collect()
});
static EMPTY: LazyLock<List> = LazyLock::new(List::default);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Version1,
    lists: Vec<List>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct List {
    pub id: String,
    pub source: String,
    pub terms: Vec<Term>,
    #[serde(skip)]
    by_code: FxHashMap<String, usize>,
    #[serde(skip)]
    by_folded_name: OnceLock<FxHashMap<String, usize>>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Term {
    /// Empty when the French term is itself what goes into the record.
    pub code: String,
    pub name: Label,
    pub plural: Option<String>,
    /// For a carrier, the code of its media type. Other lists say what it is for them.
    pub group: String,
    pub aliases: Vec<String>,
    /// Offered before the others.
    pub common: bool,
    /// The same type in ISBD's codes (181 $a and $b, 182 $a), with `#` for a blank.
    pub isbd: Option<String>,
}

impl List {
    fn indexed(mut self) -> Self {
        let coded = self
            .terms
            .iter()
            .enumerate()
            .filter(|(_, term)| !term.code.is_empty());
        self.by_code = coded
            .map(|(index, term)| (term.code.clone(), index))
            .collect();
        self
    }

    pub fn term(&self, code: &str) -> Option<&Term> {
        self.by_code.get(code).map(|&index| &self.terms[index])
    }

    /// The first term that has this name or alias, in either language, once folded.
    pub fn term_named(&self, folded: &str) -> Option<&Term> {
        let by_name = self.by_folded_name.get_or_init(|| {
            let mut by_name = FxHashMap::default();
            for (index, term) in self.terms.iter().enumerate() {
                for name in [&term.name.0, &term.name.1]
                    .into_iter()
                    .chain(&term.aliases)
                {
                    by_name.entry(fold::fold(name)).or_insert(index);
                }
            }
            by_name
        });
        by_name.get(folded).map(|&index| &self.terms[index])
    }

    /// A code that is not listed stands for itself.
    pub fn name(&self, code: &str) -> Label {
        self.term(code)
            .map_or_else(|| Label::same(code), |term| term.name.clone())
    }

    /// Each alias, as [`fold::words`] gives it, with the code of its term.
    pub fn codes_by_alias(&self) -> impl Iterator<Item = (String, &str)> {
        self.terms.iter().flat_map(|term| {
            let aliases = term.aliases.iter();
            aliases.map(|alias| (fold::words(alias), term.code.as_str()))
        })
    }
}

/// An unknown id gives an empty list.
pub fn list(id: &str) -> &'static List {
    LISTS.get(id).unwrap_or(&EMPTY)
}
