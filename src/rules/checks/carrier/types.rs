//! Content, media and carrier types: present, and in agreement.

use super::shared::physical;
use crate::i18n::{Message, msg};
use crate::rda::extent::{Extent, units};
use crate::rda::implied_types::{Implied, media_of, player_for, stated};
use crate::rda::pattern::Pattern;
use crate::rda::types::Aspect::{self, Carrier, Content, Media};
use crate::record::{Edit, Record};
use crate::rules::engine::Scope::{Description, Wording};
use crate::rules::engine::Severity::{Error, Hint, Warning};
use crate::rules::engine::applies::{UNIMARC, UNIMARC_AND_VIEW};
use crate::rules::engine::rewording::{propose, quoting};
use crate::rules::engine::values::is_filled;
use crate::rules::engine::{Context, Place, Report, Rule};

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("content-type-missing", "RDA-FR 3.51", Error, Description, content_missing)
        .on(UNIMARC, &[]),
    Rule::new("media-type-missing", "RDA-FR 3.2", Error, Description, media_missing)
        .on(UNIMARC, &[]),
    Rule::new("carrier-type-missing", "RDA-FR 3.3", Warning, Description, carrier_missing)
        .on(UNIMARC, &[]),
    Rule::new("carrier-against-media", "RDA-FR 3.3.1.3", Error, Description, carrier_against_media)
        .on(UNIMARC, &["183"]),
    Rule::new("media-electronic-needless", "RDA-FR 3.2.1.3", Warning, Description, electronic_needless)
        .on(UNIMARC, &["183"]),
    Rule::new("media-second-missing", "RDA-FR 3.2.1.3", Warning, Description, second_missing)
        .on(UNIMARC, &["183"]),
    Rule::new("media-too-many", "RDA-FR 3.2.1.3", Warning, Description, too_many)
        .on(UNIMARC, &["182"]),
    Rule::new("media-multiple-needless", "RDA-FR 3.2.1.3", Hint, Description, multiple_needless)
        .on(UNIMARC, &["183"]),
    Rule::new("extent-online", "RDA-FR 3.1.7", Warning, Wording, extent_online)
        .on(UNIMARC_AND_VIEW, &["215"]),
    Rule::new("extent-against-carrier", "RDA-FR 3.1.7, 3.4.1.3", Hint, Description, extent_against_carrier)
        .on(UNIMARC, &["183"]),
];

fn missing(cx: &Context, report: &mut Report, aspect: Aspect, message: Message) {
    let record = cx.record;
    // ISBD's codes say the same in $a, and have some terms that RDA's lack.
    let is_stated = record
        .tagged(aspect.tag().as_str())
        .any(|(_, field)| is_filled(field, 'a') || is_filled(field, 'c'));
    // An older record has none of the three. Without an imprint, its general material designation shows its age.
    if !is_stated
        && !cx.survey.is_older
        && (record.has("214") || record.value("200", 'b').is_none())
    {
        let finding = report.add(
            Place::MissingField(aspect.tag(), Some(aspect.code())),
            message,
        );
        let fields = Implied::of(record).fields(aspect, record);
        if !fields.is_empty() {
            finding.unsafe_fix(fields.into_iter().map(Edit::InsertField));
        }
    }
}

fn content_missing(cx: &Context, report: &mut Report) {
    missing(cx, report, Content, msg!("content-type-missing"));
}

fn media_missing(cx: &Context, report: &mut Report) {
    missing(cx, report, Media, msg!("media-type-missing"));
}

fn carrier_missing(cx: &Context, report: &mut Report) {
    missing(cx, report, Carrier, msg!("carrier-type-missing"));
}

fn is_multiple(record: &Record) -> bool {
    record.values("182", 'a').any(|code| code == "m")
}

