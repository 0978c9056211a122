//! Seeded keys, pastes and commands in every view. `PAVE_SEEDS=3..200` tries other seeds than those that are kept.

use Command::*;

use super::*;
use crate::form::{Part, View};
use crate::gui::request::Request;
use crate::i18n::t;
use crate::recipe::cells::Rows;
use crate::testing::{BOOK, FRANCE, HUGO};

const STEPS: u64 = 100;
/// The view under test is gone back to this often.
const STAY: u64 = 20;
/// These end the document or its history, change what other tests see, or could reach a server.
const LEFT_OUT: [Command; 7] = [Quit, Close, Reread, Recover, Commands, Settings, Sources];
/// These only show the record another way.
#[rustfmt::skip]
const LOOKING: [Command; 12] = [
    ToggleFields, ToggleTable, ToggleRows, ToggleSubfields, SortColumn, NextRecord, PreviousRecord, NextSection,
    NextFinding, OpenList, CopyField, Report,
];
/// Two commands in three are drawn from these.
#[rustfmt::skip]
const FREQUENT: [Command; 22] = [
    Undo, Undo, Redo, Save, NextRecord, NextSection, NextSection, NextFinding, Fix, AcceptOffer, AddElement, AddItem,
    RepeatRow, RepeatField, MoveUp, MoveDown, RemoveRow, RemoveField, OpenList, ToggleSubfields, ChangeKind, SortColumn,
];
#[rustfmt::skip]
const KEYS: [Key; 16] = [
    Key::Tab, Key::Tab, Key::Enter, Key::Enter, Key::Escape, Key::Space, Key::Backspace, Key::Delete, Key::Home,
    Key::End, Key::ArrowDown, Key::ArrowDown, Key::ArrowUp, Key::ArrowLeft, Key::ArrowRight, Key::PageDown,
];
const MODIFIERS: [Modifiers; 5] = [
    Modifiers::NONE,
    Modifiers::NONE,
    Modifiers::NONE,
    Modifiers::SHIFT,
    Modifiers::COMMAND,
];
#[rustfmt::skip]
const TEXTS: [&str; 16] = [
    "é", "Les ", "2", "seuil", "+214 ", "\t\t\tfr", "$", "$aب", " -- ", ", É (1", " | ", "@", "{", "70", "995$k", "9782070368228",
];
const PASTES: [&str; 5] = [
    "e\u{301}té",
    "R HUG\tBD\r\nB\r\n",
    "606 ## $aMer$2rameau",
    "1\n2\n3",
    BOOK,
];
const MORE_FIELDS: &str = "606 ## $3027$aEnfance$3028$yFrance$2rameau\n608 ## $aRomans$2CNLJ$kAvis\n\
    702 #1 $aRe\u{301}mi$bLuc$4730\n995 ## $f1$kR 10$bCEN\n995 ## $f2$kR 9$bBUS";

fn books() -> Vec<String> {
    let book = |id| BOOK.replace("pave-1", id).replace("[Paris]", "[S.l.]");
    vec![
        format!("{}\n{MORE_FIELDS}", book("1").trim_end()),
        book("2"),
        "001 3\n200 1# $aMythologies\n210 ## $cSeuil$d1957\n215 ## $a267 p.\n995 ## $f4".to_owned(),
    ]
}

fn authorities() -> Vec<String> {
    vec![HUGO.to_owned(), FRANCE.to_owned()]
}

fn seeds() -> std::ops::Range<u64> {
    let asked = std::env::var("PAVE_SEEDS").unwrap_or_else(|_| "0..1".to_owned());
    let (start, end) = asked.split_once("..").unwrap();
    start.parse().unwrap()..end.parse().unwrap()
}

/// Makes the same choices from the same start.
struct Dice(u64);

