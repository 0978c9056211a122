//! An open batch, from the file and back to it.

use std::fs;
use std::path::PathBuf;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tempfile::TempDir;

use super::recovery::{Recovered, RecoveryWriter};
use super::save::Stop;
use super::*;
use crate::export;
use crate::files::atomic::beside;
use crate::files::lock::Lock;
use crate::formats::{Charset, Format};
use crate::index::Index;
use crate::index::checker::Checker;
use crate::index::duplicates::{self, Likeness};
use crate::index::filter::{self, Filter, Order, Sorting};
use crate::index::summary::{RuleKey, Summary};
use crate::job::Progress;
use crate::recipe::query::Query;
use crate::recipe::{Recipe, Step};
use crate::record::Record;
use crate::report::columns;
use crate::testing::{BOOK, read_all, real_files, record, shared};

fn book(id: &str, title: &str) -> Record {
    record(
        &BOOK
            .replace("pave-1", id)
            .replace("{U+0098}Les {U+009C}contemplations", title),
    )
}

fn iso(record: &Record, charset: Charset) -> Vec<u8> {
    let mut bytes = Vec::new();
    Format::Iso2709
        .write(record, charset, &mut bytes, &mut Vec::new())
        .unwrap();
    bytes
}

fn three_books(charset: Charset) -> [Vec<u8>; 3] {
    [
        ("1", "Châtiments"),
        ("2", "{U+0098}L'{U+009C}année terrible"),
        ("3", "Bug-Jargal"),
    ]
    .map(|(id, title)| iso(&book(id, title), charset))
}

struct Opened {
    folder: TempDir,
    path: PathBuf,
    batch: Batch,
}

impl Opened {
    fn on(bytes: &[u8]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lot");
        fs::write(&path, bytes).unwrap();
        Self {
            batch: Self::read(&path),
            folder,
            path,
        }
    }

    fn read(path: &std::path::Path) -> Batch {
        load(path, None, &Progress::default())
            .unwrap()
            .unwrap()
            .into()
    }

    fn retitle(&mut self, id: usize, title: &str) {
        let mut record = self.batch.now().record(RecordId(id)).unwrap();
        record.field_mut("200").unwrap().set('a', title);
        self.batch.edit(RecordId(id), &record, None);
    }

    fn save(&mut self) -> Result<Vec<u8>, Stop> {
        let (file, _) = self
            .batch
            .now()
            .save(self.batch.file.as_ref().unwrap(), &Progress::default())?;
        self.batch.mark_saved(self.batch.now().clone(), file);
        Ok(fs::read(&self.path).unwrap())
    }

    /// As a crash leaves it: the recovery file is written, and no one holds it.
    fn crash(&self) -> Recovered {
        RecoveryWriter::start(self.folder.path(), || {}).keep(&self.batch, None);
        Recovered::find(self.folder.path()).remove(0).unwrap()
    }
}

fn titles(batch: &Batch) -> Vec<String> {
    batch
        .now()
        .ids()
        .map(|id| {
            crate::unimarc::non_filing::shown(
                batch.now().record(id).unwrap().value("200", 'a').unwrap(),
            )
            .into_owned()
        })
        .collect()
}

#[test]
fn only_the_edited_record_changes_and_it_keeps_its_character_set() {
    let [first, second, third] = three_books(Charset::Iso5426);
    let mut opened = Opened::on(&[&first[..], b"\r\n", &second, b"no record\x1d", &third].concat());
    opened.retitle(1, "Été");
    let expected = [
        &first[..],
        b"\r\n",
        &iso(&book("2", "Été"), Charset::Iso5426),
        b"no record\x1d",
        &third,
    ]
    .concat();
    assert_eq!(
        opened.save().unwrap().escape_ascii().to_string(),
        expected.escape_ascii().to_string()
    );
}

