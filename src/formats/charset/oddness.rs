//! How far a text is from reading as words.
//!
//! Each character beyond ASCII has a cost, roughly the bits of surprise at finding it between its neighbours: 2 for
//! the é of "été", 9 for a letter of some other language, 16 or more for what no word holds. The same bytes are read
//! in several sets, and the cheapest text is the likeliest.

use unicode_normalization::char::is_combining_mark;

use super::alphabets::{ALPHABETS, Script, alphabets_with};

/// A letter of the text's own language.
const NATIVE: i32 = 4;
/// A letter that some language has.
const FOREIGN: i32 = 9;
/// A letter that none of the known alphabets has.
const RARE: i32 = 13;
const ABSURD: i32 = 16;
/// For taking the text to be in a language that its record does not name.
const UNDECLARED_LANGUAGE: i32 = 5;

/// The cost of `text`. `alphabet` is the place in [`ALPHABETS`] of the language that it is said to be in.
pub fn oddness(text: &str, alphabet: Option<usize>) -> i32 {
    let mut tally = Tally::default();
    let mut letters = text.chars();
    let mut around = Neighbours {
        earlier: ' ',
        before: ' ',
        after: letters.next().unwrap_or(' '),
    };
    for next in letters.chain([' ']) {
        let letter = std::mem::replace(&mut around.after, next);
        // ISO 5426 has a second dollar sign, where other sets have a letter.
        if !letter.is_ascii() || letter == '$' {
            tally.add(letter, around);
        }
        around.earlier = std::mem::replace(&mut around.before, letter);
    }
    tally.total(alphabet)
}

#[derive(Clone, Copy)]
struct Neighbours {
    /// The character before `before`.
    earlier: char,
    before: char,
    after: char,
}

/// Where a character stands with regard to a word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Alone,
    First,
    Inside,
    Last,
}

impl Neighbours {
    fn position(self) -> Position {
        match (Script::of(self.before), Script::of(self.after)) {
            (None, None) => Position::Alone,
            (None, Some(_)) => Position::First,
            (Some(_), Some(_)) => Position::Inside,
            (Some(_), None) => Position::Last,
        }
    }
}

#[derive(Default)]
struct Tally {
    cost: i32,
    /// What comes off the cost if the text is in the language of each alphabet.
    savings: [i32; ALPHABETS.len()],
    in_non_filing_text: bool,
}

impl Tally {
    fn add(&mut self, letter: char, around: Neighbours) {
        self.cost += match (Script::of(letter), letter) {
            (Some(Script::Latin), _) => {
                let small = small(letter);
                self.latin_letter(small)
                    + spelling(small, around)
                    + case(letter, around)
                    + latin_run(around)
            }
            (Some(script), _) => other_letter(letter, script, around) + case(letter, around),
            (None, '\u{88}' | '\u{98}') => self.non_filing_start(around),
            (None, '\u{89}' | '\u{9c}') => self.non_filing_end(around),
            (None, _) => sign(letter, around),
        };
    }

    /// French letters are cheap in any record, since its notes are in French.
    fn latin_letter(&mut self, small: char) -> i32 {
        let cost = match small {
            'é' => return 2,
            'è' | 'à' | 'œ' => return NATIVE,
            'ê' | 'ç' => 5,
            'â' | 'î' | 'ô' | 'û' | 'ù' | 'ë' | 'ï' => 6,
            _ if alphabets_with(small).is_empty() => RARE,
            _ => FOREIGN,
        };
        for &alphabet in alphabets_with(small) {
            self.savings[alphabet] += cost - NATIVE;
        }
        cost
    }

    fn non_filing_start(&mut self, around: Neighbours) -> i32 {
        let was_open = std::mem::replace(&mut self.in_non_filing_text, true);
        match around.position() {
            _ if was_open => ABSURD,
            Position::First => 1,
            Position::Alone => 6,
            Position::Inside | Position::Last => ABSURD,
        }
    }

    fn non_filing_end(&mut self, around: Neighbours) -> i32 {
        let was_open = std::mem::take(&mut self.in_non_filing_text);
        if was_open && around.position() != Position::Inside {
            1
        } else {
            ABSURD
        }
    }

    fn total(&self, declared: Option<usize>) -> i32 {
        let in_any = self.savings.iter().max().unwrap_or(&0) - UNDECLARED_LANGUAGE;
        let in_declared = declared.map_or(0, |alphabet| self.savings[alphabet]);
        let unclosed = if self.in_non_filing_text { RARE } else { 0 };
        self.cost + unclosed - in_any.max(in_declared)
    }
}

fn small(letter: char) -> char {
    match letter {
        'à'..='ÿ' | 'İ' => letter,
        _ => letter.to_lowercase().next().unwrap_or(letter),
    }
}

