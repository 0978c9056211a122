//! Long work, with its progress and a button that cancels it.

use std::sync::Arc;
use std::time::Duration;

use egui::{Align, Key, Layout, ProgressBar, Ui};

use super::frame::{Part, modal};
use crate::gui::app::App;
use crate::gui::input::take_plain;
use crate::gui::request::Deferred;
use crate::gui::theme;
use crate::i18n::{msg, t};
use crate::job::{Job, Poll, Progress};
use crate::session::desk::Waker;

pub struct Task {
    label: String,
    progress: Arc<Progress>,
    poll: Box<dyn FnMut(Duration) -> Option<Deferred>>,
}

impl Task {
    pub fn start<T: Send + 'static>(
        label: String,
        work: impl FnOnce(&Progress) -> Option<T> + Send + 'static,
        then: impl FnOnce(&mut App, T) + 'static,
        waker: &Waker,
    ) -> Self {
        let (job, mut then) = (Job::spawn(work, waker.once()), Some(then));
        let progress = Arc::clone(&job.progress);
        let poll = move |timeout| -> Option<Deferred> {
            Some(match job.poll(timeout) {
                Poll::Running => return None,
                Poll::Done(Some(result)) => {
                    let then = then.take()?;
                    Box::new(|app| then(app, result))
                }
                Poll::Done(None) => Box::new(|app| app.status = Some(msg!("cancelled"))),
                Poll::Lost => Box::new(|app| app.fail(&msg!("task-lost"))),
            })
        };
        Self {
            label,
            progress,
            poll: Box::new(poll),
        }
    }

    /// Once the work is over, what to do next.
    pub fn poll(&mut self, timeout: Duration) -> Option<Deferred> {
        (self.poll)(timeout)
    }

    pub fn show(&self, ui: &Ui) {
        let [_, cancels] = modal(ui, &self.label, 380.0, |ui, part| match part {
            Part::Body => {
                let bar = ProgressBar::new(self.progress.fraction()).desired_height(8.0);
                ui.add(bar.fill(theme::palette(ui).accent))
                    .accessible_name(&self.label);
                false
            }
            Part::Foot => ui
                .horizontal(|ui| {
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        ui.button(t!("cancel"))
                    })
                    .inner
                })
                .inner
                .clicked(),
        });
        if cancels || take_plain(ui.ctx(), Key::Escape) {
            self.progress.cancel();
        }
        ui.ctx().request_repaint_after_secs(0.1);
    }
}
