//! A name as it is printed, turned into the parts of a heading.

use crate::fold::{fold, words};

/// Stay with the forename when a name is inverted: "Régnier, Henri de".
const PARTICLES: [&str; 7] = ["de", "von", "van", "der", "den", "da", "dos"];
/// Open the surname, however they are printed: "La Fontaine, Jean de".
const SURNAME_PREFIXES: [&str; 6] = ["la", "le", "du", "des", "di", "del"];
/// Open the surname when they have a capital: "Van Hamme, Jean".
const CAPITAL_PREFIXES: [&str; 4] = ["Van", "De", "Ben", "El"];
/// With those in "-ez", the commonest first halves of a Spanish surname: "García Márquez, Gabriel".
const SPANISH_SURNAMES: &str = "garcia ruiz vargas diaz moreno munoz romero torres ramos ortega serrano molina \
    blanco castro delgado ortiz navarro";
const SUFFIXES: [&str; 6] = ["Jr", "Jr.", "Sr", "Sr.", "fils", "père"];
const FORMS_OF_ADDRESS: [&str; 8] = ["dr", "docteur", "pr", "prof", "mme", "mlle", "mm", "mgr"];
const LINKS: &str = "par by de du des von di por avec with le la les the";
const BODY_WORDS: &str = "academie academy agence archives assemblee association banque bibliotheque \
    centre choeur college comite commission compagnie conseil conservatoire council departement \
    department documentation ecole ensemble federation fondation foundation galerie gallery groupe institut \
    institute laboratoire library mediatheque ministere musee museum office orchestra orchestre \
    observatoire organisation quatuor societe society syndicat union universite university";
const MEETING_WORDS: &str = "colloque conference congres congress exposition journee journees \
    rencontres seminaire symposium";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Heading {
    /// A person's surname, or a body's whole name.
    pub entry: String,
    pub forename: String,
    /// "Jr.", "fils".
    pub qualifier: String,
    pub is_body: bool,
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// "Institut" for "l'Institut", "Ormesson" for "d'Ormesson".
fn without_elision(word: &str) -> &str {
    ["d'", "d’", "l'", "l’", "L'", "L’"]
        .iter()
        .find_map(|elided| word.strip_prefix(elided))
        .unwrap_or(word)
}

fn has_capital(word: &str) -> bool {
    without_elision(word).starts_with(char::is_uppercase)
}

fn is_initial(word: &str) -> bool {
    word.ends_with('.') || word.chars().count() == 1
}

fn is_particle(word: &str) -> bool {
    PARTICLES.contains(&word) || SURNAME_PREFIXES.contains(&word)
}

fn is_spanish_surname(word: &str) -> bool {
    let word = fold(word);
    is_among(&word, SPANISH_SURNAMES) || (word.len() > 4 && word.ends_with("ez"))
}

/// A word that leads to a name and says nothing of it.
pub fn is_link(word: &str) -> bool {
    is_among(&fold(word), LINKS)
}

pub fn is_suffix(word: &str) -> bool {
    SUFFIXES.contains(&word)
}

pub fn is_body_word(word: &str) -> bool {
    has_capital(word) && is_among(&fold(without_elision(word)), BODY_WORDS)
}

pub fn is_meeting_word(word: &str) -> bool {
    is_among(&words(word), MEETING_WORDS)
}

/// How many of the words come before the name.
pub fn start_of_name(part: &[&str]) -> usize {
    let mut start = match part.iter().position(|word| is_body_word(word)) {
        // "National Gallery" starts before the word that gives it away.
        Some(body_word) => part[..body_word]
            .iter()
            .rposition(|word| !has_capital(word)),
        None => part
            .iter()
            .rposition(|word| !has_capital(word) && !is_particle(word) && !is_suffix(word)),
    }
    .map_or(0, |last| last + 1);
    // In "préface de Jean Roudaut", the particle announces the name.
    while part
        .get(start)
        .is_some_and(|word| !has_capital(word) || ["Par", "By"].contains(word))
    {
        start += 1;
    }
    start
}

impl Heading {
    /// `None` when the words are not surely one name, or leave its surname in doubt.
    pub fn of(name: &[&str]) -> Option<Self> {
        let mut name = name.to_vec();
        let first = name.first_mut()?;
        *first = without_elision(first);
        if name.iter().any(|word| is_body_word(word)) {
            return Some(Self {
                entry: name.join(" "),
                is_body: true,
                ..Self::default()
            });
        }
        if name.len() > 1 && FORMS_OF_ADDRESS.contains(&words(name[0]).as_str()) {
            name.remove(0);
        }
        let qualifier = name.pop_if(|last| is_suffix(last)).unwrap_or_default();
        Some(Self {
            qualifier: qualifier.to_owned(),
            ..Self::of_person(&name)?
        })
    }

    /// One word in capitals is taken for the acronym of a body.
    fn of_person(name: &[&str]) -> Option<Self> {
        let (last, before) = name.split_last()?;
        let is_letters = |word: &&str| {
            !word.contains(|letter: char| letter.is_numeric() || "\"«»:/".contains(letter))
        };
        if is_initial(last) || !has_capital(last) || !name.iter().all(is_letters) {
            return None;
        }
        let is_prefix = |word: &str| {
            CAPITAL_PREFIXES.contains(&word) || SURNAME_PREFIXES.contains(&fold(word).as_str())
        };
        let surname_start = (1..name.len())
            .find(|&index| is_prefix(name[index]) || is_spanish_surname(name[index]))
            .unwrap_or(before.len());
        let (forenames, surname) = name.split_at(surname_start);
        // "Portrait de Cecil Beaton" and "Maurice de Wendel Dupont" look alike.
        let has_inner_particle = forenames
            .windows(2)
            .any(|pair| is_particle(pair[0]) && has_capital(pair[1]))
            || forenames.iter().any(|word| without_elision(word) != *word);
        let whole_forenames = forenames
            .iter()
            .filter(|word| has_capital(word) && !is_initial(word));
        if has_inner_particle || whole_forenames.count() > 2 {
            return None;
        }
        let mut forename = forenames.join(" ");
        let surname = surname.join(" ");
        let entry = without_elision(&surname);
        if entry.len() < surname.len() {
            forename = format!("{forename} {}", &surname[..surname.len() - entry.len()]);
        }
        let mut letters = entry.chars();
        Some(Self {
            is_body: forename.is_empty() && entry.len() > 2 && !entry.contains(char::is_lowercase),
            entry: letters.next()?.to_uppercase().chain(letters).collect(),
            forename,
            qualifier: String::new(),
        })
    }
}