/// What the spelling of western languages has against a letter in this place.
fn spelling(small: char, around: Neighbours) -> i32 {
    let after = around.after.to_ascii_lowercase();
    let position = around.position();
    let is_misplaced = match small {
        'à' => matches!(position, Position::First | Position::Inside),
        _ if position == Position::Alone => !"èéáíóúôåø".contains(small),
        'â' | 'ê' | 'î' | 'ô' | 'û' | 'è' => matches!(after, 'a' | 'e' | 'i' | 'o' | 'u'),
        'œ' => !matches!(after, 'u' | 'i' | 'd' | 'n' | 'c'),
        'ù' => position != Position::Last,
        'ã' => position == Position::Inside && !matches!(after, 'o' | 'e' | 's'),
        _ => false,
    };
    if is_misplaced { 5 } else { 0 }
}

fn case(letter: char, around: Neighbours) -> i32 {
    if !letter.is_uppercase() {
        let is_misplaced = letter.is_lowercase() && around.after.is_uppercase();
        return if is_misplaced { 8 } else { 0 };
    }
    if around.before.is_lowercase() {
        10
    } else if !around.before.is_uppercase() {
        1
    } else if around.after.is_lowercase() {
        6
    } else {
        0
    }
}

/// Three accented letters in a row are another script's.
fn latin_run(around: Neighbours) -> i32 {
    if around.before.is_ascii() || around.earlier.is_ascii() {
        0
    } else {
        6
    }
}

fn other_letter(letter: char, script: Script, around: Neighbours) -> i32 {
    let small = small(letter);
    let mut by_frequency = (0..).zip(script.letters_by_frequency().chars());
    let mut cost = match script {
        // Two bytes each.
        Script::EastAsian => 11,
        Script::Thai => 5,
        _ => by_frequency
            .find(|&(_, listed)| listed == small)
            .map_or(11, |(rank, _)| 3 + rank / 5),
    };
    for neighbour in [around.before, around.after] {
        if Script::of(neighbour).is_some_and(|other| other != script) {
            cost += 8;
        }
    }
    let is_final_form = matches!(letter, 'ς' | 'ך' | 'ם' | 'ן' | 'ף' | 'ץ' | 'ة');
    match around.position() {
        Position::Alone => cost + 4,
        Position::First | Position::Inside if is_final_form => cost + 8,
        _ => cost,
    }
}

fn sign(sign: char, around: Neighbours) -> i32 {
    use Position::{Alone, First, Inside, Last};
    match (sign, around.position()) {
        ('°', _) if matches!(around.before, 'n' | 'N' | '0'..='9') => 2,
        ('’', Inside) => 3,
        ('«' | '»' | '©' | '€', Alone) => 4,
        ('«' | '“' | '¿' | '¡', First) | ('»' | '”' | '’', Last) | ('–' | '—', Alone) => {
            5
        }
        ('\u{a0}', Alone | First | Last) => 6,
        // The halves of a tie, in transliterated Russian.
        ('\u{fe20}'..='\u{fe23}', _) => 6,
        ('…' | 'º' | 'ª' | '®' | '™' | '°', Last) | ('©' | '‘' | '„', First) => 7,
        (
            '¡' | '¿' | '’' | '“' | '”' | '…' | '£' | '$' | '§' | '°' | 'º' | '℗' | '®' | '×',
            Alone,
        ) => 8,
        ('ʻ' | 'ʼ' | 'ʹ' | '№' | '،' | '؛' | '؟', _) => 8,
        ('\u{3000}'..='\u{301f}' | '\u{ff01}'..='\u{ff5e}', _) => 8,
        ('\u{a0}' | '–' | '—' | '·' | '’' | '´' | 'ʺ' | '•', _) => 10,
        ('²' | '³' | '½' | '¼' | '¾' | '±' | '♭' | '♯' | '†' | '′' | '″' | '¥', Alone | Last) => {
            11
        }
        // A diacritic that makes no known letter, or that has no letter.
        (_, Inside | Last) if is_combining_mark(sign) => 15,
        (_, Alone | First) if is_combining_mark(sign) => 20,
        (_, Inside) => 20,
        _ => ABSURD,
    }
}

#[cfg(test)]
mod tests {
    use super::super::alphabets::alphabet_of;
    use super::*;

    #[test]
    fn words_cost_less_than_their_misreadings() {
        for (right, wrong) in [
            ("françaises", "fran‡aises"),
            ("Études", "ÂEtudes"),
            ("Hélène", "Hâeláene"),
            ("Œuvres", "êuvres"),
            ("fête", "f\u{98}te"),
            ("Война", "÷ÏÊÎÁ"),
            ("Война", "чПКОБ"),
            ("图书馆", "Í¼Êé¹Ý"),
            ("présent", "prйsent"),
        ] {
            assert!(oddness(right, None) < oddness(wrong, None), "{right}");
        }
    }

    #[test]
    fn the_language_decides_between_two_letters() {
        let czech = alphabet_of("cze");
        let danish = alphabet_of("dan");
        assert!(oddness("moře", czech) < oddness("moøe", czech));
        assert!(oddness("Søren", danish) < oddness("Sřren", danish));
    }
}
