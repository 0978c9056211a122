//! What a panel or a dialog asks the application to do once the frame is drawn.

use std::rc::Rc;

use super::app::App;
use super::command::Command;

/// Something to do later, perhaps from any of several buttons.
pub type Action = Rc<dyn Fn(&mut App)>;

/// Something to do later, once.
pub type Deferred = Box<dyn FnOnce(&mut App)>;

#[derive(Default)]
pub struct Requests(Vec<Deferred>);

impl Requests {
    pub fn push(&mut self, action: impl FnOnce(&mut App) + 'static) {
        self.0.push(Box::new(action));
    }

    pub fn command(&mut self, command: Command) {
        self.push(move |app| app.perform(command));
    }

    /// Puts `first` before the requests made so far.
    pub fn put_after(&mut self, first: Self) {
        self.0.splice(0..0, first.0);
    }

    /// Says whether there was any.
    pub fn apply(self, app: &mut App) -> bool {
        let any = !self.0.is_empty();
        self.0.into_iter().for_each(|action| action(app));
        any
    }
}
