//! Long work off the window's thread, with its progress and a way to cancel it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, mpsc};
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

/// Runs `work` on threads of its own, so that what the user asks for meanwhile does not queue behind it.
pub fn on_background_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<Option<rayon::ThreadPool>> =
        LazyLock::new(|| rayon::ThreadPoolBuilder::new().build().ok());
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// Work reads a snapshot and returns a result, so cancelling or dropping a job leaves the batch as it was.
pub struct Job<T> {
    pub progress: Arc<Progress>,
    result: mpsc::Receiver<T>,
}

pub enum Poll<T> {
    Running,
    Done(T),
    /// The work stopped without a result.
    Lost,
}

impl<T: Send + 'static> Job<T> {
    /// `wake` is called once the result is ready.
    pub fn spawn(
        work: impl FnOnce(&Progress) -> T + Send + 'static,
        wake: impl FnOnce() + Send + 'static,
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let progress = Arc::<Progress>::default();
        let shared = Arc::clone(&progress);
        std::thread::spawn(move || {
            if sender.send(work(&shared)).is_ok() {
                wake();
            }
        });
        Self { progress, result }
    }

    /// Waits for `timeout` at most.
    pub fn poll(&self, timeout: Duration) -> Poll<T> {
        match self.result.recv_timeout(timeout) {
            Ok(result) => Poll::Done(result),
            Err(mpsc::RecvTimeoutError::Timeout) => Poll::Running,
            Err(mpsc::RecvTimeoutError::Disconnected) => Poll::Lost,
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
