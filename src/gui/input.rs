//! Hands keys to the window in the order and at the pace that keeps each letter in the row it was meant for.
//!
//! A quick typist, or a barcode scanner, sends "Paris", Tab and "Gallimard" within one frame.

use std::collections::VecDeque;

use egui::{Context, Event, Key, Modifiers, RawInput, Ui};

#[derive(Default)]
pub struct Pacer {
    waiting: VecDeque<Event>,
    /// Frames that must pass without keys, while the cursor settles where a key sent it.
    pub pause: u8,
    /// Long work is under way: keys wait for its end.
    pub busy: bool,
}

impl Pacer {
    /// Takes the line that waits next, with its Enter, if it is whole and `is_wanted`.
    pub fn take_line(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<String> {
        let end = self.waiting.iter().position(moves_the_cursor)?;
        let mut line = String::new();
        for event in self.waiting.range(..end) {
            match event {
                Event::Text(text) => line += text,
                Event::Key {
                    key: Key::Backspace | Key::Delete | Key::ArrowLeft | Key::Home,
                    ..
                } => return None,
                _ => {}
            }
        }
        let is_ended = matches!(&self.waiting[end], Event::Key { key: Key::Enter, modifiers, .. } if modifiers.is_none());
        if !is_ended || !is_wanted(&line) {
            return None;
        }
        self.waiting.drain(..=end);
        Some(line)
    }

    /// Keys typed during long work were not meant for the dialog that it ends in, nor for another tab.
    pub fn forget_keys(&mut self) {
        if self.busy {
            self.waiting.clear();
        }
    }
}

fn moves_the_cursor(event: &Event) -> bool {
    let Event::Key {
        key,
        pressed: true,
        modifiers,
        ..
    } = event
    else {
        return is_click(event) || matches!(event, Event::Paste(_));
    };
    let is_function = (Key::F1..=Key::F12).contains(key);
    is_function
        || modifiers.command
        || modifiers.alt
        || matches!(
            key,
            Key::Tab
                | Key::Enter
                | Key::Escape
                | Key::ArrowUp
                | Key::ArrowDown
                | Key::PageUp
                | Key::PageDown
        )
}

/// Escape cancels the job that a tab waits for, and Ctrl+Tab goes to another tab.
fn leaves_a_job(event: &Event) -> bool {
    match event {
        Event::Key {
            key: Key::Escape, ..
        } => true,
        Event::Key {
            key: Key::Tab,
            modifiers,
            ..
        } => modifiers.command,
        _ => false,
    }
}

fn is_click(event: &Event) -> bool {
    matches!(event, Event::PointerButton { .. })
}

fn is_typed(event: &Event) -> bool {
    matches!(
        event,
        Event::Key { .. }
            | Event::Text(_)
            | Event::Ime(_)
            | Event::Paste(_)
            | Event::Copy
            | Event::Cut
    )
}

impl egui::Plugin for Pacer {
    fn debug_name(&self) -> &'static str {
        "key pacer"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        self.waiting.retain(|event| !(self.busy && is_click(event)));
        // A click takes the keyboard from its cell, so it waits for the letters typed before it.
        let is_text =
            |event: &Event| matches!(event, Event::Text(_) | Event::Ime(_) | Event::Paste(_));
        let mut holds_clicks = self
            .waiting
            .iter()
            .any(|event| is_text(event) || is_click(event));
        let waits = |event: &mut Event| {
            holds_clicks |= is_text(event);
            if self.busy {
                is_typed(event) && !leaves_a_job(event)
            } else {
                is_typed(event) || (holds_clicks && is_click(event))
            }
        };
        for event in input.events.extract_if(.., waits) {
            // A key held down must not pile up and go on acting once it is let go.
            if !(moves_the_cursor(&event)
                && matches!(event, Event::Key { .. })
                && self.waiting.back() == Some(&event))
            {
                self.waiting.push_back(event);
            }
        }
        if self.busy || self.pause > 0 {
            self.pause = self.pause.saturating_sub(1);
            return;
        }
        // Letters go together up to the next key that moves the cursor. That one goes alone, and a frame passes.
        let count = match self.waiting.iter().position(moves_the_cursor) {
            Some(0) => {
                self.pause = 1;
                1
            }
            Some(letters) => letters,
            None => self.waiting.len(),
        };
        input.events.extend(self.waiting.drain(..count));
    }

    fn on_end_pass(&mut self, ui: &mut Ui) {
        if !self.busy && (self.pause > 0 || !self.waiting.is_empty()) {
            ui.ctx().request_repaint();
        }
    }
}

/// Takes a key press that has exactly these modifiers. AltGr, which Windows reports as Ctrl+Alt, matches none of ours.
pub fn take(context: &Context, modifiers: Modifiers, key: Key) -> bool {
    let is_it = |event: &Event| match event {
        Event::Key {
            key: found,
            pressed: true,
            modifiers: held,
            ..
        } => *found == key && held.matches_exact(modifiers),
        _ => false,
    };
    let taken = context
        .input_mut(|input| {
            input
                .events
                .iter()
                .position(is_it)
                .map(|index| input.events.remove(index))
        })
        .is_some();
    if taken {
        // egui has already planned to move the focus on Tab and the arrows.
        context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
    taken
}

/// egui's entries erase text on Ctrl+H, K, U and W, as a Unix terminal does. No cataloguer expects that.
pub fn drop_erasing_keys(context: &Context) {
    let erases = |event: &Event| match event {
        Event::Key {
            key: Key::H | Key::K | Key::U | Key::W,
            modifiers,
            ..
        } => modifiers.ctrl,
        _ => false,
    };
    context.input_mut(|input| input.events.retain(|event| !erases(event)));
}

pub fn take_plain(context: &Context, key: Key) -> bool {
    take(context, Modifiers::NONE, key)
}

/// Like [`take_plain`], but a key held down acts only once.
pub fn take_once(context: &Context, key: Key) -> bool {
    let repeats = |event: &Event| matches!(event, Event::Key { key: found, repeat: true, .. } if *found == key);
    context.input_mut(|input| input.events.retain(|event| !repeats(event)));
    take_plain(context, key)
}

/// Pasted text as one value: its line breaks become spaces, and its control characters go.
pub fn one_line(text: &str) -> String {
    let lines: Vec<_> = text
        .split(['\n', '\r', '\t', '\u{2028}', '\u{2029}'])
        .filter(|line| !line.trim().is_empty())
        .collect();
    let joined = if lines.len() > 1 || text.ends_with('\n') {
        lines
            .iter()
            .map(|line| line.trim())
            .collect::<Vec<_>>()
            .join(" ")
    } else {
        lines.concat()
    };
    joined.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{ad}' | '\u{200b}' | '\u{feff}'),
        "",
    )
}