#[test]
fn what_the_character_set_cannot_hold_stops_the_save_until_utf8_is_chosen() {
    let bytes = three_books(Charset::Iso5426).concat();
    let mut opened = Opened::on(&bytes);
    opened.retitle(2, "Война");
    assert!(matches!(opened.save(), Err(Stop::Unwritable(causes)) if causes[0].0 == RecordId(2)));
    assert_eq!(fs::read(&opened.path).unwrap(), bytes);
    opened.batch.file.as_mut().unwrap().in_utf8 = true;
    assert!(
        String::from_utf8(opened.save().unwrap())
            .is_ok_and(|text| text.contains("Châtiments") && text.contains("Война"))
    );
}

#[test]
fn xml_that_cannot_be_read_is_kept_beside_the_saved_file() {
    let broken = "<record><leader>x</leader><datafield tag=\"200\"><subfield code=\"a\">Lost <b words</subfield></datafield></record>";
    let sound = "<record><controlfield tag=\"001\">1</controlfield></record>";
    let mut opened = Opened::on(format!("<collection>{sound}{broken}</collection>").as_bytes());
    let saved = String::from_utf8(opened.save().unwrap()).unwrap();
    assert!(
        (saved + &fs::read_to_string(beside(&opened.path, ".rejected")).unwrap_or_default())
            .contains("words")
    );
}

#[test]
fn a_cancelled_save_leaves_the_file_and_a_changed_file_is_noticed() {
    let bytes = three_books(Charset::Utf8).concat();
    let mut opened = Opened::on(&bytes);
    opened.retitle(0, "Autre");
    let (progress, file) = (Progress::default(), opened.batch.file.clone().unwrap());
    progress.cancel();
    assert!(matches!(
        opened.batch.now().save(&file, &progress),
        Err(Stop::Cancelled)
    ));
    assert_eq!(
        (fs::read(&opened.path).unwrap(), file.changed_on_disk()),
        (bytes.clone(), false)
    );
    fs::write(&opened.path, &bytes[..bytes.len() - 1]).unwrap();
    assert!(file.changed_on_disk());
}

#[test]
fn undoing_a_batch_operation_restores_the_file_byte_for_byte() {
    let bytes = three_books(Charset::Iso5426).join(&b'\n');
    let mut opened = Opened::on(&bytes);
    let mut recipe = Recipe::default();
    recipe.steps.push(Step {
        place: "214$c".into(),
        find: "Gallimard".into(),
        text: "Hetzel".into(),
        ..Step::default()
    });
    let ids: Vec<_> = opened.batch.now().ids().collect();
    let proposal = opened
        .batch
        .now()
        .propose_recipe(&ids, &recipe.compile().unwrap(), &Progress::default())
        .unwrap();
    opened.batch.apply(proposal.changes, Vec::new());
    assert!(
        read_all(&opened.save().unwrap())
            .into_iter()
            .all(|parsed| parsed.unwrap().record.value("214", 'c') == Some("Hetzel"))
    );
    assert_eq!(opened.batch.undo().len(), 3);
    assert_eq!(opened.save().unwrap(), bytes);
}

#[test]
#[ignore = "needs ../shared"]
fn every_real_file_is_saved_with_the_records_that_it_had() {
    for name in real_files() {
        let bytes = fs::read(shared("records").join(&name)).unwrap();
        let saved = Opened::on(&bytes).save().unwrap();
        let fields = |bytes: &[u8]| {
            read_all(bytes)
                .into_iter()
                .map(|parsed| parsed.unwrap().record.fields)
                .collect::<Vec<_>>()
        };
        assert!(
            if name.ends_with(".mrc") {
                saved == bytes
            } else {
                fields(&saved) == fields(&bytes)
            },
            "{name}"
        );
    }
}

