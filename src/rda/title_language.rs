//! The language that the small words of a title point to.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::vocabulary::{self, Term};

/// For each word, the ranks of the languages that have it, as bits.
static WORDS: LazyLock<FxHashMap<&str, u32>> = LazyLock::new(|| {
    let mut words = FxHashMap::default();
    for (rank, language) in languages().iter().enumerate() {
        for word in &language.aliases {
            *words.entry(word.as_str()).or_default() |= 1 << rank;
        }
    }
    words
});

const LONGEST_WORD: usize = 6;
const MOST_LANGUAGES: usize = 32;

fn languages() -> &'static [Term] {
    let terms = &vocabulary::list("small-words").terms;
    &terms[..terms.len().min(MOST_LANGUAGES)]
}

pub struct Guess {
    /// In ISO 639-2.
    pub code: &'static str,
    /// How many words of the title are of this language.
    pub words: usize,
    countries: &'static str,
}

impl Guess {
    pub fn is_spoken_in(&self, country: &str) -> bool {
        self.countries.split(' ').any(|own| own == country)
    }
}

/// The one language that has all the small words of `texts`, unless it may be `coded`. `None` too if the small words
/// of `coded` are not known.
pub fn other_than<'a>(coded: &str, texts: impl Iterator<Item = &'a str>) -> Option<Guess> {
    let own = 1
        << languages()
            .iter()
            .position(|language| language.code == coded)?;
    let mut shared = u32::MAX;
    let mut count = 0;
    for (rank, word) in texts
        .flat_map(|text| text.split(|letter: char| !letter.is_alphabetic()))
        .filter(|word| !word.is_empty())
        .enumerate()
    {
        if word.len() > LONGEST_WORD {
            continue;
        }
        // A capital makes a name of any word but the first: Le Carré, Van Gogh, Los Angeles.
        let found = if rank == 0 {
            WORDS.get(word.to_lowercase().as_str())
        } else {
            WORDS.get(word)
        };
        if let Some(languages) = found {
            shared &= languages;
            if shared & !own == 0 {
                return None;
            }
            count += 1;
        }
    }
    let language = languages().get(shared.trailing_zeros() as usize)?;
    shared.is_power_of_two().then(|| Guess {
        code: &language.code,
        words: count,
        countries: &language.group,
    })
}
