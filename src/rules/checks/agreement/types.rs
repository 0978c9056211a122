//! The leader, the content and media types and the extent, against one another.

use crate::i18n::{Label, msg};
use crate::rda::extent::{self, Extent};
use crate::rda::implied_types::stated;
use crate::rda::pattern::Pattern;
use crate::rda::record_type;
use crate::rda::types::Aspect::{self, Content, Media};
use crate::record::{Edit, Record, Subfield};
use crate::rules::engine::Scope::{Description, Format};
use crate::rules::engine::Severity::{Hint, Warning};
use crate::rules::engine::applies::UNIMARC;
use crate::rules::engine::guard::Removal::Words;
use crate::rules::engine::values::{edited, quote, values_of};
use crate::rules::engine::{Context, Place, Report, Rule};
use crate::unimarc::dictionary;

#[rustfmt::skip]
pub const RULES: &[Rule] = &[
    Rule::new("leader-against-types", "UNIMARC LDR/6, 181", Warning, Description, leader_against_types)
        .on(UNIMARC, &["181"]).supersedes(&["leader-against-extent"]),
    Rule::new("leader-against-extent", "UNIMARC LDR/6, 215", Warning, Description, leader_against_extent)
        .on(UNIMARC, &["215"]),
    Rule::new("content-against-media", "RDA-FR 3.2, 3.51", Warning, Description, content_against_media)
        .on(UNIMARC, &["182"]),
    Rule::new("type-codes-differ", "UNIMARC 181, 182", Warning, Format, codes_differ).on(UNIMARC, &["181", "182"]),
    Rule::new("type-source", "UNIMARC 181-183 $2", Warning, Format, source).on(UNIMARC, &["18X"])
        .removing(&[Words("rdacontent rdamedia rdafrcarrier")]),
];

const TYPE_OF_RECORD: usize = 6;

/// `None` for a code that is not listed, which `leader-code` reports.
fn type_of_record(code: char) -> Option<&'static Label> {
    dictionary::leader_code(TYPE_OF_RECORD, code)
}

fn leader_against_types(cx: &Context, report: &mut Report) {
    let record = cx.record;
    if let Some(right) = record_type::instead(record)
        && let Some(own) = type_of_record(record.leader.get(TYPE_OF_RECORD))
        && let Some(wanted) = type_of_record(right)
        && let Some(content) = stated(record, Content).next()
    {
        let message = msg!(
            "leader-against-types",
            value = own,
            content = &Content.name(content),
            right = wanted
        );
        let finding = report
            .add(Place::Leader, message)
            .at_position(TYPE_OF_RECORD);
        finding.unsafe_fix([Edit::SetLeader(TYPE_OF_RECORD, right)]);
        // A picture book with no words is often coded as a book.
        if (record.leader.get(TYPE_OF_RECORD), right) == ('a', 'k') && record.has("010") {
            finding.severity = Hint;
        }
    }
}

fn leader_against_extent(cx: &Context, report: &mut Report) {
    static SOUND: Pattern = Pattern::new(
        &["CD", "isque", "assette"],
        r"^\d+ (?:CD(?: audio| MP3|$| \()|disques? (?:compacts?|audio)|cassettes? audio)",
    );
    static FILM: Pattern = Pattern::new(
        &["DVD", "Blu", "vid"],
        r"^\d+ (?:DVD(?: vid|$| \()|Blu-ray vid|cassettes? vid|vidéocassette)",
    );
    let own = cx.record.leader.get(TYPE_OF_RECORD);
    // Only the first extent is sure to be that of the main part.
    let Some(extent) = cx.survey.physical.iter().find(|value| value.code == 'a') else {
        return;
    };
    let is_a_book = || {
        let read = Extent::read(extent.text);
        !extent.text.contains('+')
            && !extent.field.has('e')
            && cx.record.tagged("215").count() == 1
            && read.is_in_volumes()
            && read.subunits.is_some_and(extent::is_bare_pagination)
    };
    let right = match own {
        'a' | 'b' | 'c' | 'g' if SOUND.is_in(extent.text) => None,
        'a' | 'b' | 'c' if FILM.is_in(extent.text) => Some('g'),
        'g' | 'i' | 'j' if is_a_book() => Some('a'),
        _ => return,
    };
    if let Some(name) = type_of_record(own) {
        let message = msg!(
            "leader-against-extent",
            value = name,
            extent = extent.quoted()
        );
        let finding = report
            .add(Place::Leader, message)
            .at_position(TYPE_OF_RECORD);
        // A disc may hold music or speech.
        if let Some(right) = right
            && !cx.survey.tags.has(181)
        {
            finding.unsafe_fix([Edit::SetLeader(TYPE_OF_RECORD, right)]);
        }
    }
}

/// The media types through which a content cannot be had.
fn unsuited_media(content: &str) -> &'static str {
    match content {
        "prm" | "spw" | "snd" => "nhpe",
        "tdi" | "tdm" => "nshp",
        "cop" | "cod" => "nsvhpe",
        "txt" | "ntm" | "cri" => "sv",
        "sti" => "s",
        _ => "",
    }
}

fn content_against_media(cx: &Context, report: &mut Report) {
    let record = cx.record;
    let is_unsuited = |content| {
        stated(record, Media)
            .take(8)
            .all(|media| media.len() == 1 && unsuited_media(content).contains(media))
    };
    if let Some((path, content)) = record.located("181", 'c').next()
        && let Some(media) = stated(record, Media).next()
        && stated(record, Content).all(is_unsuited)
    {
        let message = msg!(
            "content-against-media",
            value = &Content.name(content),
            media = &Media.name(media)
        );
        report.add(path, message);
    }
}

