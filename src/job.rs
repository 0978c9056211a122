//! Long work off the window's thread, with its progress and a way to cancel it.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, RwLock, mpsc};
use std::time::Duration;

use rayon::prelude::*;

#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicU64,
    total: AtomicU64,
    cancelled: AtomicBool,
}

impl Progress {
    pub fn start(&self, total: u64) {
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
    }

    /// Counts `amount` as done, and says whether to go on.
    pub fn advance(&self, amount: u64) -> bool {
        if IS_IN_BACKGROUND.get() {
            drop(URGENT_WORK.read());
        }
        self.done.fetch_add(amount, Relaxed);
        !self.is_cancelled()
    }

    /// What `work` makes of `items`, `length` at a time on every core, in order. `None` if cancelled.
    pub fn map_runs<I: Sync, T: Send>(
        &self,
        items: &[I],
        length: usize,
        work: impl Fn(&[I]) -> Vec<T> + Sync,
    ) -> Option<Vec<T>> {
        let run = |run: &[I]| {
            let results = work(run);
            self.advance(run.len() as u64).then_some(results)
        };
        Some(
            items
                .par_chunks(length)
                .map(run)
                .collect::<Option<Vec<_>>>()?
                .into_iter()
                .flatten()
                .collect(),
        )
    }

    pub fn fraction(&self) -> f32 {
        self.done.load(Relaxed) as f32 / self.total.load(Relaxed).max(1) as f32
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

/// Held for writing while the background pool must leave the cores to other work.
static URGENT_WORK: RwLock<()> = RwLock::new(());

thread_local! {
    static IS_IN_BACKGROUND: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` while the background pool waits, as soon as each of its threads next reports progress.
pub fn urgently<T>(work: impl FnOnce() -> T) -> T {
    let _held = URGENT_WORK.write();
    work()
}

/// Runs `work` on threads of its own, so that what the user asks for meanwhile does not queue behind it.
pub fn on_background_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<Option<rayon::ThreadPool>> = LazyLock::new(|| {
        let pool = rayon::ThreadPoolBuilder::new().start_handler(|_| IS_IN_BACKGROUND.set(true));
        pool.build().ok()
    });
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// Tells the window's thread, from any other, that there is something new to take in.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// Work on a thread of its own.
///
/// It reads a snapshot and hands results back, so cancelling or dropping it leaves the batch as it was.
pub struct Job<T> {
    pub progress: Arc<Progress>,
    events: mpsc::Receiver<Poll<T>>,
}

/// What a job has to tell.
#[derive(Debug, PartialEq, Eq)]
pub enum Poll<T> {
    /// Nothing yet.
    Running,
    /// A result, with more to come.
    Part(T),
    /// The last result.
    Done(T),
    Cancelled,
    /// The work stopped on an error of the program's.
    Lost,
}

impl<T: Send + 'static> Job<T> {
    /// `work` gives `None` if it was cancelled.
    pub fn spawn(
        waker: &Waker,
        work: impl FnOnce(&Progress) -> Option<T> + Send + 'static,
    ) -> Self {
        Self::spawn_in_parts(waker, |progress, _| work(progress))
    }

    /// `work` is also given a function to which it may hand results before its last.
    pub fn spawn_in_parts(
        waker: &Waker,
        work: impl FnOnce(&Progress, &dyn Fn(T)) -> Option<T> + Send + 'static,
    ) -> Self {
        let (sender, events) = mpsc::channel();
        let progress = Arc::<Progress>::default();
        let shared = Arc::clone(&progress);
        let wake = Arc::clone(waker);
        std::thread::spawn(move || {
            let send = |event| {
                if sender.send(event).is_ok() {
                    wake();
                }
            };
            let last = work(&shared, &|part| send(Poll::Part(part)));
            send(last.map_or(Poll::Cancelled, Poll::Done));
        });
        Self { progress, events }
    }

    /// Waits for `timeout` at most. Once the job has ended, it is not to be asked again.
    pub fn poll(&self, timeout: Duration) -> Poll<T> {
        match self.events.recv_timeout(timeout) {
            Ok(event) => event,
            Err(mpsc::RecvTimeoutError::Timeout) => Poll::Running,
            Err(mpsc::RecvTimeoutError::Disconnected) => Poll::Lost,
        }
    }
}

impl<T> Poll<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Poll<U> {
        match self {
            Self::Running => Poll::Running,
            Self::Part(part) => Poll::Part(change(part)),
            Self::Done(last) => Poll::Done(change(last)),
            Self::Cancelled => Poll::Cancelled,
            Self::Lost => Poll::Lost,
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