#[test]
fn a_crash_loses_nothing_even_after_a_save_that_moved_the_records() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    opened.batch.apply(
        vec![(RecordId(0), Change::Deleted)],
        vec![Change::put(&book("4", "Cromwell"))],
    );
    opened.save().unwrap();
    opened.retitle(3, "Cromwell, préface");
    opened.batch.apply(
        vec![(RecordId(1), Change::Deleted)],
        vec![Change::put(&book("5", "Hernani"))],
    );
    let recovered = opened.crash();
    let journal = fs::read_dir(opened.folder.path().join("recovery"))
        .unwrap()
        .map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap())
        .collect::<String>();
    assert!(
        journal.contains("\"version\":2")
            && journal.contains("Cromwell, préface")
            && !journal.contains("Bug-Jargal"),
        "{journal}"
    );
    let mut again = Opened::read(recovered.file.as_ref().unwrap());
    assert_eq!(recovered.restore(&mut again).orphans, 0);
    assert_eq!(
        titles(&again),
        ["Bug-Jargal", "Cromwell, préface", "Hernani"]
    );
}

#[test]
fn recovered_work_never_replaces_another_record_of_a_file_that_has_changed() {
    let [first, second, third] = three_books(Charset::Utf8);
    let mut opened = Opened::on(&[&first[..], &second].concat());
    opened.retitle(0, "Moved");
    opened.retitle(1, "Gone");
    let recovered = opened.crash();
    fs::write(&opened.path, [third, first].concat()).unwrap();
    let mut again = Opened::read(&opened.path);
    assert_eq!(recovered.restore(&mut again).orphans, 1);
    assert_eq!(titles(&again), ["Bug-Jargal", "Moved", "Gone"]);
}

#[test]
fn a_deletion_that_was_done_again_by_hand_is_not_recovered_onto_the_last_copy() {
    let [first, _, third] = three_books(Charset::Utf8);
    let mut opened = Opened::on(&[&first[..], &first, &third].concat());
    opened
        .batch
        .apply(vec![(RecordId(0), Change::Deleted)], Vec::new());
    let recovered = opened.crash();
    opened.save().unwrap();
    let mut again = Opened::read(&opened.path);
    assert_eq!(recovered.restore(&mut again).undeleted, 1);
    assert_eq!(titles(&again), ["Châtiments", "Bug-Jargal"]);
}

#[test]
fn work_that_was_saved_just_before_the_crash_is_not_added_twice() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    opened.retitle(1, "Odes");
    opened
        .batch
        .apply(Vec::new(), vec![Change::put(&book("4", "Cromwell"))]);
    let recovered = opened.crash();
    opened.save().unwrap();
    let mut again = Opened::read(&opened.path);
    recovered.restore(&mut again);
    assert_eq!(
        titles(&again),
        ["Châtiments", "Odes", "Bug-Jargal", "Cromwell"]
    );
}

#[test]
fn recovered_work_does_not_undo_a_later_correction_of_an_accent() {
    let mut opened = Opened::on(&iso(&book("1", "Chatiments"), Charset::Utf8));
    opened.retitle(0, "Chatiments, extraits");
    let recovered = opened.crash();
    fs::write(&opened.path, iso(&book("1", "Châtiments"), Charset::Utf8)).unwrap();
    let mut again = Opened::read(&opened.path);
    recovered.restore(&mut again);
    assert_eq!(titles(&again), ["Châtiments", "Chatiments, extraits"]);
}

#[test]
fn a_record_that_saving_respelled_is_still_found_by_its_recovery() {
    let mut opened = Opened::on(&three_books(Charset::Iso5426).concat());
    opened.retitle(1, "Été à 5 €");
    opened.save().unwrap();
    opened.retitle(1, "Odes");
    let mut again = Opened::read(&opened.path);
    opened.crash().restore(&mut again);
    assert_eq!(titles(&again), ["Châtiments", "Odes", "Bug-Jargal"]);
}

#[cfg(target_os = "linux")]
#[test]
fn recovery_finds_a_file_whose_name_is_not_unicode() {
    use std::os::unix::ffi::OsStrExt;
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let path = opened
        .folder
        .path()
        .join(std::ffi::OsStr::from_bytes(b"nouveaut\xE9s.mrc"));
    fs::rename(&opened.path, &path).unwrap();
    opened.batch = Opened::read(&path);
    opened.retitle(0, "Odes");
    assert_eq!(opened.crash().file, Some(path));
}