fn codes_differ(cx: &Context, report: &mut Report) {
    for aspect in [Content, Media] {
        report_differing(cx.record, aspect, report);
    }
}

/// Only a record with one type of the aspect in each list is judged: agencies pair several in several ways.
fn report_differing(record: &Record, aspect: Aspect, report: &mut Report) {
    let tag = aspect.tag();
    let mut in_isbd = record.located(tag.as_str(), 'a');
    let mut in_rda = stated(record, aspect);
    let (Some((path, form)), None, Some(code), None) =
        (in_isbd.next(), in_isbd.next(), in_rda.next(), in_rda.next())
    else {
        return;
    };
    let Some(wanted) = aspect
        .list()
        .term(code)
        .and_then(|term| term.isbd.as_deref())
    else {
        return;
    };
    let field = &record.fields[path.field];
    // The type of the content and its motion: notated or performed, still or moving.
    let mut qualifiers = field
        .value('b')
        .unwrap_or_default()
        .bytes()
        .zip(wanted.bytes().skip(2))
        .take(2);
    let is_opposed =
        |(found, wanted): (u8, u8)| matches!((found, wanted), (b'a', b'b') | (b'b', b'a'));
    let is_other_form = form.starts_with(|letter: char| {
        letter.is_ascii_lowercase() && !matches!(letter, 'm' | 'z') && !wanted.starts_with(letter)
    });
    if is_other_form || qualifiers.any(is_opposed) {
        let agreeing = edited(path.field, field, |field| {
            for (code, value) in aspect.isbd_codes(code).unwrap_or_default() {
                field.set(code, value);
            }
        });
        let message = msg!(
            "type-codes-differ",
            tag = tag,
            value = &aspect.name(code),
            code = form.trim()
        );
        report.add(path, message).unsafe_fix(agreeing);
    }
}

fn source(cx: &Context, report: &mut Report) {
    for (index, field) in cx.record.tagged("18X") {
        let Some(aspect) = Aspect::of_tag(field.tag) else {
            continue;
        };
        let right = aspect.source();
        let named = values_of(index, field).find(|value| value.code == '2');
        if named.is_some_and(|named| named.text == right)
            || field
                .value(aspect.code())
                .is_none_or(|code| aspect.list().term(code).is_none())
        {
            continue;
        }
        let is_one_of_ours = |text: &str| {
            Aspect::ALL
                .iter()
                .any(|other| other.source().eq_ignore_ascii_case(text))
        };
        match named {
            None => {
                let message = msg!("type-source-missing", tag = field.tag, right = right);
                let named = edited(index, field, |field| {
                    field.subfields.push(Subfield::new('2', right));
                });
                report
                    .add(Place::MissingSubfield(index, '2'), message)
                    .safe_fix(named);
            }
            Some(named) if is_one_of_ours(named.text) => {
                let message = msg!(
                    "type-source",
                    tag = field.tag,
                    value = quote(named.text),
                    right = right
                );
                report
                    .add(named.path, message)
                    .safe_fix(named.replaced(right));
            }
            Some(_) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::testing::{
        assert_fires, assert_fixes, assert_flags, assert_passes, assert_rewords, assert_snapshot,
    };

    #[test]
    fn the_leader_suits_the_types_and_the_extent() {
        let film = "LDR 00000n_m0#2200000###450#\n181 ## $ctdi$2rdacontent\n200 1# $aMon oncle";
        assert_rewords("leader-against-types", film, &[("a", "g")], &["m"]);
        let text = "LDR 00000nam0#2200000###450#\n200 1# $aAlbum\n215 ## $a_";
        let wrong = ["1 CD audio (52 min)", "2 disques compacts", "1 DVD vidéo"];
        assert_flags(
            "leader-against-extent",
            text,
            &wrong,
            &["1 volume (52 pages)", "1 CD-ROM"],
        );
        let sound = text.replace("nam", "njm");
        assert_flags(
            "leader-against-extent",
            &sound,
            &["1 volume (52 pages)"],
            &["1 volume (52 pages)$e1 CD audio"],
        );
        assert_snapshot();
    }

    #[test]
    fn a_content_can_be_had_through_its_media() {
        assert_flags(
            "content-against-media",
            "181 ## $cprm\n182 ## $c_",
            &["n"],
            &["s", "c", "n$cs"],
        );
        assert_fires("content-against-media", "181 ## $ctxt\n182 ## $cs");
        assert_snapshot();
    }

    #[test]
    fn both_codes_of_a_type_say_the_same() {
        let image = "181 ## $csti$2rdacontent\n181 #1 _";
        assert_rewords(
            "type-codes-differ",
            image,
            &[
                ("$ai#$bxxxe##", "$ab#$bxb2e##"),
                ("$ab#$bxa2e##", "$ab#$bxb2e##"),
            ],
            &["$ab#"],
        );
        assert_fixes(
            "type-codes-differ",
            "182 ## $cn\n182 #1 $ab",
            "182 ## $cn\n182 #1 $an",
        );
        assert_passes(
            "type-codes-differ",
            "181 ## $ctxt$csti\n181 #0 $ai#$bxxxe##",
        );
        let sources = [("$2rdamedia", "$2rdacontent"), ("", "$2rdacontent")];
        assert_rewords("type-source", "181 ## $ctxt_", &sources, &["$2local"]);
        assert_snapshot();
    }
}
