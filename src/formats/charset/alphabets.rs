//! The letters that languages use beyond ASCII.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Script {
    Latin,
    Cyrillic,
    Greek,
    Hebrew,
    Arabic,
    Thai,
    /// Chinese, Japanese and Korean.
    EastAsian,
}

impl Script {
    /// `None` for what is no letter, or a letter of another script.
    pub fn of(letter: char) -> Option<Self> {
        Some(match letter {
            'a'..='z' | 'A'..='Z' => Self::Latin,
            '\0'..='¿' | '×' | '÷' | 'ƒ' => return None,
            'À'..='\u{24f}' | '\u{1e00}'..='\u{1eff}' => Self::Latin,
            'Ά'..='ώ' => Self::Greek,
            'Ѐ'..='ӿ' => Self::Cyrillic,
            'א'..='ת' => Self::Hebrew,
            'ء'..='ي' | 'ٹ'..='ے' => Self::Arabic,
            '\u{e01}'..='\u{e4e}' => Self::Thai,
            'ぁ'..='ヿ' | '\u{4e00}'..='\u{9fff}' | '가'..='힣' => Self::EastAsian,
            _ => return None,
        })
    }

    /// Its small letters, the commonest first. Empty where no order is known.
    pub fn letters_by_frequency(self) -> &'static str {
        match self {
            Self::Cyrillic => "оеаинтсрвлкмдпуяыігзбьчйхжшюцщэфъїєјё",
            Self::Greek => "αοτιενσρκηπςμυλίάόέωγδήχθύφώβξζψ",
            Self::Hebrew => "יוהלמראתבשנדעםקחפסכגןטצזךףץ",
            Self::Arabic => "اليمونربتةدعهسفقكحأجشصطىخإضزثذغئظء",
            Self::Latin | Self::Thai | Self::EastAsian => "",
        }
    }
}

/// Languages in the Latin script, by their codes in ISO 639-2, with their accented letters.
pub const ALPHABETS: [(&str, &str); 24] = [
    ("ger", "äöüß"),
    ("spa glg baq", "áéíóúñü"),
    ("por", "áàâãçéêíóôõú"),
    ("ita", "àèéìòù"),
    ("cat oci", "àçèéíïòóúü"),
    ("dut afr", "éëïö"),
    ("dan nor nob nno", "æøå"),
    ("swe fin", "åäö"),
    ("ice fao", "áðéíóúýþæö"),
    ("pol", "ąćęłńóśźż"),
    ("cze", "áčďéěíňóřšťúůýž"),
    ("slo", "áäčďéíľňóôšťúýž"),
    ("hrv srp bos slv scr scc", "čćđšž"),
    ("hun", "áéíóöőúüű"),
    ("rum", "ăâîşţșț"),
    ("tur aze", "çğıİöşü"),
    ("alb", "çë"),
    ("lit", "ąčęėįšųūž"),
    ("lav", "āčēģīķļņšūž"),
    ("est", "äõöüšž"),
    // As they are transliterated.
    ("ara per heb", "āīūḥṣḍṭẓšǧġḫḏṯẗ"),
    ("rus ukr bul bel", "čšžâûëèŝ"),
    ("jpn gre grc", "āēīōū"),
    ("san hin", "āīūṛṃḥṅñṭḍṇśṣ"),
];

/// The place in [`ALPHABETS`] of a language.
pub fn alphabet_of(language: &str) -> Option<usize> {
    ALPHABETS
        .iter()
        .position(|(codes, _)| codes.split(' ').any(|code| code == language))
}

/// The places in [`ALPHABETS`] of those that have this small letter.
pub fn alphabets_with(letter: char) -> &'static [usize] {
    static USERS: LazyLock<FxHashMap<char, Vec<usize>>> = LazyLock::new(|| {
        let mut users = FxHashMap::<char, Vec<usize>>::default();
        for (index, (_, letters)) in ALPHABETS.iter().enumerate() {
            for letter in letters.chars() {
                users.entry(letter).or_default().push(index);
            }
        }
        users
    });
    USERS.get(&letter).map_or(&[], Vec::as_slice)
}