#[test]
fn a_record_converted_to_unimarc_declares_the_set_that_it_is_saved_in() {
    let intermarc = record(
        "LDR 00000n0#m#2200000###45a#\n001 FRBNF123456780000001\n245 1# $aLes |fées$fPerrault",
    );
    let mut opened = Opened::on(&iso(&intermarc, Charset::Iso5426));
    let proposal = opened
        .batch
        .now()
        .propose_unimarc(&Progress::default())
        .unwrap();
    opened.batch.apply(proposal.changes, Vec::new());
    let saved = read_all(&opened.save().unwrap()).remove(0).unwrap();
    assert_eq!(
        (
            saved.charset,
            &saved.record.value("100", 'a').unwrap()[26..30]
        ),
        (Some(Charset::Iso5426), "0103")
    );
}

#[test]
fn an_added_record_declares_the_set_that_it_is_exported_in() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let added = record(
        &BOOK
            .replace("frey50##", "frey0103")
            .replace("Folio", "Poésie"),
    );
    let ids = opened.batch.apply(Vec::new(), vec![Change::put(&added)]);
    let export = export::Export {
        encoding: export::Encoding::Keep,
        ..Default::default()
    };
    let path = beside(&opened.path, ".mrc");
    opened
        .batch
        .now()
        .export(&ids, export, Some(&path), &Progress::default())
        .unwrap();
    let written = read_all(&fs::read(path).unwrap()).remove(0).unwrap();
    assert_eq!(
        (
            written.charset,
            &written.record.value("100", 'a').unwrap()[26..30]
        ),
        (Some(Charset::Utf8), "50  ")
    );
}

#[test]
fn marc8_saved_in_utf8_says_so_in_its_leader() {
    let marc21 =
        record("LDR 00000nam##2200000###4500\n008 261221s1954\n100 1# $aCamus\n245 10 $aL'été");
    let mut opened = Opened::on(&iso(&marc21, Charset::Marc8));
    opened.batch.file.as_mut().unwrap().in_utf8 = true;
    assert_eq!(opened.save().unwrap()[9], b'a');
}

#[test]
fn a_record_that_would_be_read_back_in_another_set_is_named() {
    let mut opened = Opened::on(
        &[book("1", "Misérables"), book("2", "Été")]
            .map(|book| iso(&book, Charset::WINDOWS_1252))
            .concat(),
    );
    opened.retitle(1, "L'Âne");
    let (_, report) = opened
        .batch
        .now()
        .save(opened.batch.file.as_ref().unwrap(), &Progress::default())
        .unwrap();
    let is_misread = titles(&Opened::read(&opened.path))[1] != "L'Âne";
    assert_eq!(
        report.adjusted.iter().any(|(id, _)| *id == RecordId(1)),
        is_misread
    );
}

#[test]
fn records_are_counted_across_many_deletions_edits_and_additions() {
    let (one, put) = (
        iso(&record("001 1"), Charset::Utf8),
        Change::put(&record("001 2")),
    );
    let mut batch = Opened::on(&one.repeat(1_100)).batch;
    batch.apply(Vec::new(), vec![put.clone(); 600]);
    batch.apply(
        (0..1_700)
            .step_by(3)
            .map(|id| (RecordId(id), Change::Deleted))
            .collect(),
        Vec::new(),
    );
    batch.apply(
        (0..1_700)
            .step_by(7)
            .map(|id| (RecordId(id), put.clone()))
            .collect(),
        Vec::new(),
    );
    for _ in 0..3 {
        let now = batch.now();
        assert!(now.ids().enumerate().all(|(rank, id)| now.rank(id) == rank));
        assert_eq!(
            (now.count(), now.edited_count()),
            (now.ids().count(), now.edited().count())
        );
        batch.undo();
    }
}

#[test]
fn a_file_is_open_in_one_place_at_a_time() {
    let opened = Opened::on(&three_books(Charset::Utf8).concat());
    let lock = Lock::on_file(&opened.path, opened.folder.path());
    assert!(lock.is_some() && Lock::on_file(&opened.path, opened.folder.path()).is_none());
}

