//! The content, media and carrier types that a record implies without stating them.

use super::designation::{self, Designation, Medium};
use super::extent::{self, Extent, units};
use super::pattern::Pattern;
use super::types::Aspect;
use super::words::key;
use crate::record::{Field, Record};

/// RDA codes. A list is empty where the record leaves a doubt.
#[derive(Debug, PartialEq, Eq)]
pub struct Implied<'a> {
    contents: Vec<&'a str>,
    media: Vec<&'a str>,
    carriers: Vec<&'a str>,
}

/// The RDA codes that the record states.
pub fn stated(record: &Record, aspect: Aspect) -> impl Iterator<Item = &str> {
    let tag = aspect.tag();
    let code = aspect.code();
    record
        .fields
        .iter()
        .filter(move |field| field.tag == tag)
        .flat_map(move |field| field.values(code))
        .map(str::trim)
        .filter(|code| !code.is_empty())
}

/// The media type that a carrier belongs to: the first letter of its code, in RDA-FR's list as in RDA's.
pub fn media_of(carrier: &str) -> Option<&str> {
    carrier
        .get(..1)
        .filter(|media| "schpgnev".contains(media) && (2..=3).contains(&carrier.len()))
}

impl<'a> Implied<'a> {
    /// What the record states goes before what it implies.
    pub fn of(record: &'a Record) -> Self {
        let medium = designation::medium(record);
        if is_contradictory(record, medium) {
            let [contents, media, carriers] =
                Aspect::ALL.map(|aspect| stated(record, aspect).collect());
            return Self {
                contents,
                media,
                carriers,
            };
        }
        let mut carriers: Vec<_> = stated(record, Aspect::Carrier).collect();
        if carriers.is_empty() {
            carriers = implied_carriers(record, medium).unwrap_or_default();
        }
        let mut contents: Vec<_> = stated(record, Aspect::Content).collect();
        if contents.is_empty() {
            contents = implied_contents(record, &carriers).to_vec();
        }
        let mut media: Vec<_> = stated(record, Aspect::Media).collect();
        if media.is_empty() {
            media = implied_media(record, medium, &carriers, &contents);
        } else if !carriers
            .iter()
            .filter_map(|carrier| media_of(carrier))
            .all(|own| media.contains(&own))
        {
            carriers.clear();
        }
        Self {
            contents,
            media,
            carriers,
        }
    }

    /// Whether these types, in a record of type `kind` (leader/06), say all that `designation` does.
    pub fn say(&self, designation: &Designation, kind: char) -> bool {
        designation.is_said_by(kind, &self.contents, &self.media)
    }

    pub fn has_carrier(&self) -> bool {
        !self.carriers.is_empty()
    }

    /// The fields that would state one aspect, linked to those that the record has.
    pub fn fields(&self, aspect: Aspect, record: &Record) -> Vec<Field> {
        let codes = match aspect {
            Aspect::Content => &self.contents,
            Aspect::Media => &self.media,
            Aspect::Carrier => &self.carriers,
        };
        let stated_in_rda =
            |field: &&Field| Aspect::of_tag(field.tag).is_some_and(|other| field.has(other.code()));
        let link = record
            .fields
            .iter()
            .filter(stated_in_rda)
            .find_map(|field| field.value('6'))
            .unwrap_or("z01");
        // Each of several parts has a link of its own; the contents and the media of one part share it.
        let has_parts = self.carriers.len() > 1 && aspect != Aspect::Content;
        let link_of = |code: &str| {
            let part = self
                .carriers
                .iter()
                .position(|&carrier| carrier == code || media_of(carrier) == Some(code));
            part.filter(|&part| has_parts && part > 0)
                .map_or(link.to_owned(), |part| format!("z{:02}", part + 1))
        };
        let mut fields: Vec<_> = codes
            .iter()
            .flat_map(|code| aspect.fields(code, &link_of(code)))
            .collect();
        fields.sort_by_key(|field| !field.indicators[1].is_blank());
        fields
    }
}

fn coded(record: &Record, tag: &str, position: usize) -> Option<char> {
    record.value(tag, 'a')?.chars().nth(position)
}

/// Whether the leader and the description disagree on what the resource is, so that neither can be believed.
fn is_contradictory(record: &Record, medium: Medium) -> bool {
    let kind = record.leader.get(6);
    let Some(extent) = record.value("215", 'a').map(extent::main_part) else {
        return medium == Medium::AgainstTheLeader;
    };
    let unit = Extent::read(extent).unit;
    let is_print = || Extent::read(extent).is_in_volumes() || extent::is_bare_pagination(extent);
    medium == Medium::AgainstTheLeader
        || matches!(kind, 'a'..='f')
            && designation::names_a_recording(unit)
            && data_disc(extent).is_none()
        || matches!(kind, 'g' | 'i' | 'j') && is_print()
}

