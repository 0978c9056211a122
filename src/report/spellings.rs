//! Values that may be spellings of one another: "Seuil", "Éd. du Seuil", "Le Seuil".

use rustc_hash::FxHashMap;

use crate::fold::words;

/// Words that tell no publisher, series or place from another.
const EMPTY_WORDS: [&str; 22] = [
    "ed",
    "eds",
    "edit",
    "edition",
    "editions",
    "editeur",
    "editeurs",
    "coll",
    "collection",
    "le",
    "la",
    "les",
    "l",
    "du",
    "de",
    "des",
    "d",
    "et",
    "the",
    "cie",
    "sa",
    "sarl",
];
/// Shorter names often differ by one letter: "Plon", "Pion".
const LEAST_FOR_A_SLIP: usize = 7;
const MOST_FOR_A_SLIP: usize = 40;

/// The ranks of values, in their order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spellings {
    /// They differ only in capitals, accents, punctuation, order or such words as "éditions".
    pub alike: Vec<usize>,
    /// They differ by a letter too, and may well be other names.
    pub near: Vec<usize>,
}

fn key(value: &str) -> String {
    let words = words(value);
    let mut kept: Vec<_> = words
        .split(' ')
        .filter(|word| !EMPTY_WORDS.contains(word))
        .collect();
    // In a number, the order counts.
    if !words.contains(|letter: char| letter.is_ascii_digit()) {
        kept.sort_unstable();
        return kept.concat();
    }
    kept.join(" ")
}

/// The key itself and with each letter left out. Two keys that are one slip apart have one of these in common.
fn shortenings(key: &str) -> Vec<String> {
    let length = key.chars().count();
    if !(LEAST_FOR_A_SLIP..=MOST_FOR_A_SLIP).contains(&length)
        || key.contains(|letter: char| letter.is_ascii_digit())
    {
        return Vec::new();
    }
    let without =
        |(at, letter): (usize, char)| [&key[..at], &key[at + letter.len_utf8()..]].concat();
    key.char_indices()
        .map(without)
        .chain([key.to_owned()])
        .collect()
}

/// `values` come commonest first, and so do the groups.
pub fn groups<'a>(values: impl Iterator<Item = &'a str>) -> Vec<Spellings> {
    let mut groups: Vec<Spellings> = Vec::new();
    let mut leaders: Vec<String> = Vec::new();
    let mut by_key: FxHashMap<String, usize> = FxHashMap::default();
    let mut by_shortening: FxHashMap<u64, usize> = FxHashMap::default();
    for (rank, value) in values.enumerate() {
        let key = key(value);
        if key.is_empty() {
            continue;
        }
        if let Some(&group) = by_key.get(&key) {
            groups[group].alike.push(rank);
            continue;
        }
        let hashes: Vec<_> = shortenings(&key)
            .iter()
            .map(|short| xxhash_rust::xxh3::xxh3_64(short.as_bytes()))
            .collect();
        let mut candidates = hashes
            .iter()
            .filter_map(|hash| by_shortening.get(hash).copied());
        if let Some(group) =
            candidates.find(|&group| strsim::damerau_levenshtein(&leaders[group], &key) == 1)
        {
            groups[group].near.push(rank);
            continue;
        }
        for hash in hashes {
            by_shortening.entry(hash).or_insert(groups.len());
        }
        by_key.insert(key.clone(), groups.len());
        leaders.push(key);
        groups.push(Spellings {
            alike: vec![rank],
            near: Vec::new(),
        });
    }
    groups.retain(|group| group.alike.len() + group.near.len() > 1);
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_are_grouped_and_other_names_are_not() {
        let values = [
            "Gallimard",
            "Seuil",
            "Éd. du Seuil",
            "Seuil jeunesse",
            "Le Seuil",
            "Galimard",
            "GALLIMARD",
            "Plon",
            "Pion",
            "843.91",
            "843.92",
            "91.843",
            "Éditions",
            "Éd.",
        ];
        assert_eq!(
            groups(values.into_iter()),
            [
                Spellings {
                    alike: vec![0, 6],
                    near: vec![5]
                },
                Spellings {
                    alike: vec![1, 2, 4],
                    near: vec![]
                },
            ]
        );
    }
}