#[test]
fn the_index_searches_sorts_and_finds_duplicates() {
    let opened = Opened::on(&three_books(Charset::Utf8).concat());
    let (batch, ids) = (&opened.batch, |ids: &[usize]| {
        ids.iter().copied().map(RecordId).collect::<Vec<_>>()
    });
    let index = Index::build(batch.now().clone(), &Progress::default()).unwrap();
    let found = |text| {
        filter::select(
            batch.now().ids(),
            batch,
            &index,
            &Query::parse(text),
            &Filter::All,
        )
    };
    assert_eq!(
        [
            found("hugo CHATIM"),
            found("l'annee"),
            found("978-2-07-286201-4"),
            found("zola")
        ],
        [ids(&[0]), ids(&[1]), ids(&[0, 1, 2]), ids(&[])]
    );
    let mut sorted = found("");
    Sorting::default().sort(&mut sorted, &index, Order::Title);
    assert_eq!(sorted, ids(&[1, 2, 0]));
    assert_eq!(
        duplicates::find(&index, Likeness::Identifier),
        [ids(&[0, 1, 2])]
    );
    assert!(duplicates::find(&index, Likeness::TitleAuthorYear).is_empty());
}

#[test]
fn a_title_stays_text_in_a_table_and_in_a_page() {
    let opened = Opened::on(&iso(&book("1", "=1+1 <script>"), Charset::Utf8));
    let (snapshot, progress) = (opened.batch.now(), Progress::default());
    let table = snapshot.table(
        &[RecordId(0)],
        &[("Titre".into(), columns::Column::Title)],
        &progress,
    );
    assert_eq!(table.unwrap(), "\u{feff}Titre\r\n'=1+1 <script>\r\n");
    let page = snapshot
        .isbd_page(&[RecordId(0)], "<b>", &progress)
        .unwrap();
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script>") && !page.contains("<b>"));
}

proptest! {
    #![proptest_config(Config { cases: 32, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() })]

    #[test]
    fn undo_goes_back_through_every_state_and_redo_forward(steps in prop::collection::vec((0..3_u8, any::<prop::sample::Index>(), "\\PC{1,12}"), 1..12)) {
        let bytes = three_books(Charset::Utf8).concat();
        let mut opened = Opened::on(&bytes);
        let state = |batch: &Batch| batch.now().ids().map(|id| batch.now().record(id)).collect::<Vec<_>>();
        let mut states = vec![state(&opened.batch)];
        for (action, index, title) in steps {
            let ids: Vec<_> = opened.batch.now().ids().collect();
            match action {
                0 if ids.len() > 1 => drop(opened.batch.apply(vec![(*index.get(&ids), Change::Deleted)], Vec::new())),
                1 => opened.retitle(index.get(&ids).0, &title),
                _ => drop(opened.batch.apply(Vec::new(), vec![Change::put(&book("9", "Neuf"))])),
            }
            states.push(state(&opened.batch));
            prop_assert_eq!(opened.batch.now().count(), states[states.len() - 1].len());
        }
        states.dedup();
        for earlier in states.iter().rev().skip(1) {
            opened.batch.undo();
            prop_assert_eq!(&state(&opened.batch), earlier);
        }
        prop_assert!(opened.batch.changed().is_empty() && opened.save().unwrap() == bytes);
        for later in &states[1..] {
            opened.batch.redo();
            prop_assert_eq!(&state(&opened.batch), later);
        }
    }

    /// Each edit is a record, then the 001 and the ISBN that it gets; with none, it is deleted.
    #[test]
    fn an_index_that_follows_changes_is_the_one_built_afresh(steps in prop::collection::vec(prop::collection::vec((0..4_usize, prop::option::weighted(0.95, (1..4_u8, 0..3_usize))), 1..6), 8..20)) {
        const ISBNS: [&str; 3] = ["978-2-07-286201-4", "978-2-07-036373-5", "978-2-07-036373-0"];
        let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
        let checker = Checker { profile: crate::rules::Profile::named("unimarc").unwrap().into(), dismissals: Default::default() };
        let afresh = |batch: &Batch| {
            let mut index = Index::build(batch.now().clone(), &Progress::default()).unwrap();
            index.add(index.checking(checker.clone())(&Progress::default()).unwrap());
            index
        };
        let content = |index: &Index| format!("{:?} {:?}", index.iter().collect::<Vec<_>>(), index.keys().collect::<Vec<_>>());
        let mut index = afresh(&opened.batch);
        for edits in steps {
            for (id, keys) in edits {
                let made = keys.map(|(number, isbn)| record(&BOOK.replace("pave-1", &number.to_string()).replace(ISBNS[0], ISBNS[isbn])));
                match (opened.batch.now().holds(RecordId(id)), made.as_ref().map(Change::put)) {
                    (true, change) => opened.batch.apply(vec![(RecordId(id), change.unwrap_or(Change::Deleted))], Vec::new()),
                    (false, change) => opened.batch.apply(Vec::new(), change.into_iter().collect()),
                };
            }
            let now = opened.batch.now();
            index.apply(index.updating(now.clone(), index.changed(now), checker.clone())(&Progress::default()).unwrap());
            prop_assert_eq!(content(&index), content(&afresh(&opened.batch)));
        }
    }
}

