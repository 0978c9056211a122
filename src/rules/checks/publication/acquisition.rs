//! Prices and addresses at which a resource is to be had.

use crate::i18n::msg;
use crate::rda::pattern::{Pattern, rewrite};
use crate::record::Tag;
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::rewording::{Text, flag, propose, quoting, suggest};
use crate::rules::engine::values::{values, values_in};
use crate::rules::engine::{Context, Place, Report, Rule};

const NUMBERS: &[&str] = &["010", "011", "013", "071", "073"];

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("price-currency", "RDA-FR 4.2.3", Warning, Wording, currency)
        .on(UNIMARC_AND_VIEW, NUMBERS).removing(&[Words("€ euro euros")]),
    Rule::new("price-qualifier-alone", "RDA-FR 4.2.4", Warning, Wording, qualifier_alone)
        .on(UNIMARC_AND_VIEW, NUMBERS),
    Rule::new("unavailable-undated", "RDA-FR 4.2.5", Warning, Wording, unavailable_undated)
        .on(UNIMARC_AND_VIEW, NUMBERS),
    Rule::new("url-missing", "RDA-FR 4.7.3", Hint, Description, url_missing).on(UNIMARC, &["183"]),
    Rule::new("url-incomplete", "RDA-FR 4.7.3", Warning, Description, url_incomplete)
        .on(UNIMARC, &["856"]),
    Rule::new("url-status", "RDA-FR 4.7.3", Hint, Wording, url_status)
        .on(UNIMARC_AND_VIEW, &["856"]),
];

fn terms<'a>(cx: &'a Context) -> impl Iterator<Item = Text<'a>> {
    let codes = |tag| {
        if matches!(tag, 10 | 11 | 13 | 71 | 73) {
            "d"
        } else {
            ""
        }
    };
    values(cx.record, codes).map(|value| (value.path, value.text.trim()))
}

fn currency(cx: &Context, report: &mut Report) {
    static EUROS: [(Pattern, &str); 3] = [
        (
            Pattern::new(&["€", "ur", "Ur"], r"^(\d+) *(?:€|(?i:euros?)) *(\d\d)$"),
            "$1,$2 EUR",
        ),
        (
            Pattern::new(&["€", "ur", "Ur"], r"(\d) *(?:€|(?i:euros?|eur)\b)"),
            "$1 EUR",
        ),
        (Pattern::new(&["€"], r"€ *(\d+(?:[.,]\d+)?)"), "$1 EUR"),
    ];
    // Several countries have a franc, a pound or a dollar.
    static OTHERS: [(Pattern, &str); 5] = [
        (
            Pattern::new(&["F", "fr"], r"(\d) *(?:FF?|francs?)\b\.?"),
            "$1 FRF",
        ),
        (Pattern::new(&["£"], r"(\d) *£"), "$1 GBP"),
        (Pattern::new(&["£"], r"£ *(\d+(?:[.,]\d+)?)"), "$1 GBP"),
        (Pattern::new(&["$"], r"(\d) *\$( *$|[^A-Z ])"), "$1 USD$2"),
        (
            Pattern::new(&["$"], r"(^| )\$ *(\d+(?:[.,]\d+)?)"),
            "$1$2 USD",
        ),
    ];
    for price in terms(cx) {
        let in_euros = rewrite(price.1, &EUROS);
        let guessed = rewrite(in_euros.as_deref().unwrap_or(price.1), &OTHERS);
        let safe = guessed.is_none();
        match guessed.or(in_euros) {
            Some(right) if is_cut_in_two(&right) => {
                quoting(report, price, msg!("price-unclear"));
            }
            Some(right) => suggest(report, price, right, msg!("price-currency")).safe = safe,
            None => {}
        }
    }
    let is_bare = |price: &str| {
        !price.is_empty()
            && price
                .bytes()
                .all(|byte| byte.is_ascii_digit() || b",.".contains(&byte))
    };
    flag(report, terms(cx), is_bare, msg!("price-without-currency"));
}

/// Whether a code has landed inside an amount, as in `15 EUR50` or `1 EUR 200`, or beside another code.
fn is_cut_in_two(price: &str) -> bool {
    static CUT: Pattern = Pattern::new(
        &["EUR", "FRF", "GBP", "USD"],
        r"(?:EUR|FRF|GBP|USD)(?:[.,–-]?\d|\w| +(?:EUR|FRF|GBP|USD|CHF|CAD|CFA|[SB]\b)| +\d[\d.,]*(?:$|[^\d., ]| +[^A-Z]))",
    );
    CUT.is_in(price)
}

fn qualifier_alone(cx: &Context, report: &mut Report) {
    let is_alone = |terms: &str| terms.starts_with('(') && terms.find(')') == Some(terms.len() - 1);
    flag(report, terms(cx), is_alone, msg!("price-qualifier-alone"));
}