fn carrier_against_media(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let has_media = |wanted: &str| stated(record, Media).any(|media| media == wanted);
    let is_known = |media: &str| "schpgnev".contains(media) && media.len() == 1;
    let carriers = || {
        record
            .located("183", 'a')
            .filter_map(|(path, carrier)| Some((path, carrier, media_of(carrier)?)))
    };
    // A secondary carrier need not have its media type recorded, so one carrier that agrees is enough.
    if let Some((path, carrier, wanted)) = carriers().next()
        && let Some(media) = stated(record, Media).next()
        && !carriers().any(|(.., wanted)| has_media(wanted))
        && stated(record, Media).all(is_known)
        && !is_multiple(record)
    {
        let value = Carrier.name(carrier);
        let media = Media.name(media);
        let right = Media.name(wanted);
        report.add(
            path,
            msg!(
                "carrier-against-media",
                value = &value,
                media = &media,
                right = &right
            ),
        );
    }
}

fn electronic_needless(cx: &Context, report: &mut Report) {
    let record = cx.record;
    // A CD-Extra also holds data.
    let is_played = |carrier: &str| carrier.starts_with(['s', 'v']) && carrier != "seb";
    if let Some((path, _)) = record.located("182", 'c').find(|(_, media)| *media == "c")
        && let Some(carrier) = stated(record, Carrier).next()
        && stated(record, Carrier).all(is_played)
        && stated(record, Media).any(|media| Some(media) == media_of(carrier))
    {
        report.add(
            path,
            msg!("media-electronic-needless", value = &Carrier.name(carrier)),
        );
    }
}

fn second_missing(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if stated(record, Carrier).next() == Some("ceb")
        && let Some(wanted) = player_for(stated(record, Content))
        && let Some((path, _)) = record.located("182", 'c').next()
        && stated(record, Media).all(|media| media == "c")
    {
        let link = record.fields[path.field].value('6').unwrap_or("z01");
        report
            .add(
                Place::MissingField(Media.tag(), Some('c')),
                msg!("media-second-missing", right = &Media.name(wanted)),
            )
            .unsafe_fix(
                Media
                    .fields(wanted, link)
                    .into_iter()
                    .map(Edit::InsertField),
            );
    }
}

fn count_distinct<'a>(codes: impl Iterator<Item = &'a str>) -> u32 {
    codes
        .filter_map(|code| code.bytes().next())
        .fold(0u32, |seen, letter| seen | 1 << (letter % 32))
        .count_ones()
}

fn too_many(cx: &Context, report: &mut Report) {
    let count = count_distinct(stated(cx.record, Media)) as usize;
    if count > 3
        && let Some((index, _)) = cx.record.tagged("182").next()
    {
        report.add(Place::Field(index), msg!("media-too-many", count = count));
    }
}

fn multiple_needless(cx: &Context, report: &mut Report) {
    // With one carrier, the others may just not have been recorded (RDA-FR 3.1.6.4).
    if let Some((path, _)) = cx.record.located("182", 'a').find(|(_, code)| *code == "m")
        && count_distinct(stated(cx.record, Carrier)) == 2
    {
        report.add(path, msg!("media-multiple-needless"));
    }
}

fn extent_online(cx: &Context, report: &mut Report) {
    static ONLINE: Pattern = Pattern::new(
        &["en ligne"],
        r"^(\d+ ressource(s?))(?: électroniques?)? en ligne",
    );
    propose(
        report,
        physical(cx, &['a']),
        |extent| ONLINE.replace(extent, "$1 dématérialisée$2"),
        msg!("extent-online"),
    );
}