#[test]
fn a_repeated_identifier_is_flagged_on_both_records_for_as_long_as_it_lasts() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let profile = crate::rules::Profile::named("unimarc").unwrap().into();
    let checker = Checker {
        profile,
        dismissals: Default::default(),
    };
    let mut index = Index::build(opened.batch.now().clone(), &Progress::default()).unwrap();
    let late = index.checking(checker.clone());
    let flagged = |index: &Index, rule| -> Vec<_> {
        let has = |summary: &Summary| {
            summary
                .flags
                .iter()
                .any(|flag| flag.rule == RuleKey::of(rule))
        };
        index
            .iter()
            .filter(|(_, summary)| has(summary))
            .map(|(id, _)| id.0)
            .collect()
    };
    let mut rename = |index: &mut Index, id: &str| {
        opened
            .batch
            .edit(RecordId(2), &book(id, "Bug-Jargal"), None);
        let now = opened.batch.now();
        let update = index.update(now.clone(), index.changed(now), &checker);
        index.apply(update.unwrap());
    };
    rename(&mut index, "1");
    // Findings made before the edit arrive after it.
    index.add(late(&Progress::default()).unwrap());
    assert_eq!(
        (
            flagged(&index, "record-id-repeated"),
            flagged(&index, "isbn-repeated")
        ),
        (vec![0, 2], vec![0, 1])
    );
    rename(&mut index, "4");
    assert_eq!(
        (
            flagged(&index, "record-id-repeated"),
            flagged(&index, "isbn-repeated")
        ),
        (vec![], vec![0, 1, 2])
    );
}

#[test]
fn a_sorted_list_follows_an_edit_and_keeps_to_the_records_asked_for() {
    let mut opened = Opened::on(&three_books(Charset::Utf8).concat());
    let mut index = Index::build(opened.batch.now().clone(), &Progress::default()).unwrap();
    let sorted = |sorting: &mut Sorting, index: &Index, ids: &[usize]| -> Vec<_> {
        let mut ids = ids.iter().copied().map(RecordId).collect();
        sorting.sort(&mut ids, index, Order::Title);
        ids.into_iter().map(|id| id.0).collect()
    };
    let mut sorting = Sorting::default();
    assert_eq!(sorted(&mut sorting, &index, &[0, 2, 7]), [2, 0, 7]);
    opened.retitle(1, "Burgraves");
    let checker = Checker {
        profile: Default::default(),
        dismissals: Default::default(),
    };
    let update = index.update(opened.batch.now().clone(), vec![RecordId(1)], &checker);
    index.apply(update.unwrap());
    sorting.forget(&[RecordId(1)]);
    assert_eq!(sorted(&mut sorting, &index, &[0, 1, 2]), [2, 1, 0]);
}