/// `1 CD-ROM`, or the older `1 disque optique numérique (CD-ROM)`. Not `1 vol. avec CD-ROM`.
fn data_disc(text: &str) -> Option<&'static str> {
    let extent = Extent::read(text);
    let unit = key(extent.unit);
    let name = if unit.starts_with("disque") {
        key(extent.subunits?)
    } else {
        unit
    };
    if name.starts_with("dvdrom") {
        Some("cdk")
    } else {
        (name.starts_with("cdrom") || name.starts_with("cederom")).then_some("cde")
    }
}

/// "1 disque" may be a compact disc or a gramophone record: its speed or its size tells which.
fn sound_disc(record: &Record, field: &Field) -> Option<&'static str> {
    static COMPACT: Pattern = Pattern::new(
        &["D", "12", "ompact"],
        r"\b(?:[AD][AD]D|CD|12 ?cm|compact)\b",
    );
    static GROOVED: Pattern = Pattern::new(
        &["t", "T", "cm", "sillon"],
        r"\b(?:(?:16|33|45|78|80) ?[tT]|(?:17|25|30) ?cm|microsillon)",
    );
    let says = |pattern: &Pattern| {
        "acd"
            .chars()
            .flat_map(|code| field.values(code))
            .any(|text| pattern.is_in(text))
    };
    // 126 $a/1 is the speed.
    let speed = coded(record, "126", 1);
    let is_compact = says(&COMPACT) || speed == Some('g');
    let is_grooved = says(&GROOVED) || matches!(speed, Some('a'..='e'));
    match (is_compact, is_grooved) {
        (true, false) => Some("sea"),
        (false, true) => Some("sec"),
        _ => None,
    }
}

fn implied_carriers(record: &Record, medium: Medium) -> Option<Vec<&'static str>> {
    let mut carriers = Vec::new();
    for (_, field) in record.tagged("215") {
        let Some(extent) = field.value('a') else {
            continue;
        };
        let carrier = carrier(extent::main_part(extent), record, field, medium)?;
        if !carriers.contains(&carrier) {
            carriers.push(carrier);
        }
    }
    if carriers.is_empty() {
        carriers.push(match medium {
            Medium::Electronic
                if coded(record, "135", 1).map_or(record.has("856"), |form| form == 'r') =>
            {
                "ceb"
            }
            Medium::AsTheLeaderSays if is_surely_printed(record) => "nga",
            _ => return None,
        });
    }
    Some(carriers)
}

/// For a record with no extent. An address may be that of the resource itself, and an unknown 200 $b may name its carrier.
fn is_surely_printed(record: &Record) -> bool {
    let is_designated = match record.value("200", 'b') {
        Some(text) => Designation::read(text).is_some(),
        None => !record.has("856") && !record.has("135"),
    };
    matches!(record.leader.get(6), 'a' | 'c') && is_designated
}

/// The carrier that an extent counts, in the words of RDA-FR or of the older rules.
fn carrier(text: &str, record: &Record, field: &Field, medium: Medium) -> Option<&'static str> {
    let kind = record.leader.get(6);
    let extent = Extent::read(text);
    let unit = key(extent.unit);
    let whole = key(text);
    let opens = |words: &[&str]| words.iter().any(|word| unit.starts_with(word));
    let holds = |words: &[&str]| words.iter().any(|word| whole.contains(word));
    let is_paged = || {
        let pagination = text.split([':', ';']).next().unwrap_or(text);
        extent::is_bare_pagination(pagination) && !extent::may_be_a_sheet(pagination)
            || extent::is_card_collation(text)
    };
    let found = match kind {
        _ if let Some(disc) = data_disc(text) => disc,
        _ if opens(&["ressourceenligne"]) => "ceb",
        'i' | 'j' | 'm'
            if opens(&["disquecompact", "disquescompacts", "cdaudio", "cdmp3"])
                || matches!(unit.as_str(), "cd" | "dc") =>
        {
            "sea"
        }
        'i' | 'j' | 'm'
            if opens(&["cassaudio", "cassetteaudio", "cassettesaudio"])
                && !holds(&["numerique", "dat"]) =>
        {
            "sca"
        }
        'i' | 'j' if matches!(unit.as_str(), "disque" | "disques") => sound_disc(record, field)?,
        'i' | 'j' if opens(&["bdemagn", "bandemagn", "bandesmagn"]) => "saa",
        'g' | 'm'
            if opens(&[
                "cassvideo",
                "cassettevideo",
                "cassettesvideo",
                "videocassette",
            ]) && !holds(&["numerique"]) =>
        {
            "vba"
        }
        'g' if opens(&["dvd"]) && !holds(&["dvdaudio", "bluray"]) => "vcc",
        'g' if opens(&["bluray", "bdvideo"]) => "vca",
        'g' if opens(&["laserdisc"]) => "vcb",
        'k' if opens(&["cartepostale", "cartespostales"]) => "naa",
        'e' | 'f' if opens(&["carte", "plan", "flle"]) && !holds(&["relief"]) => "nda",
        'k' if opens(&[
            "est",
            "dess",
            "affiche",
            "photogrpos",
            "photographiepositive",
            "imprphotomec",
        ]) =>
        {
            "nda"
        }
        _ if extent.is_in_volumes()
            || opens(&["volen", "volin", "volumesen", "volumesin", "atlas", "album"]) =>
        {
            "nga"
        }
        'c' | 'd' if opens(&["partition"]) => "nga",
        _ if unit == "br" => "ngb",
        _ if unit == "fasc" => "ngc",
        _ if unit == "depl" => "ndc",
        _ if let Some(term) = units::term(extent.unit).filter(|term| !term.code.is_empty()) => {
            term.code.as_str()
        }
        // A few pages of manuscript are as likely loose sheets.
        'a' | 'c' if is_paged() => "nga",
        _ => return None,
    };
    match medium {
        Medium::AsTheLeaderSays => Some(found),
        Medium::Electronic => Some(found).filter(|found| found.starts_with('c')),
        Medium::Microform => Some(found).filter(|found| found.starts_with('h')),
        Medium::Unclear if kind == 'm' => Some(found),
        Medium::Unclear | Medium::AgainstTheLeader => None,
    }
}