fn extent_against_carrier(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let Some(carrier) = stated(record, Carrier)
        .next()
        .filter(|carrier| Carrier.list().term(carrier).is_some())
    else {
        return;
    };
    // Only the first extent is sure to be that of the main part.
    let Some((path, extent)) = physical(cx, &['a']).next() else {
        return;
    };
    let Some(unit) = units::term(Extent::read(extent).unit)
        .filter(|term| !term.code.is_empty() && term.code != "naa")
    else {
        return;
    };
    // Codes that share two letters are kin, as volume and brochure are, and a last z marks a generic term.
    let is_kin = |other: &str| {
        let shared = if other.ends_with('z') || unit.code.ends_with('z') || other.starts_with('n') {
            2
        } else {
            3
        };
        let shared = if other.ends_with("az") || unit.code.ends_with("az") {
            1
        } else {
            shared
        };
        other.get(..shared) == unit.code.get(..shared)
    };
    // A carrier that contradicts the media type too is told once, by that rule.
    if !stated(record, Carrier).any(is_kin)
        && stated(record, Media).all(|media| Some(media) == media_of(carrier))
    {
        quoting(
            report,
            (path, extent),
            msg!("extent-against-carrier", carrier = &Carrier.name(carrier)),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };
    use crate::testing::BOOK;

    #[test]
    fn a_missing_type_is_offered_from_the_rest_of_the_record() {
        for (id, tag) in [
            ("content-type-missing", "181"),
            ("media-type-missing", "182"),
            ("carrier-type-missing", "183"),
        ] {
            let without: Vec<_> = BOOK.lines().filter(|line| !line.starts_with(tag)).collect();
            assert_fixes(id, &without.join("\n"), BOOK);
            assert_passes(id, "210 ## $aParis");
            assert_passes(id, "200 1# $aRecueil$bImage fixe");
        }
        assert_passes("media-type-missing", "182 #1 $am");
        assert!(
            assert_fires(
                "content-type-missing",
                "LDR 00000nmm0#2200000###450#\n200 1# $aKit"
            )
            .fix
            .is_none()
        );
        assert_snapshot();
    }

    #[test]
    fn the_carrier_belongs_to_a_media_type_of_the_record() {
        let right = [
            "$cv",
            "$cx",
            "$cz",
            "$cs\n182 #1 $am",
            "$cs\n183 ## $asea",
            "$ag",
        ];
        assert_flags(
            "carrier-against-media",
            "183 ## $avcc\n182 ## _",
            &["$cs"],
            &right,
        );
        assert_snapshot();
    }

    #[test]
    fn electronic_goes_with_a_download_and_not_with_a_disc() {
        assert_flags(
            "media-electronic-needless",
            "182 ## $cs$cc\n183 ## _",
            &["$asea"],
            &["$aseb", "$asea$acde", "$aceb"],
        );
        let download = |media| format!("181 ## $cprm\n182 ## $6z01$cc{media}\n183 ## $aceb");
        assert_fixes(
            "media-second-missing",
            &download(""),
            &download("\n182 ## $6z01$cs$2rdamedia\n182 #1 $6z01$aa"),
        );
        assert_flags(
            "media-second-missing",
            "183 ## $aceb\n181 ## _",
            &[],
            &["$ctxt\n182 ## $cc", "$ctdi\n182 ## $cc$cg"],
        );
        assert_snapshot();
    }

    #[test]
    fn multisupport_stands_for_many_media_types() {
        assert_flags(
            "media-too-many",
            "182 ## $cs$cv$cc_",
            &["$cg"],
            &["", "$cs"],
        );
        assert_flags(
            "media-multiple-needless",
            "182 #1 $am\n183 ## $anga_",
            &["$asea"],
            &["", "$asea$avcc"],
        );
        assert_snapshot();
    }

    #[test]
    fn the_extent_counts_the_carrier() {
        let wrong = [(
            "1 ressource en ligne (75 pages)",
            "1 ressource dématérialisée (75 pages)",
        )];
        assert_rewords("extent-online", "215 ## $a_", &wrong, &["1 volume"]);
        let right = [
            "1 volume",
            "1 brochure",
            "1 portfolio",
            "3 cartes",
            "1 volume\n215 ## $a1 CD audio",
        ];
        assert_flags(
            "extent-against-carrier",
            "183 ## $anga\n215 ## $a_",
            &["1 CD audio", "1 ressource dématérialisée"],
            &right,
        );
        assert_snapshot();
    }
}