impl Dice {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        self.0 = xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes());
        among[self.0 as usize % among.len()]
    }
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Command(Command),
    Key(Modifiers, Key),
    Text(&'static str),
    Paste(&'static str),
}

impl Window {
    fn perform(&mut self, command: Command) {
        self.actions().perform(command);
        self.settle();
    }

    fn look(&mut self, command: Command) {
        self.actions().commit_entry();
        self.settle();
        let earlier = self.document().batch().now().clone();
        if self.tab().dialogs.is_empty() {
            self.perform(command);
        }
        assert_eq!(self.document().batch().now().differing(&earlier).len(), 0);
    }

    fn close_dialogs(&mut self) {
        while !self.tab().dialogs.is_empty() {
            self.actions().close_dialog();
            self.settle();
        }
    }

    fn show_view(&mut self, view: View) {
        if self.document().table().is_some() {
            self.perform(ToggleTable);
        }
        if self.document().view() != view {
            self.perform(ToggleFields);
        }
        self.press(Key::Enter);
    }

    fn show_table(&mut self, rows: Rows) {
        if self.document().table().is_none() {
            self.perform(ToggleTable);
        }
        if self
            .document()
            .table()
            .is_some_and(|table| table.rows != rows)
        {
            self.perform(ToggleRows);
        }
    }

    fn next_step(&mut self, dice: &mut Dice) -> Step {
        let is_in_dialog = !self.tab().dialogs.is_empty();
        let workspace = &self.state().workspace;
        let is_allowed = |command: &Command| {
            !LEFT_OUT.contains(command) && command.is_possible(workspace, workspace.active())
        };
        let all: Vec<_> = Command::all().filter(is_allowed).collect();
        let frequent: Vec<_> = FREQUENT
            .into_iter()
            .filter(is_allowed)
            .chain([New])
            .collect();
        let key = Step::Key(dice.pick(&MODIFIERS), dice.pick(&KEYS));
        let text = Step::Text(dice.pick(&TEXTS));
        let commands = if is_in_dialog {
            [Key::Enter, Key::Tab, Key::Escape].map(|key| Step::Key(Modifiers::NONE, key))
        } else {
            [&all, &frequent, &frequent].map(|among| Step::Command(dice.pick(among)))
        };
        let paste = Step::Paste(dice.pick(&PASTES));
        dice.pick(&[&commands[..], &[key, key, key, text, text, text, paste]].concat())
    }

    fn take_step(&mut self, step: Step) {
        let earlier = self.document().batch().now().clone();
        let shown = self.document().current();
        let document = self.document().id();
        let had_dialog = !self.tab().dialogs.is_empty();
        match step {
            Step::Command(command) if LOOKING.contains(&command) => self.look(command),
            Step::Command(command) => self.perform(command),
            Step::Key(modifiers, key) => _ = self.press_with(modifiers, key),
            Step::Text(text) => _ = self.write(text),
            Step::Paste(text) => _ = self.send([Event::Paste(text.to_owned())]),
        }
        // A typed path would lead out of the test's folder.
        let is_out_of_bounds =
            |title: String| LEFT_OUT.iter().any(|command| command.title() == title);
        if let Some(open) = self.tab().dialogs.last()
            && (is_out_of_bounds(open.dialog.title()) || self.shows(&t!("path-prompt")))
        {
            self.close_dialogs();
        }
        if matches!(step, Step::Text(_)) && !had_dialog && self.document().id() == document {
            let changed = self.document().batch().now().differing(&earlier);
            let in_sight = [shown, self.document().current()];
            assert!(changed.iter().all(|id| in_sight.contains(&Some(*id))));
        }
    }

    fn assert_views_show_what_is_stored(&mut self) {
        assert!(
            self.state()
                .workspace
                .settings()
                .sources
                .turned_on()
                .next()
                .is_none()
        );
        let document = self.document();
        let now = document.batch().now();
        assert!(document.list().selection.iter().all(|&id| now.holds(id)));
        assert_eq!(document.list().total, now.ids().count());
        assert_eq!(document.batch().unsaved(), document.batch().changed().len());
        if let Some(editor) = document.editor() {
            assert_eq!(now.record(editor.id).as_ref(), Some(editor.record()));
            if let Some(text) = &editor.tagged {
                assert_eq!(text.record().fields, editor.record().fields);
            }
        }
        assert!(document.table().is_some() || self.tab().table.grid.entry.is_none());
        if let Some(table) = document.table() {
            assert_eq!(document.focus(), None, "keys would act out of sight");
            for line in &table.lines {
                assert!(
                    line.row(table.rows, &now.record(line.id).unwrap())
                        .is_some()
                );
            }
        }
    }
}

/// After each step, what is shown is what is stored. After the last, undoing everything gives the file back.
fn press_at_random(records: &[String], go_to_view: fn(&mut Window)) {
    let records: Vec<_> = records.iter().map(String::as_str).collect();
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    for seed in seeds() {
        let mut dice = Dice(xxhash_rust::xxh3::xxh3_64_with_seed(test.as_bytes(), seed));
        let mut window = Window::on_records(&records);
        let before = window.bytes("lot.mrc");
        let document = window.document().id();
        let come_back = |window: &mut Window| {
            window.close_dialogs();
            window
                .state()
                .on(document)
                .unwrap()
                .apply(Request::Activate);
            window.settle();
            window.close_dialogs();
        };
        for rank in 0..STEPS {
            if rank % STAY == 0 {
                come_back(&mut window);
                go_to_view(&mut window);
            }
            let step = window.next_step(&mut dice);
            // Shown only if the test fails.
            eprintln!("seed {seed}, step {rank}: {step:?}");
            window.take_step(step);
            window.assert_views_show_what_is_stored();
        }
        come_back(&mut window);
        window.press(Key::Escape).close_dialogs();
        window.actions().commit_entry();
        window.settle();
        window.close_dialogs();
        for _ in 0..10 * STEPS {
            window.actions().perform(Undo);
        }
        window.settle();
        window.perform(Save);
        assert!(window.bytes("lot.mrc") == before, "seed {seed}");
    }
}

#[test]
fn in_the_form() {
    press_at_random(&books(), |window| window.show_view(View::Forms));
}

#[test]
fn among_the_names_and_subjects() {
    press_at_random(&books(), |window| {
        window.show_view(View::Forms);
        let stops = window
            .document()
            .editor()
            .map_or(&[][..], |editor| &editor.stops);
        let line = stops.iter().rfind(|cell| cell.part == Part::Line).copied();
        window.actions().go_to(line);
        window.settle();
    });
}

#[test]
fn among_the_items() {
    press_at_random(&books(), |window| {
        window.show_view(View::Forms);
        window.perform(AddItem);
    });
}

#[test]
fn in_the_fields_view() {
    press_at_random(&books(), |window| window.show_view(View::Fields));
}

#[test]
fn in_the_table_of_records() {
    press_at_random(&books(), |window| window.show_table(Rows::Records));
}

#[test]
fn in_the_table_of_items() {
    press_at_random(&books(), |window| window.show_table(Rows::Items));
}

#[test]
fn in_authority_records() {
    press_at_random(&authorities(), |window| window.show_view(View::Forms));
}