fn implied_contents(record: &Record, carriers: &[&str]) -> &'static [&'static str] {
    let has_carrier = |codes: &[&str]| carriers.iter().any(|carrier| codes.contains(carrier));
    let is_tactile = coded(record, "106", 0) == Some('f') || designation::says_braille(record);
    match record.leader.get(6) {
        'a' | 'b' if is_tactile => &["tct"],
        // 105 $a/4-7: t is a comic.
        'a' | 'b' if (4..8).any(|position| coded(record, "105", position) == Some('t')) => {
            &["txt", "sti"]
        }
        'a' | 'b' => &["txt"],
        'c' | 'd' if is_tactile => &["tcm"],
        'c' | 'd' => &["ntm"],
        'e' | 'f' if has_carrier(&["neb", "ned"]) => &["crf"],
        'e' | 'f' => &["cri"],
        'g' if has_carrier(&["gac", "gad", "gae", "gaf", "gah", "gba"]) => &["sti"],
        'g' => &["tdi"],
        // 125 $b: s is sound effects.
        'i' if record
            .value("125", 'b')
            .is_some_and(|kinds| kinds.starts_with('s')) =>
        {
            &["snd"]
        }
        'i' => &["spw"],
        'j' => &["prm"],
        'k' => &["sti"],
        'r' => &["tdf"],
        'l' => match coded(record, "135", 0) {
            Some('a') => &["cod"],
            Some('b') => &["cop"],
            Some('d') => &["txt"],
            _ => &[],
        },
        _ => &[],
    }
}

fn implied_media<'a>(
    record: &Record,
    medium: Medium,
    carriers: &[&'a str],
    contents: &[&str],
) -> Vec<&'a str> {
    let mut media: Vec<&str> = Vec::new();
    let played = carriers
        .contains(&"ceb")
        .then(|| player_for(contents.iter().copied()))
        .flatten();
    for own in carriers
        .iter()
        .filter_map(|carrier| media_of(carrier))
        .chain(played)
    {
        if !media.contains(&own) {
            media.push(own);
        }
    }
    if media.is_empty() {
        media.extend(match (medium, record.leader.get(6)) {
            (Medium::Electronic, _) => Some("c"),
            (Medium::Microform, _) => Some("h"),
            (Medium::AsTheLeaderSays, _) if record.values("215", 'a').any(is_mediated) => None,
            (Medium::AsTheLeaderSays, _) if !record.has("215") && record.has("856") => None,
            (Medium::AsTheLeaderSays, 'a'..='f' | 'k' | 'r') => Some("n"),
            (Medium::AsTheLeaderSays, 'i' | 'j') => Some("s"),
            _ => None,
        });
    }
    media
}

/// Whether an extent whose carrier is not known at least counts files or microforms.
fn is_mediated(extent: &str) -> bool {
    let unit = Extent::read(extent::main_part(extent)).unit;
    designation::names_a_file(unit)
        || key(unit).contains("microf")
        || key(unit).starts_with("ressource")
}

