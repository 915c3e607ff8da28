//! A parallel map that keeps its order and runs only a little ahead of its consumer.
//!
//! The consumer is one of the threads: while its next result is not ready, it takes on a job too.
//! With a pool it would be one thread more than there are cores, woken for every small file.

use std::collections::VecDeque;
use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::{fmt, thread};

/// How far each thread may run ahead. It must get through small files while another has a big one.
const JOBS_AHEAD: usize = 256;
const BYTES_AHEAD: u64 = 8 << 20;

/// The results of a [`Store`](super::Store) scan, in order. Dropping it stops the scan.
pub struct Scan<T>(Arc<Shared<T>>);

/// The work of a scan, by the index of each job.
pub(super) struct Jobs<T> {
    pub(super) count: usize,
    pub(super) run: Box<dyn Fn(usize) -> T + Send + Sync>,
    /// The bytes of input behind a job's result.
    pub(super) size: Box<dyn Fn(usize) -> u64 + Send + Sync>,
}

struct Shared<T> {
    jobs: Jobs<T>,
    threads: usize,
    window: Mutex<Window<T>>,
    has_changed: Condvar,
}

/// The jobs that have been started and not yet handed over.
struct Window<T> {
    first: usize,
    /// Each one's size and result, once it has ended.
    results: VecDeque<Option<(u64, thread::Result<T>)>>,
    bytes: u64,
    /// Notifying is a system call, even with no one to wake.
    sleepers: usize,
    is_dropped: bool,
}

type Locked<'s, T> = MutexGuard<'s, Window<T>>;

/// 0 is one for each core.
pub(super) fn thread_count(wanted: usize) -> usize {
    match wanted {
        0 => thread::available_parallelism().map_or(1, NonZero::get),
        wanted => wanted,
    }
}

impl<T: Send + 'static> Scan<T> {
    /// `threads` counts the consumer's.
    pub(super) fn new(jobs: Jobs<T>, threads: usize) -> Self {
        let threads = if jobs.count <= 1 { 1 } else { thread_count(threads) };
        let threads = threads.min(jobs.count);
        let window =
            Window { first: 0, results: VecDeque::new(), bytes: 0, sleepers: 0, is_dropped: false };
        let shared =
            Arc::new(Shared { jobs, threads, window: window.into(), has_changed: Condvar::new() });
        start_helpers(&shared);
        Self(shared)
    }

    /// For results that are small, whatever the items.
    pub(super) fn over<Item: Send + Sync + 'static>(
        items: Vec<Item>,
        threads: usize,
        work: impl Fn(&Item) -> T + Send + Sync + 'static,
    ) -> Self {
        let count = items.len();
        let run = Box::new(move |index| work(&items[index]));
        Self::new(Jobs { count, run, size: Box::new(|_| 0) }, threads)
    }
}

/// Returns once they run. Linux may queue a new thread behind its busy parent for tens of
/// milliseconds, but it moves a thread that wakes up to an idle core.
fn start_helpers<T: Send + 'static>(shared: &Arc<Shared<T>>) {
    let (starting, all_started) = mpsc::channel::<()>();
    for _ in 1..shared.threads {
        let (shared, starting) = (shared.clone(), starting.clone());
        let helper = thread::Builder::new().spawn(move || {
            drop(starting);
            shared.help();
        });
        // If the system has no more threads to give, the others do the work.
        if helper.is_err() {
            break;
        }
    }
    drop(starting);
    let _ = all_started.recv();
}

impl<T> Shared<T> {
    fn lock(&self) -> Locked<'_, T> {
        self.window.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wake(&self, window: &Window<T>) {
        if window.sleepers > 0 {
            self.has_changed.notify_all();
        }
    }

    fn help(&self) {
        let mut window = self.lock();
        while !window.is_dropped && window.first + window.results.len() < self.jobs.count {
            window = self.work_or_wait(window);
        }
    }

    /// Runs the next job if the window has room for it, and otherwise waits for a change.
    fn work_or_wait<'s>(&'s self, mut window: Locked<'s, T>) -> Locked<'s, T> {
        let index = window.first + window.results.len();
        if index == self.jobs.count
            || window.results.len() >= JOBS_AHEAD * self.threads
            || window.bytes >= BYTES_AHEAD * self.threads as u64
        {
            window.sleepers += 1;
            window = self.has_changed.wait(window).unwrap_or_else(PoisonError::into_inner);
            window.sleepers -= 1;
            return window;
        }
        window.results.push_back(None);
        drop(window);
        let result = panic::catch_unwind(AssertUnwindSafe(|| (self.jobs.run)(index)));
        // One thread never runs ahead, so it need not ask.
        let size = if self.threads > 1 { (self.jobs.size)(index) } else { 0 };

        let mut window = self.lock();
        let place = index - window.first;
        window.results[place] = Some((size, result));
        window.bytes += size;
        if place == 0 {
            self.wake(&window);
        }
        window
    }
}

impl<T> Iterator for Scan<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let mut window = self.0.lock();
        while window.first < self.0.jobs.count {
            let Some((size, result)) = window.results.front_mut().and_then(Option::take) else {
                window = self.0.work_or_wait(window);
                continue;
            };
            window.results.pop_front();
            window.first += 1;
            window.bytes -= size;
            self.0.wake(&window);
            drop(window);
            return Some(result.unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.0.jobs.count - self.0.lock().first;
        (left, Some(left))
    }
}

impl<T> ExactSizeIterator for Scan<T> {}

impl<T> Drop for Scan<T> {
    fn drop(&mut self) {
        let mut window = self.0.lock();
        window.is_dropped = true;
        self.0.wake(&window);
    }
}

impl<T> fmt::Debug for Scan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("files", &self.0.jobs.count).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::Receiver;
    use std::time::Duration;

    use super::*;

    /// Only a broken scan waits this long.
    const PATIENCE: Duration = Duration::from_secs(60);

    /// A scan on two threads, and the index of each job as it starts.
    fn watched_scan(size: u64) -> (Scan<usize>, Receiver<usize>) {
        let (sender, started) = mpsc::channel();
        let run = Box::new(move |index| {
            sender.send(index).unwrap();
            index
        });
        (Scan::new(Jobs { count: 5000, run, size: Box::new(move |_| size) }, 2), started)
    }

    #[test]
    fn an_unread_scan_fills_its_window_and_ends_when_dropped() {
        for (size, window) in [(0, 512), (1 << 20, 16)] {
            let (scan, started) = watched_scan(size);
            (0..window).for_each(|index| assert_eq!(started.recv_timeout(PATIENCE), Ok(index)));
            drop(scan);
            assert_eq!(started.recv_timeout(PATIENCE), Err(mpsc::RecvTimeoutError::Disconnected));
        }
    }

    #[test]
    fn results_larger_than_the_window_still_come_in_order() {
        let (scan, _started) = watched_scan(1 << 30);
        assert_eq!(scan.len(), 5000);
        assert!(scan.eq(0..5000));
    }

    #[test]
    fn a_panic_reaches_the_consumer_in_its_turn() {
        let run = Box::new(|index| if index == 40 { panic!("job 40") } else { index });
        let mut scan = Scan::new(Jobs { count: 100, run, size: Box::new(|_| 0) }, 4);
        assert!(scan.by_ref().take(40).eq(0..40));
        let cause = panic::catch_unwind(AssertUnwindSafe(|| scan.next())).unwrap_err();
        assert_eq!(cause.downcast_ref(), Some(&"job 40"));
        assert!(scan.eq(41..100));
    }
}
