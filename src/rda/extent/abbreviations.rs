//! The abbreviations of the older rules in a physical description, and the words that RDA-FR has for them.

use Class::{Adjective, Fixed, Noun};
use Gender::{Feminine, Masculine};
use Uncounted::{Many, Never, One, Unknown};

use crate::rda::words::{self, Kind, Token};

/// What `f.` stands for outside a pagination.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leaves {
    /// The feuillets of a book.
    Bound,
    /// The feuilles of a map or a picture.
    Loose,
}

/// A value that has abbreviations, once they are read.
#[derive(Debug, PartialEq, Eq)]
pub enum Spelled {
    /// Every word was understood.
    Sure(String),
    /// A word such as `portr.` does not tell whether there is one or several, and was taken as plural.
    Guessed(String),
    /// These words, or their place in the value, were not understood.
    Unclear(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gender {
    Masculine,
    Feminine,
}

/// The number of a noun that no count precedes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Uncounted {
    One,
    Many,
    Unknown,
    /// Without a count, the letters mean something else.
    Never,
}

#[derive(Clone, Copy)]
enum Class {
    /// Singular, plural.
    Noun(&'static str, &'static str, Gender, Uncounted),
    /// Masculine, feminine. The plural adds an s.
    Adjective(&'static str, &'static str),
    Fixed(&'static str),
}

/// What an adjective must agree with.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Agreement {
    gender: Gender,
    is_plural: bool,
}

/// The words that a noun may follow. After any other, `ill.` may be an adjective, or a comma may be missing.
const BEFORE_A_NOUN: &str =
    "et de d en dont avec sans sur nombreux nombreuses quelques double doubles environ";
/// The words that may follow a noun whatever its number and gender.
const AFTER_A_NOUN: &str = "et de d du des en a au dont avec sans sur sous par dans pour non hors in chacun chacune \
                            recto audio video noir couleur couleurs";
/// Adjectives that are written in full after an abbreviated noun, in the masculine singular.
const ADJECTIVES: &str = "plié dépliant numéroté chiffré gravé relié broché illustré imprimé volant mobile double paginé";
/// Nouns that are said to be illustrated, where a book has illustrations.
const COVERS: [(&str, Gender); 12] = [
    ("couverture", Feminine),
    ("jaquette", Feminine),
    ("pochette", Feminine),
    ("reliure", Feminine),
    ("boite", Feminine),
    ("pagedetitre", Feminine),
    ("etui", Masculine),
    ("coffret", Masculine),
    ("emboitage", Masculine),
    ("boitier", Masculine),
    ("cartonnage", Masculine),
    ("livret", Masculine),
];
/// Words that may stand before a full stop and that are not this module's to write out.
const SYMBOLS: &str = "ca env h mn min s sec t im i e cm mm";

/// What the words read so far say of the next.
#[derive(Default)]
struct Context {
    /// Whether a count stands just before, and is more than one.
    count: Option<bool>,
    /// The last noun.
    noun: Option<Agreement>,
    /// The noun just before is one that is illustrated, such as a cover.
    follows_cover: bool,
    follows_noun: bool,
    /// The number and gender of the noun just before were supplied here, so the next word must suit them.
    follows_supplied_noun: bool,
    /// The word just before is none that a noun may follow.
    bars_noun: bool,
    depth: usize,
    has_guessed: bool,
}

/// `text` with its abbreviations written out and in agreement; `None` if it has none that is known.
pub fn spelled_out(text: &str, leaves: Leaves) -> Option<Spelled> {
    let mut spelled = String::new();
    let mut copied = 0;
    let mut context = Context::default();
    let mut previous = "";
    let mut unclear = None;
    let mut has_abbreviation = false;
    for token in words::tokens(text) {
        if token.start < copied {
            continue;
        }
        let found = match token.kind {
            Kind::Word => abbreviation(text, token, previous, &context, leaves),
            Kind::Number | Kind::Mark => None,
        };
        if let Some((class, end)) = found {
            // Alone, "col." and "br." are as likely other words, and raise no finding.
            has_abbreviation |= context.count.is_some() || !matches!(class, Noun(.., Never));
            if let Some(word) = context.inflect(class, &text[end..]) {
                spelled.push_str(&text[copied..token.start]);
                if spelled.ends_with(|last: char| last.is_alphanumeric() || last == ']') {
                    spelled.push(' ');
                }
                spelled.push_str(&word);
                if text[end..]
                    .starts_with(|next: char| next.is_alphanumeric() || matches!(next, '[' | '('))
                {
                    spelled.push(' ');
                }
                copied = end;
            } else {
                unclear.get_or_insert(&text[token.start..end]);
            }
        } else {
            if !context.allows(token, &text[token.end()..]) {
                unclear.get_or_insert(token.text);
            }
            context.pass(token, previous);
        }
        previous = token.text;
    }
    if !has_abbreviation {
        return None;
    }
    spelled.push_str(&text[copied..]);
    Some(match unclear {
        Some(words) => Spelled::Unclear(words.to_owned()),
        None if !words::is_balanced(text) => Spelled::Unclear(text.to_owned()),
        None if context.has_guessed => Spelled::Guessed(spelled),
        None => Spelled::Sure(spelled),
    })
}

fn opens_with_number(text: &str) -> bool {
    words::tokens(text)
        .find(|next| next.text != "[")
        .is_some_and(|next| next.counts())
}

fn ends_with_fraction(text: &str) -> bool {
    text.trim_end()
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .ends_with('/')
}

/// The abbreviation that starts at `token`, and where it ends.
fn abbreviation(
    text: &str,
    token: Token,
    previous: &str,
    context: &Context,
    leaves: Leaves,
) -> Option<(Class, usize)> {
    let rest = &text[token.end()..];
    let is_dotted = rest.starts_with('.');
    let end = if is_dotted {
        token.end() + 1
    } else {
        token.end()
    };
    let key = words::key(token.text);
    let phrase = |tail: &str, class| {
        rest.starts_with(tail)
            .then_some((class, token.end() + tail.len()))
    };
    let noun = |one, many, gender, uncounted| Some((Noun(one, many, gender, uncounted), end));
    let adjective = |masculine, feminine| Some((Adjective(masculine, feminine), end));
    let is_counted = context.count.is_some();
    let precedes_number = || opens_with_number(&text[end..]);
    match key.as_str() {
        "n" => phrase(". et b.", Fixed("noir et blanc")).or(phrase(".p.", Fixed("non paginé"))),
        "p" if rest.starts_with(". de t.") => phrase(
            ". de t.",
            Noun("page de titre", "pages de titre", Feminine, One),
        ),
        // After a fraction, "p." is the pouce of a tape's width.
        "p" if ends_with_fraction(&text[..token.start]) => None,
        "p" | "pp" if is_counted || is_dotted && precedes_number() => {
            noun("page", "pages", Feminine, Many)
        }
        // A capital F is the franc.
        "f" | "ff" if token.text.starts_with('f') && (is_counted || is_dotted) => {
            // RDA-FR 3.4.3.2. "1 f., 24 p." opens a pagination.
            let is_lone = text[..token.start].trim() == "1"
                && !text[end..].trim_start().starts_with([',', '-']);
            if is_lone || leaves == Leaves::Loose && (context.depth == 0 || !is_counted) {
                noun("feuille", "feuilles", Feminine, One)
            } else {
                noun(
                    "feuillet",
                    "feuillets",
                    Masculine,
                    if precedes_number() { Many } else { Never },
                )
            }
        }
        "vol" | "vols" => noun(
            "volume",
            "volumes",
            Masculine,
            if token.start == 0 { Many } else { Never },
        ),
        "fasc" => noun("fascicule", "fascicules", Masculine, Many),
        "flle" | "fle" => noun("feuille", "feuilles", Feminine, One),
        "flles" => noun("feuille", "feuilles", Feminine, Many),
        "pl" => noun("planche", "planches", Feminine, Many),
        "ill" if context.follows_cover => adjective("illustré", "illustrée"),
        "ill" => noun("illustration", "illustrations", Feminine, Many),
        "coul" => Some((Fixed("couleurs"), end)),
        "frontisp" => noun("frontispice", "frontispices", Masculine, One),
        "bde" | "bdes" => noun(
            "bande",
            "bandes",
            Feminine,
            if key == "bde" { One } else { Many },
        ),
        "couv" => noun("couverture", "couvertures", Feminine, One),
        "fac" => {
            let facsimile = Noun("fac-similé", "fac-similés", Masculine, Unknown);
            phrase("-sim.", facsimile).or(phrase(".-sim.", facsimile))
        }
        _ if !is_dotted => None,
        "col" => noun("colonne", "colonnes", Feminine, Never),
        "br" => noun("brochure", "brochures", Feminine, Never),
        "cass" => noun("cassette", "cassettes", Feminine, Many),
        "dess" => noun("dessin", "dessins", Masculine, Unknown),
        "est" => noun("estampe", "estampes", Feminine, Unknown),
        "fig" => noun("figure", "figures", Feminine, Many),
        "front" => noun("frontispice", "frontispices", Masculine, One),
        "aig" => Some((Fixed("aiguille"), end)),
        "graph" => noun("graphique", "graphiques", Masculine, Many),
        "lithogr" => noun("lithographie", "lithographies", Feminine, Unknown),
        "photogr" | "phot" => noun("photographie", "photographies", Feminine, Unknown),
        "portr" => noun("portrait", "portraits", Masculine, Unknown),
        "reprod" => noun("reproduction", "reproductions", Feminine, Unknown),
        "tabl" => noun("tableau", "tableaux", Masculine, Many),
        "impr" if is_counted => noun("impression", "impressions", Feminine, Never),
        "depl" if context.follows_noun => adjective("dépliant", "dépliante"),
        "depl" => noun("dépliant", "dépliants", Masculine, Unknown),
        "mus" => noun("musique", "musiques", Feminine, One),
        "pag" if previous.eq_ignore_ascii_case("non") => Some((Fixed("paginé"), end)),
        "son" => Some((Fixed("sonore"), end)),
        "diam" => Some((Fixed("diamètre"), end)),
        _ if !context.follows_noun => None,
        "impr" => adjective("imprimé", "imprimée"),
        "magn" => adjective("magnétique", "magnétique"),
        "neg" => adjective("négatif", "négative"),
        "orn" => adjective("orné", "ornée"),
        "photomec" => adjective("photomécanique", "photomécanique"),
        "pos" => adjective("positif", "positive"),
        _ => None,
    }
}

impl Context {
    /// The word to write, given the text that `follows`. `None` if such a word has no place here.
    fn inflect(&mut self, class: Class, follows: &str) -> Option<String> {
        let count = self.count.take();
        let bars_noun = std::mem::replace(&mut self.bars_noun, true);
        match class {
            Fixed(word) => {
                self.leave_noun();
                // "1 coul." is one colour.
                (count != Some(false)).then(|| word.to_owned())
            }
            Adjective(masculine, feminine) => {
                let noun = self.noun?;
                let word = if noun.gender == Feminine {
                    feminine
                } else {
                    masculine
                };
                Some(if noun.is_plural {
                    format!("{word}s")
                } else {
                    word.to_owned()
                })
            }
            Noun(..) if bars_noun => None,
            Noun(one, many, gender, uncounted) => {
                let is_plural = match (count, uncounted) {
                    (Some(is_plural), _) => is_plural,
                    // "p. 12" is one page; "p. 12-30" is several.
                    (None, Many) if matches!(one, "page" | "feuillet") => {
                        words::tokens(follows)
                            .filter(Token::counts)
                            .nth(1)
                            .is_some()
                            || follows.contains(['-', '–'])
                    }
                    // "vol. 2" numbers a volume.
                    (None, _) if opens_with_number(follows) => return None,
                    (None, One) => false,
                    (None, Many) => true,
                    (None, Unknown) => {
                        self.has_guessed = true;
                        true
                    }
                    (None, Never) => return None,
                };
                self.noun = Some(Agreement { gender, is_plural });
                self.follows_noun = true;
                self.follows_supplied_noun = true;
                self.follows_cover = cover_gender(&words::key(one)).is_some();
                Some(if is_plural { many } else { one }.to_owned())
            }
        }
    }

