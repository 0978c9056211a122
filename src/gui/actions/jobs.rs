//! Long work for a document, and what follows from its result.

use std::time::Duration;

use super::{Actions, Deferred, State};
use crate::i18n::msg;
use crate::job::{Job, Poll, Progress};
use crate::session::SHORT_WAIT;
use crate::session::jobs::{JobId, Mode};

impl Actions<'_> {
    /// Runs `work` off the window's thread, then `then` with its result. `work` gives `None` if it is cancelled.
    pub fn run<T: Send + 'static>(
        &mut self,
        label: String,
        mode: Mode,
        work: impl FnOnce(&Progress) -> Option<T> + Send + 'static,
        then: impl FnOnce(&mut Actions, T) + 'static,
    ) {
        let job = Job::spawn(&self.state.workspace.waker, work);
        let mut then = Some(then);
        let outcome = move |result| -> Deferred {
            let then = then.take();
            Box::new(|actions| {
                if let Some(then) = then {
                    then(actions, result);
                }
            })
        };
        let job = self.state.jobs.add(self.id, label, mode, job, outcome);
        self.state.poll_job(job, 3 * SHORT_WAIT);
        if !self.state.workspace.holds(self.id) {
            self.id = self.state.workspace.active().id();
        }
    }
}

impl State {
    /// Acts on what the jobs have made, waiting for `timeout` at most for each.
    pub fn poll_jobs(&mut self, timeout: Duration) {
        let jobs: Vec<_> = self.jobs.all().map(|activity| activity.id).collect();
        for job in jobs {
            self.poll_job(job, timeout);
        }
    }

    fn poll_job(&mut self, job: JobId, timeout: Duration) {
        while let Some((document, event)) = self.jobs.poll(job, timeout) {
            self.context.request_repaint();
            let Some(mut actions) = self.on(document) else {
                continue;
            };
            match event {
                Poll::Part(then) | Poll::Done(then) => then(&mut actions),
                Poll::Cancelled => actions.set_status(msg!("cancelled")),
                Poll::Lost => actions.fail(&msg!("task-lost")),
                Poll::Running => {}
            }
        }
    }
}
