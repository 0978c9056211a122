//! Tells which program's notation a record's lines are in.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `200 1# $aTitle`: ours, the manuals' and the Sudoc's.
    Dollar,
    /// `200 1  $a Title $f Author`
    Yaz,
    /// `200 1  _aTitle`, then one subfield on each line.
    MarcRecord,
    /// `=200  1\$aTitle`
    MarcEdit,
    /// `200 1  Title|fAuthor`, with this sign as the delimiter.
    Opac(char),
}

impl Notation {
    pub fn of(lines: &[&str]) -> Self {
        let opens_with = |test: fn(char) -> bool| lines.iter().any(|line| line.starts_with(test));
        let starts_so = lines.first().is_some_and(|line| line.starts_with("=LDR"));
        if starts_so
            || (opens_with(|first| first == '=') && !opens_with(|first| first.is_ascii_digit()))
        {
            return Self::MarcEdit;
        }
        if let Some(sign) = super::opac::delimiter(lines) {
            return Self::Opac(sign);
        }
        let data_fields = || {
            lines
                .iter()
                .filter(|line| line.get(3..4) == Some(" ") && !line.starts_with("00"))
        };
        let with = |delimiter: &'static str| {
            data_fields().filter(move |line| line.get(6..8) == Some(delimiter))
        };
        let is_spaced = |line: &&str| line.get(6..8) == Some(" $") && line.get(9..10) == Some(" ");
        // An editor may have trimmed the space after the code of an empty subfield.
        let could_be_spaced =
            |line: &&str| is_spaced(line) || line.len() == 9 || !line.contains('$');
        if with(" _").next().is_some() && with(" $").next().is_none() {
            Self::MarcRecord
        } else if data_fields().any(is_spaced) && data_fields().all(could_be_spaced) {
            Self::Yaz
        } else {
            Self::Dollar
        }
    }

    pub fn delimiter(self) -> char {
        match self {
            Self::MarcRecord => '_',
            Self::Opac(sign) => sign,
            Self::Dollar | Self::Yaz | Self::MarcEdit => '$',
        }
    }
}
