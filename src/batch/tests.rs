//! An open batch, from the file and back to it.

mod charsets;
mod crashes;
mod indexing;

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
    let progress = Progress::default();
    let file = opened.batch.file.clone().unwrap();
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
    let proposal = crate::operations::propose_recipe(
        &opened.batch.revision(),
        &ids,
        &recipe.compile().unwrap(),
        &Progress::default(),
    )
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
fn records_are_counted_across_many_deletions_edits_and_additions() {
    let one = iso(&record("001 1"), Charset::Utf8);
    let put = Change::put(&record("001 2"));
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
fn a_title_stays_text_in_a_table_and_in_a_page() {
    let opened = Opened::on(&iso(&book("1", "=1+1 <script>"), Charset::Utf8));
    let snapshot = opened.batch.now();
    let progress = Progress::default();
    let shape = crate::report::tables::TableShape {
        columns: vec![columns::Column::Title],
        rows: Default::default(),
    };
    let format = crate::sheet::SheetFormat::Csv;
    let table = snapshot.table(&[RecordId(0)], &shape, format, &progress);
    assert_eq!(
        table.unwrap().unwrap(),
        "\u{feff}Title\r\n'=1+1 <script>\r\n".as_bytes()
    );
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
                0 if ids.len() > 1 => { opened.batch.apply(vec![(*index.get(&ids), Change::Deleted)], Vec::new()); }
                1 => opened.retitle(index.get(&ids).0, &title),
                _ => { opened.batch.apply(Vec::new(), vec![Change::put(&book("9", "Neuf"))]); }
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
            let mut index = Index::build(batch.now().clone(), &crate::rules::Profile::default(), &Progress::default()).unwrap();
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