fn unavailable_undated(cx: &Context, report: &mut Report) {
    static UNAVAILABLE: Pattern = Pattern::new(
        &["puis", "impression", "vente"],
        r"(?i)(?:é|e)puisé|en cours de réimpression|retiré de la vente",
    );
    static DATED: Pattern = Pattern::new(
        &["1", "2"],
        r"(?:^|[( ])(?:19|20)\d\d(?:-?\d\d){0,2}(?:$|[) ])",
    );
    flag(
        report,
        terms(cx),
        |terms| UNAVAILABLE.is_in(terms) && !DATED.is_in(terms),
        msg!("unavailable-undated"),
    );
}

fn url_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    // The Sudoc keeps the address of a subscription in the item or in 859.
    if record.values("183", 'a').any(|carrier| carrier == "ceb")
        && !record.has("856")
        && !record.has("859")
    {
        report.add(
            Place::MissingField(Tag::of("856"), Some('u')),
            msg!("url-missing"),
        );
    }
}

fn url_incomplete(cx: &Context, report: &mut Report) {
    let has_scheme = |url: &str| {
        let scheme = url.split_once(':').map_or("", |(scheme, _)| scheme);
        !scheme.is_empty()
            && scheme
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'+')
    };
    let urls = || {
        values_in(cx.record, 856, "u")
            .map(|url| (url.path, url.text.trim()))
            .filter(|(_, url)| !url.is_empty() && !has_scheme(url))
    };
    propose(
        report,
        urls(),
        |url| url.starts_with("www.").then(|| format!("https://{url}")),
        msg!("url-without-scheme"),
    );
    flag(
        report,
        urls(),
        |url| !url.starts_with("www."),
        msg!("url-incomplete"),
    );
}

fn url_status(cx: &Context, report: &mut Report) {
    static DEAD: Pattern = Pattern::new(
        &["ien ", "invalide"],
        r"(?i)\blien (?:mort|brisé|cassé|rompu)\b|\(invalide *\)",
    );
    let notes = values_in(cx.record, 856, "uz").map(|note| (note.path, note.text));
    flag(report, notes, |note| DEAD.is_in(note), msg!("url-status"));
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{assert_fires, assert_flags, assert_rewords, assert_snapshot};

    const TERMS: &str = "010 ## $d_";

    #[test]
    fn a_price_has_the_code_of_its_currency() {
        let wrong = [
            ("15,99 €", "15,99 EUR"),
            ("12 euros", "12 EUR"),
            ("15€50", "15,50 EUR"),
            ("12 € TTC", "12 EUR TTC"),
            ("139 F : 21,19 EUR", "139 FRF : 21,19 EUR"),
            ("£4.99", "4.99 GBP"),
            ("{dollar}18.95", "18.95 USD"),
        ];
        assert_rewords(
            "price-currency",
            TERMS,
            &wrong,
            &[
                "Gratuit",
                "30 EUR par année",
                "275 FRF",
                "9.80 EUR",
                "5000 FCFA",
            ],
        );
        assert!(
            assert_fires("price-currency", "010 ## $d36€")
                .fix
                .unwrap()
                .safe
        );
        assert!(
            !assert_fires("price-currency", "010 ## $d36 F")
                .fix
                .unwrap()
                .safe
        );
        for unclear in [
            "15,99",
            "€ 1 200",
            "15 € 5",
            "€12-15",
            "15 F 50",
            "20 F CFA",
        ] {
            assert_eq!(
                assert_fires("price-currency", &TERMS.replace('_', unclear)).fix,
                None,
                "{unclear}"
            );
        }
        assert_snapshot();
    }

    #[test]
    fn a_qualifier_has_its_terms_and_unavailability_its_date() {
        assert_flags(
            "price-qualifier-alone",
            TERMS,
            &["(pour les membres)"],
            &["5 GBP (jusqu’au 01/09/22)"],
        );
        assert_flags(
            "unavailable-undated",
            TERMS,
            &["Épuisé", "Épuisé (16/05/2022)"],
            &["Épuisé (2022-05-16)", "Hors commerce"],
        );
        assert_snapshot();
    }

    #[test]
    fn an_online_resource_has_a_whole_address() {
        assert_flags(
            "url-missing",
            "183 ## $a_",
            &["ceb"],
            &["nga", "ceb\n856 4# $uhttps://example.org"],
        );
        let right = [
            "http://www.fresnel.fr/JEMO/ (invalide – 2016-12-15)",
            "urn:nbn:de:1",
        ];
        assert_rewords(
            "url-incomplete",
            "856 4# $u_",
            &[("www.lemonde.fr", "https://www.lemonde.fr")],
            &right,
        );
        assert_fires("url-incomplete", "856 4# $ulemonde.fr");
        assert_flags(
            "url-status",
            "856 4# $z_",
            &["(lien mort)", "(invalide)"],
            &["(erronée)", right[0]],
        );
        assert_snapshot();
    }
}
