//! Dimensions (RDA-FR 3.5): `24 cm`, `32,2 × 22,4 cm`.

use super::pattern::{Pattern, rewrite};

/// A height, or a height and a width, in centimetres and with no other word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub height: f32,
    pub width: Option<f32>,
}

impl Size {
    pub fn read(text: &str) -> Option<Self> {
        let measures = text.trim().trim_end_matches('.').strip_suffix("cm")?;
        let mut measures = measures.split(['x', 'X', '×']).map(centimetres);
        let height = measures.next()??;
        let width = match measures.next() {
            Some(width) => Some(width?),
            None => None,
        };
        measures.next().is_none().then_some(Self { height, width })
    }

    pub fn area(self) -> f32 {
        self.height * self.width.unwrap_or(self.height)
    }
}

fn centimetres(text: &str) -> Option<f32> {
    let (whole, decimals) = text
        .trim()
        .split_once([',', '.'])
        .unwrap_or((text.trim(), "0"));
    let tenths =
        f32::from(decimals.parse::<u16>().ok()?) / 10f32.powi(decimals.len().try_into().ok()?);
    Some(f32::from(whole.parse::<u16>().ok()?) + tenths)
}

/// RDA-FR 3.5.1.3: the symbol after a space and without a full stop, and a decimal comma.
pub fn with_metric_symbols(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 5] = [
        (
            Pattern::new(&["entim"], r"(\d) *centim(?:è|e)tres?\b"),
            "$1 cm",
        ),
        (
            Pattern::new(&["illim"], r"(\d) *millim(?:è|e)tres?\b"),
            "$1 mm",
        ),
        (Pattern::new(&["m"], r"(\d)([cm]m)\b"), "$1 $2"),
        (
            Pattern::new(&["m."], r"(\d [cm]m)\.($|[,;)]| *[(+;x×] ?)"),
            "$1$2",
        ),
        (
            Pattern::new(&["."], r"(\d)\.(\d\d? *(?:[x×]|[cm]m\b))"),
            "$1,$2",
        ),
    ];
    rewrite(text, &FORMS)
}

/// The abbreviations that the older rules used in the dimensions of sheets, written out (RDA-FR 3.5.1.3.1, 3.5.1.4.12.2).
pub fn spelled_out(text: &str) -> Option<String> {
    static FORMS: [(Pattern, &str); 9] = [
        (Pattern::new(&["(f."], r"\(f\.\)"), "(feuille)"),
        (Pattern::new(&["flle"], r"\bflle\b\.?"), "feuille"),
        (Pattern::new(&["(im."], r"\(im\.\)"), "(image)"),
        (Pattern::new(&["pr.)"], r"\(épr\.\)"), "(épreuve)"),
        (
            Pattern::new(&["impr.)"], r"\(élt\.? d'impr\.\)"),
            "(élément d'impression)",
        ),
        (Pattern::new(&["(tr."], r"\(tr\. c\.\)"), "(trait carré)"),
        (Pattern::new(&["iam."], r"\b[Dd]iam\.(\d)"), "diamètre $1"),
        (Pattern::new(&["iam."], r"\b[Dd]iam\."), "diamètre"),
        (Pattern::new(&["ov."], r"\bov\."), "ovale"),
    ];
    rewrite(text, &FORMS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_measures_are_a_size() {
        assert_eq!(
            Size::read("7,5 cm"),
            Some(Size {
                height: 7.5,
                width: None
            })
        );
        assert_eq!(
            Size::read("33 × 25cm."),
            Some(Size {
                height: 33.0,
                width: Some(25.0)
            })
        );
        assert_eq!(
            [
                "24 à 28 cm",
                "diamètre 11 cm",
                "38 x 27 x 3 cm",
                "35 mm",
                "cm"
            ]
            .map(Size::read),
            [None; 5]
        );
    }
}
