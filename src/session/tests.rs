//! Documents and their jobs, with no window.

use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use tempfile::TempDir;

use super::jobs::{Jobs, Mode};
use super::list::Narrowing;
use super::{Document, DocumentId, RecordSet, Selecting, Transaction, Workspace};
use crate::batch::recovery::Recovered;
use crate::batch::{Batch, Change, RecordId, load};
use crate::folders::Folders;
use crate::form::{Cell, Part};
use crate::index::filter::Filter;
use crate::job::{Job, Poll, Progress};
use crate::operations::{self, Proposal};
use crate::rules::{Place, Profile};
use crate::testing::{BOOK, record};

const LONG: Duration = Duration::from_secs(60);

struct Desk {
    workspace: Workspace,
    home: TempDir,
}

fn book(number: usize, title: &str) -> String {
    BOOK.replace("pave-1", &number.to_string())
        .replace("{U+0098}Les {U+009C}contemplations", title)
        .replace("010 ## $a978-2-07-286201-4$bbr.$d4,90 EUR\n", "")
}

fn read(path: &std::path::Path) -> Batch {
    load(path, None, &Progress::default())
        .unwrap()
        .unwrap()
        .into()
}

impl Desk {
    fn new() -> Self {
        let home = tempfile::tempdir().unwrap();
        Self {
            workspace: Workspace::new(Folders::under(home.path()), Arc::new(|| {})),
            home,
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// A new document on a file of books with these titles.
    fn open(&mut self, name: &str, titles: &[&str]) -> DocumentId {
        let books: Vec<_> = titles
            .iter()
            .enumerate()
            .map(|(rank, title)| book(rank, title))
            .collect();
        std::fs::write(self.path(name), books.join("\n")).unwrap();
        let batch = read(&self.path(name));
        let id = self.workspace.add_document();
        self.workspace.document_mut(id).open(batch, None);
        self.at_rest(id);
        id
    }

    /// The document, once its indexing and searching are over.
    fn at_rest(&mut self, id: DocumentId) -> &mut Document {
        let document = self.workspace.document_mut(id);
        while document.progress().is_some() {
            document.poll(LONG);
        }
        document
    }

    /// Ends with no word, and gives the work that the next start would offer.
    fn crash(self) -> (Vec<Recovered>, TempDir) {
        let data = self.workspace.folders.data.clone();
        drop(self.workspace);
        (
            Recovered::find(&data)
                .into_iter()
                .map(Result::unwrap)
                .collect(),
            self.home,
        )
    }
}

fn title_cell(document: &Document) -> Cell {
    let editor = document.editor().unwrap();
    let (path, _) = editor.record().located("200", 'a').next().unwrap();
    editor
        .draft
        .cell_at(Place::Value(path), &editor.bound)
        .unwrap()
}

fn retitle(document: &mut Document, title: &str) {
    let cell = title_cell(document);
    document.set_focus(cell);
    document.type_in(cell, title);
    document.commit_entry();
}

/// As the list shows them, from the index.
fn listed(document: &Document) -> Vec<String> {
    document
        .list()
        .visible
        .iter()
        .map(|&id| document.index().get(id).unwrap().title().to_owned())
        .collect()
}

fn titles(batch: &Batch) -> Vec<String> {
    let title = |id| {
        batch
            .now()
            .record(id)
            .unwrap()
            .value("200", 'a')
            .unwrap()
            .to_owned()
    };
    batch.now().ids().map(title).collect()
}

#[test]
fn typing_reaches_the_batch_the_index_and_the_isbd_and_is_undone_as_one_step() {
    let mut desk = Desk::new();
    let id = desk.open("a.txt", &["Nana", "Germinal"]);
    let document = desk.at_rest(id);
    let cell = title_cell(document);
    for text in ["Nana ", "Nana I", "Nana II"] {
        document.type_in(cell, text);
    }
    assert_eq!(titles(document.batch()), ["Nana II", "Germinal"]);
    assert_eq!(listed(document), ["Nana II", "Germinal"]);
    assert!(
        document
            .editor()
            .unwrap()
            .isbd
            .as_ref()
            .unwrap()
            .text()
            .contains("Nana II / Victor Hugo")
    );

    document.select(RecordId(1), Selecting::Alone);
    assert_eq!(document.apply(Transaction::Undo), Ok(vec![RecordId(0)]));
    assert_eq!(listed(document), ["Nana", "Germinal"]);
    assert_eq!(
        document.editor().unwrap().record(),
        &record(&book(0, "Nana"))
    );
    assert_eq!(document.batch().unsaved(), 0);

    document.apply(Transaction::Redo).unwrap();
    assert_eq!(listed(document), ["Nana II", "Germinal"]);
}

#[test]
fn a_long_record_is_checked_at_the_pause_and_a_fix_from_before_the_typing_is_refused() {
    let mut desk = Desk::new();
    let id = desk.open("lot.txt", &["Alcools"]);
    let document = desk.at_rest(id);
    let items = "930 ## $aMagasin\n".repeat(300);
    let long = record(&format!("{}{items}", book(1, "Alcools  et poèmes")));
    document.apply(Transaction::Replace(long)).unwrap();
    let double_space = |document: &Document| {
        let mut findings = document.editor().unwrap().findings.iter();
        let placed = findings.find(|placed| placed.finding.rule == "double-space");
        placed.map(|placed| placed.finding.clone())
    };
    let earlier = double_space(document).unwrap();
    let cell = title_cell(document);
    document.type_in(cell, "Alcools  et poèmes épars");
    assert_eq!(titles(document.batch()), ["Alcools  et poèmes épars"]);
    assert_eq!(double_space(document), Some(earlier.clone()));
    assert_eq!(document.fix(&earlier), Ok(false));

    document.type_in(cell, "Calligrammes");
    document.pause_typing();
    assert_eq!(double_space(document), None);
    assert_eq!(listed(document), ["Calligrammes"]);
}

#[test]
fn deleting_shows_the_next_record_and_adding_one_widens_the_list() {
    let mut desk = Desk::new();
    let id = desk.open("a.txt", &["Nana", "Germinal", "Pot-Bouille"]);
    let document = desk.at_rest(id);
    document.select(RecordId(1), Selecting::Range);
    document
        .apply(Transaction::Delete(document.ids_in(RecordSet::Selected)))
        .unwrap();
    assert_eq!(document.current(), Some(RecordId(2)));
    document.narrow(Narrowing::Search("bouille".into()));
    document
        .apply(Transaction::Add(record(&book(9, "Paris")), None))
        .unwrap();
    assert_eq!(listed(document), ["Pot-Bouille", "Paris"]);
    assert_eq!(document.editor().unwrap().id, RecordId(3));
}

#[test]
fn the_totals_follow_a_change_to_many_records_and_its_undoing() {
    let mut desk = Desk::new();
    let titles: Vec<_> = (0..200)
        .map(|rank| if rank < 60 { "Nana Ã©dition" } else { "Nana" })
        .collect();
    let id = desk.open("a.txt", &titles);
    let document = desk.at_rest(id);
    document.narrow(Narrowing::Filter(Filter::ToReview));
    assert_eq!(document.totals().to_review, 60);
    let ids = document.ids_in(RecordSet::All);
    let base = document.batch().revision();
    let proposal =
        operations::propose_fixes(&base, &ids, None, document.checker(), &Progress::default())
            .unwrap();
    assert_eq!(
        document
            .apply(Transaction::Proposal(Box::new(proposal)))
            .unwrap()
            .len(),
        60
    );
    let document = desk.at_rest(id);
    assert_eq!(
        [document.totals().to_review, document.list().visible.len()],
        [0, 0]
    );
    document.apply(Transaction::Undo).unwrap();
    let document = desk.at_rest(id);
    assert_eq!(
        [document.totals().to_review, document.list().visible.len()],
        [60, 60]
    );
}

#[test]
fn a_proposal_is_refused_once_the_batch_has_changed_unless_it_only_adds() {
    let mut desk = Desk::new();
    let id = desk.open("a.txt", &["Nana"]);
    let document = desk.at_rest(id);
    let base = document.batch().revision();
    let changing = Proposal {
        changes: vec![(RecordId(0), Change::put(&record(&book(0, "Autre"))))],
        ..Proposal::based_on(&base)
    };
    let adding = Proposal {
        added: vec![Change::put(&record(&book(1, "Paris")))],
        ..Proposal::based_on(&base)
    };
    retitle(document, "Nana II");
    assert_eq!(
        document
            .apply(Transaction::Proposal(Box::new(changing)))
            .unwrap_err()
            .id,
        "proposal-stale"
    );
    assert_eq!(
        document.apply(Transaction::Proposal(Box::new(adding))),
        Ok(vec![RecordId(1)])
    );
    assert_eq!(listed(document), ["Nana II", "Paris"]);
}

#[test]
fn each_document_has_its_own_history_lock_and_recovery_file() {
    let mut desk = Desk::new();
    let ids = ["a.txt", "b.txt", "c.txt"].map(|name| desk.open(name, &["Nana"]));
    for (id, title) in ids.into_iter().zip(["Un", "Deux", "Trois"]) {
        retitle(desk.at_rest(id), title);
        assert!(!desk.at_rest(id).is_open_elsewhere());
    }
    desk.at_rest(ids[0]).apply(Transaction::Undo).unwrap();
    assert_eq!(listed(desk.at_rest(ids[1])), ["Deux"]);
    retitle(desk.at_rest(ids[0]), "Quatre");
    assert_eq!(desk.workspace.holder_of(&desk.path("b.txt")), Some(ids[1]));
    let again = desk.open("b.txt", &["Nana"]);
    assert!(desk.at_rest(again).is_open_elsewhere());

    desk.workspace.close(ids[2]);
    let (found, _home) = desk.crash();
    let restore = |recovered: Recovered| {
        let mut batch = read(recovered.file.as_ref().unwrap());
        recovered.restore(&mut batch);
        titles(&batch).concat()
    };
    assert_eq!(
        found.into_iter().map(restore).collect::<Vec<_>>(),
        ["Deux", "Quatre"]
    );
}

#[test]
fn a_damaged_line_of_a_recovery_file_is_counted_and_costs_no_other() {
    let mut desk = Desk::new();
    let id = desk.open("lot.txt", &["Alcools"]);
    let path = desk.path("lot.txt");
    retitle(desk.at_rest(id), "Calligrammes");
    let (found, home) = desk.crash();
    drop(found);
    let data = Folders::under(home.path()).data;
    let files = data.join("recovery").read_dir().unwrap();
    let mut files = files.map(|file| file.unwrap().path());
    let file = files
        .find(|file| file.extension().unwrap() == "jsonl")
        .unwrap();
    let text = std::fs::read_to_string(&file).unwrap();
    let damaged = text.replacen('\n', "\n{\"entry\":7,\"rec\n", 1) + "{\"cut by the crash";
    std::fs::write(&file, damaged).unwrap();

    let mut batch = read(&path);
    let recovered = Recovered::find(&data).remove(0).unwrap();
    assert_eq!(recovered.restore(&mut batch).unread, 1);
    assert_eq!(titles(&batch), ["Calligrammes"]);
}

#[test]
fn saving_leaves_nothing_to_recover() {
    let mut desk = Desk::new();
    let id = desk.open("a.txt", &["Nana"]);
    let document = desk.at_rest(id);
    retitle(document, "Nana II");
    let snapshot = document.batch().now().clone();
    let (file, _) = snapshot
        .save(
            document.batch().file.as_ref().unwrap(),
            &Progress::default(),
        )
        .unwrap();
    document.apply(Transaction::Saved(snapshot, file)).unwrap();
    let (found, home) = desk.crash();
    assert!(found.is_empty());
    assert_eq!(titles(&read(&home.path().join("a.txt"))), ["Nana II"]);
}

#[test]
fn a_profile_holds_for_every_document() {
    let mut desk = Desk::new();
    let ids = ["a.txt", "b.txt"].map(|name| desk.open(name, &["Nana"]));
    for id in ids {
        let unclosed = record(&book(0, "Nana").replace("1 volume", "(1 volume"));
        desk.at_rest(id)
            .apply(Transaction::Replace(unclosed))
            .unwrap();
    }
    assert_eq!(ids.map(|id| desk.at_rest(id).totals().to_review), [1, 1]);
    desk.workspace
        .use_profile(Profile::named("unimarc").unwrap());
    assert_eq!(ids.map(|id| desk.at_rest(id).totals().to_review), [0, 0]);
}

#[test]
fn closing_a_document_leaves_its_neighbour_active_and_never_leaves_none() {
    let mut workspace = Desk::new().workspace;
    let first = workspace.active().id();
    let second = workspace.add_document();
    let third = workspace.add_document();
    workspace.activate(second);
    assert_eq!(
        [workspace.neighbour(1), workspace.neighbour(-2)],
        [third, third]
    );
    workspace.close(first);
    assert_eq!(workspace.active().id(), second);
    workspace.close(second);
    assert_eq!(workspace.active().id(), third);
    workspace.close(third);
    assert!(!workspace.holds(third) && !workspace.active().is_in_use());
}

#[test]
fn jobs_run_side_by_side_hand_over_parts_and_are_cancelled_one_by_one() {
    let mut workspace = Desk::new().workspace;
    let documents = [workspace.active().id(), workspace.add_document()];
    let mut jobs = Jobs::default();
    let mut gates = Vec::new();
    let [one, other] = documents.map(|document| {
        let (gate, opened) = mpsc::channel::<()>();
        gates.push(gate);
        let job = Job::spawn_in_parts(&workspace.waker, move |progress, deliver| {
            deliver(1);
            opened.recv().ok()?;
            (!progress.is_cancelled()).then_some(2)
        });
        let mode = if document == documents[0] {
            Mode::Blocking
        } else {
            Mode::Background
        };
        jobs.add(document, String::new(), mode, job, |number| number * 10)
    });
    assert_eq!(jobs.poll(other, LONG), Some((documents[1], Poll::Part(10))));
    assert_eq!(jobs.poll(one, LONG), Some((documents[0], Poll::Part(10))));
    assert_eq!(jobs.poll(one, Duration::ZERO), None);
    assert_eq!(
        documents.map(|document| jobs.blocking(document).is_some()),
        [true, false]
    );
    jobs.cancel(one);
    for gate in gates {
        gate.send(()).unwrap();
    }
    assert_eq!(jobs.poll(one, LONG), Some((documents[0], Poll::Cancelled)));
    assert_eq!(jobs.poll(other, LONG), Some((documents[1], Poll::Done(20))));
    assert_eq!(jobs.all().count(), 0);
}

#[test]
fn a_finding_on_coded_data_sits_on_the_row_of_its_position() {
    let mut desk = Desk::new();
    let wrong_audience = BOOK.replace("m##y0", "q##y0");
    std::fs::write(desk.path("a.txt"), wrong_audience).unwrap();
    let id = desk.workspace.add_document();
    let batch = read(&desk.path("a.txt"));
    desk.workspace.document_mut(id).open(batch, None);
    let editor = desk.at_rest(id).editor().unwrap();
    let starts: Vec<usize> = editor
        .findings
        .iter()
        .filter_map(|placed| match placed.cell?.part {
            Part::Position { start, .. } => Some(start),
            _ => None,
        })
        .collect();
    assert_eq!(starts, [17]);
}