    /// Whether a token that stays as it is makes sense here, given the text that `follows`.
    fn allows(&self, token: Token, follows: &str) -> bool {
        if token.kind != Kind::Word || token.counts() {
            return true;
        }
        let word = words::key(token.text);
        if follows.starts_with('.') && !words::is_among(&word, SYMBOLS) {
            return false;
        }
        match self.noun {
            Some(noun) if self.follows_supplied_noun => {
                words::is_among(&word, AFTER_A_NOUN) || noun.suits(&word)
            }
            _ => true,
        }
    }

    /// Takes note of a token that stays as it is.
    fn pass(&mut self, token: Token, previous: &str) {
        if token.counts() && !matches!(token.text, "d" | "l") {
            self.count = Some(self.count.is_some() || !matches!(token.text, "1" | "I" | "i"));
            self.leave_noun();
            self.bars_noun = false;
        } else if token.kind == Kind::Word {
            self.pass_word(&words::key(token.text), previous);
        } else if token.text != "." {
            match token.text {
                "(" => self.depth += 1,
                ")" => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            self.leave_noun();
            self.bars_noun = false;
            if matches!(token.text, "(" | ")" | ":" | ";" | "+") {
                self.count = None;
            }
        }
    }

    fn pass_word(&mut self, word: &str, previous: &str) {
        // "f. non numérotés": the adjective is still to come.
        if word == "non" && self.follows_supplied_noun {
            return;
        }
        self.leave_noun();
        let singular = word.trim_end_matches('s');
        let is_feminine = matches!(singular, "carte" | "bande" | "planche" | "page" | "feuille");
        let cover = cover_gender(singular);
        if let Some(gender) = cover.or(is_feminine.then_some(Feminine)) {
            self.noun = Some(Agreement {
                gender,
                is_plural: word.ends_with('s'),
            });
            self.follows_noun = true;
            self.follows_cover = cover.is_some();
        }
        self.bars_noun = !words::is_among(word, BEFORE_A_NOUN);
        // "2 doubles f."
        if singular != "double" || !previous.ends_with(|last: char| last.is_ascii_digit()) {
            self.count = None;
        }
    }

    fn leave_noun(&mut self) {
        self.follows_noun = false;
        self.follows_supplied_noun = false;
        self.follows_cover = false;
    }
}

fn cover_gender(word: &str) -> Option<Gender> {
    COVERS
        .iter()
        .find(|(cover, _)| *cover == word)
        .map(|(_, gender)| *gender)
}

impl Agreement {
    /// Whether `word` is the key of a known adjective in this number and gender.
    fn suits(self, word: &str) -> bool {
        ADJECTIVES.split(' ').any(|masculine| {
            let feminine = if self.gender == Feminine && !masculine.ends_with('e') {
                "e"
            } else {
                ""
            };
            let plural = if self.is_plural { "s" } else { "" };
            words::key(&[masculine, feminine, plural].concat()) == word
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn guessed(text: &str) -> String {
        match spelled_out(text, Leaves::Bound) {
            Some(Spelled::Sure(spelled) | Spelled::Guessed(spelled)) => spelled,
            Some(Spelled::Unclear(words)) => format!("unclear: {words}"),
            None => "unchanged".into(),
        }
    }

    #[test]
    fn a_term_agrees_with_its_count() {
        for (short, long) in [
            (
                "1 vol. (XII-215 p.-8 p. de pl.)",
                "1 volume (XII-215 pages-8 pages de planches)",
            ),
            ("2 vol. (35, 36 p.)", "2 volumes (35, 36 pages)"),
            ("1 vol (277-[1] p)", "1 volume (277-[1] pages)"),
            (
                "1 partition ([1] f.-4 p.)",
                "1 partition ([1] feuillet-4 pages)",
            ),
            (
                "1 vol. (142 p.-[1] de\u{301}pl.)",
                "1 volume (142 pages-[1] dépliant)",
            ),
            (
                "1 vol. (381 col.-3 f. de pl. dépl.)",
                "1 volume (381 colonnes-3 feuillets de planches dépliantes)",
            ),
            ("P.1013-1026", "pages 1013-1026"),
            ("p. 12 à 30", "pages 12 à 30"),
            ("1vol.(128p.)", "1 volume (128 pages)"),
            ("1 f. pliée", "1 feuille pliée"),
            ("1 f., 24 p.", "1 feuillet, 24 pages"),
            (
                "1 vol. (8 f. non numérotés)",
                "1 volume (8 feuillets non numérotés)",
            ),
            (
                "étui ill., jaquettes ill.",
                "étui illustré, jaquettes illustrées",
            ),
            ("vol.", "volumes"),
            ("1 vol. (non pag.)", "1 volume (non paginé)"),
            ("11 photogr. pos.", "11 photographies positives"),
            ("1 impr. photoméc.", "1 impression photomécanique"),
            ("7 bandes magn.", "7 bandes magnétiques"),
        ] {
            assert_eq!(guessed(short), long);
        }
        assert_eq!(
            spelled_out("3 f.", Leaves::Loose),
            Some(Spelled::Sure("3 feuilles".into()))
        );
    }

    #[test]
    fn a_cover_is_illustrated_and_a_book_has_illustrations() {
        assert_eq!(
            guessed("Ill. en noir et en coul., couv.ill.en coul"),
            "illustrations en noir et en couleurs, couverture illustrée en couleurs"
        );
        assert_eq!(
            guessed("1 ill., jaquette ill., n. et b."),
            "1 illustration, jaquette illustrée, noir et blanc"
        );
    }

    #[test]
    fn a_word_of_unknown_number_is_a_guess() {
        assert_eq!(
            spelled_out("ill., portr.", Leaves::Bound),
            Some(Spelled::Guessed("illustrations, portraits".into()))
        );
    }

    #[test]
    fn one_word_that_is_not_understood_leaves_the_whole_value() {
        for (text, words) in [
            ("jaq. ill. en coul.", "jaq"),
            ("richement ill.", "ill."),
            ("ill. en coul. couv. ill.", "couv."),
            ("ill. originale", "originale"),
            ("ill., col. maps", "col."),
            ("3 f. pliées", "pliées"),
            ("vol. 2", "vol."),
            ("1 coul.", "coul."),
            ("1 vol. (99 p.", "1 vol. (99 p."),
        ] {
            assert_eq!(guessed(text), format!("unclear: {words}"));
        }
    }

    #[test]
    fn look_alikes_stay() {
        for text in [
            "1 brochure (pages A – Q-pages de planches a – f)",
            "1/2 p., SVHS",
            "col.",
            "10 F.",
            "1 CD (1 h 07 min 24 s)",
        ] {
            assert_eq!(guessed(text), "unchanged");
        }
    }
}