/// The second media type of an online resource whose contents can all be played (RDA-FR 3.2.1.3).
pub fn player_for<'a>(contents: impl Iterator<Item = &'a str>) -> Option<&'static str> {
    let players = contents.map(|content| match content {
        "prm" | "spw" | "snd" => Some("s"),
        "tdi" | "tdm" => Some("v"),
        _ => None,
    });
    players.reduce(|first, other| if first == other { first } else { None })?
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{real_records, record};

    #[test]
    fn the_leader_and_the_extent_give_the_three_types() {
        for (kind, lines, expected) in [
            ('a', "215 ## $a245 p.", "txt n nga"),
            (
                'a',
                "200 1# $aT$bMicroforme\n215 ## $a3 microfiches",
                "txt h had",
            ),
            ('a', "200 1# $aT$bMicroforme\n215 ## $a245 p.", "txt h "),
            (
                'a',
                "105 ## $aa###t###000ay\n215 ## $a1 vol. (48 p.)",
                "txt+sti n nga",
            ),
            ('l', "135 ## $adr", "txt c ceb"),
            (
                'l',
                "215 ## $a1 disque optique numérique (CD-ROM)",
                " c cde",
            ),
            ('j', "215 ## $a2 disques compacts", "prm s sea"),
            (
                'j',
                "200 1# $aT$bRessource électronique\n135 ## $ahr",
                "prm c+s ceb",
            ),
            ('g', "215 ## $a1 cass. vidéo (VHS) (55 min)", "tdi v vba"),
            ('g', "215 ## $a24 diapositives", "sti g gad"),
            ('a', "215 ## $a1 vol. (64 p.) + 1 CD-ROM", "txt n nga"),
            ('a', "215 ## $a1 vol. (64 p., 1 CD-ROM)", "txt n nga"),
            ('a', "215 ## $a1 CD-ROM", "txt c cde"),
            ('a', "215 ## $a2 p.", "txt n "),
            ('a', "215 ## $a1 fichier PDF", "txt  "),
            ('a', "856 4# $uhttps://example.org/a.pdf", "txt  "),
            ('a', "200 1# $aT$bBraille\n215 ## $a3 vol.", "tct n nga"),
            (
                'a',
                "200 1# $aT$bLivre numérique\n856 4# $uhttps://example.org/a.epub",
                "txt c ceb",
            ),
            (
                'a',
                "200 1# $aT$bTexte imprimé + CD\n215 ## $a1 vol.",
                "txt n nga",
            ),
            ('a', "200 1# $aT$bDVD", "  "),
            ('a', "215 ## $a1 CD", "  "),
            ('j', "215 ## $a1 vol. (48 p.)", "  "),
            (
                'g',
                "200 1# $aT$bDVD\n215 ## $a1 DVD (1 h 32 min)",
                "tdi v vcc",
            ),
            ('j', "215 ## $a1 disque (52 min)$cDDD$d12 cm", "prm s sea"),
            ('j', "215 ## $a1 disque$c33 T.", "prm s sec"),
            ('j', "215 ## $a1 disque", "prm s "),
            ('j', "215 ## $a3 d.c.", "prm s sea"),
            ('e', "215 ## $a1 carte", "cri n nda"),
            (
                'k',
                "200 1# $aT$bImage fixe numérisée\n215 ## $a154 est.",
                "sti  ",
            ),
            (
                'm',
                "215 ## $a1 vol.\n215 ## $a2 cass. audio",
                " n+s nga+sca",
            ),
        ] {
            let record = record(&format!("LDR 00000n{kind}m0#2200000###450#\n{lines}"));
            let Implied {
                contents,
                media,
                carriers,
            } = Implied::of(&record);
            assert_eq!(
                [contents, media, carriers]
                    .map(|codes| codes.join("+"))
                    .join(" "),
                expected,
                "{lines}"
            );
        }
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn the_types_are_among_those_that_the_agencies_stated() {
        let files = [
            "sudoc-utf8-230rec.mrc",
            "bnf-sru-hugo-50rec.xml",
            "bnf-sru-peter-49rec.xml",
        ];
        let mut agreed = 0;
        let mut compared = 0;
        for original in files.into_iter().flat_map(real_records) {
            let mut bare = original.clone();
            bare.fields
                .retain(|field| Aspect::of_tag(field.tag).is_none());
            let Implied {
                contents,
                media,
                carriers,
            } = Implied::of(&bare);
            for (aspect, ours) in Aspect::ALL.into_iter().zip([contents, media, carriers]) {
                let theirs: Vec<_> = stated(&original, aspect).collect();
                if !ours.is_empty() && !theirs.is_empty() {
                    compared += 1;
                    agreed += usize::from(ours.iter().all(|code| theirs.contains(code)));
                }
            }
        }
        println!("types agree in {agreed} of {compared}");
        assert!(compared > 400 && agreed * 100 >= compared * 95);
    }
}
