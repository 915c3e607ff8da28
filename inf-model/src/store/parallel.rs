//! Runs jobs on several threads and gives their results in order.
//!
//! Threads are started for one call or one [`Scan`] and end with it, so nothing is shared by the
//! whole process. The thread that reads the results is one of the workers: while its next result
//! is not ready, it takes on a job too. This needs the feature `store`.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::{fmt, io, thread};

/// How many jobs each thread may run ahead of the reader, so that it can get through small files
/// while another thread has a big one.
const JOBS_AHEAD: usize = 256;
/// How much input each thread may run ahead by, which bounds the memory of waiting results.
const BYTES_AHEAD: u64 = 8 << 20;

/// Runs `work` on each item, and gives the results in order.
///
/// `threads` counts the calling thread, and 0 means one for each core.
///
/// ```
/// assert_eq!(inf_model::parallel::map(&[1, 2, 3], 0, |number| number * 2), [2, 4, 6]);
/// ```
pub fn map<T: Sync, R: Send>(items: &[T], threads: usize, work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let Ok(results) = try_map(items, threads, |_| Ok::<_, Infallible>(()), work);
    results
}

/// Like [`map`], but after each result the calling thread tells `watch` how many it has so far.
///
/// # Errors
///
/// The first error from `watch` stops the work and is returned.
pub fn try_map<T: Sync, R: Send, E>(
    items: &[T],
    threads: usize,
    mut watch: impl FnMut(usize) -> Result<(), E>,
    work: impl Fn(&T) -> R + Sync,
) -> Result<Vec<R>, E> {
    let run = Box::new(|index| work(&items[index]));
    let jobs = Jobs { count: items.len(), run, size: Box::new(|_| 0) };
    thread::scope(|scope| {
        let spawn = |help| thread::Builder::new().spawn_scoped(scope, help).map(drop);
        let results = Results::start(jobs, threads, spawn).zip(1..);
        results.map(|(result, done)| watch(done).map(|()| result)).collect()
    })
}

/// The results of a [`Store`](super::Store) scan, in order. Dropping it stops the scan.
pub struct Scan<T>(Results<'static, T>);

impl<T: Send + 'static> Scan<T> {
    pub(super) fn new(jobs: Jobs<'static, T>, threads: usize) -> Self {
        Self(Results::start(jobs, threads, |help| thread::Builder::new().spawn(help).map(drop)))
    }
}

impl<T> Iterator for Scan<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.0.0.jobs.count - self.0.0.lock().first;
        (left, Some(left))
    }
}

impl<T> ExactSizeIterator for Scan<T> {}

impl<T> fmt::Debug for Scan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("files", &self.0.0.jobs.count).finish_non_exhaustive()
    }
}

/// The work to do. Each job is known by its index.
pub(super) struct Jobs<'a, T> {
    pub(super) count: usize,
    pub(super) run: Box<dyn Fn(usize) -> T + Send + Sync + 'a>,
    /// Gives the size of a job's input, as an estimate of the size of its result.
    pub(super) size: Box<dyn Fn(usize) -> u64 + Send + Sync + 'a>,
}

/// The reader's end of the work. Dropping it tells the other threads to stop.
struct Results<'a, T>(Arc<Shared<'a, T>>);

struct Shared<'a, T> {
    jobs: Jobs<'a, T>,
    threads: usize,
    window: Mutex<Window<T>>,
    has_changed: Condvar,
}

/// The jobs that have been started and not yet handed over.
struct Window<T> {
    first: usize,
    /// Each job's size and result, once it has ended.
    results: VecDeque<Option<(u64, thread::Result<T>)>>,
    bytes: u64,
    is_dropped: bool,
}

type Locked<'s, T> = MutexGuard<'s, Window<T>>;

impl<'a, T: Send + 'a> Results<'a, T> {
    fn start(
        jobs: Jobs<'a, T>,
        threads: usize,
        spawn: impl Fn(Box<dyn FnOnce() + Send + 'a>) -> io::Result<()>,
    ) -> Self {
        let threads = match threads {
            0 if jobs.count > 1 => thread::available_parallelism().map_or(1, NonZero::get),
            wanted => wanted.max(1),
        };
        let threads = threads.min(jobs.count);
        let window = Window { first: 0, results: VecDeque::new(), bytes: 0, is_dropped: false };
        let shared =
            Arc::new(Shared { jobs, threads, window: window.into(), has_changed: Condvar::new() });
        let (starting, all_started) = mpsc::channel::<()>();
        for _ in 1..threads {
            let (shared, starting) = (shared.clone(), starting.clone());
            // If the system has no more threads to give, the others do the work.
            let _ = spawn(Box::new(move || {
                drop(starting);
                shared.help();
            }));
        }
        // Linux may queue a new thread behind its busy parent for tens of milliseconds. Sleeping
        // until the threads run avoids that, since a thread that wakes is moved to an idle core.
        drop(starting);
        let _ = all_started.recv();
        Self(shared)
    }
}

impl<T> Shared<'_, T> {
    fn lock(&self) -> Locked<'_, T> {
        self.window.lock().unwrap_or_else(PoisonError::into_inner)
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
            return self.has_changed.wait(window).unwrap_or_else(PoisonError::into_inner);
        }
        window.results.push_back(None);
        drop(window);
        let result = panic::catch_unwind(AssertUnwindSafe(|| (self.jobs.run)(index)));
        // A lone thread never runs ahead, so it does not need the size.
        let size = if self.threads > 1 { (self.jobs.size)(index) } else { 0 };

        let mut window = self.lock();
        let place = index - window.first;
        window.results[place] = Some((size, result));
        window.bytes += size;
        if place == 0 {
            self.has_changed.notify_all();
        }
        window
    }
}

impl<T> Iterator for Results<'_, T> {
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
            self.0.has_changed.notify_all();
            drop(window);
            return Some(result.unwrap_or_else(|cause| panic::resume_unwind(cause)));
        }
        None
    }
}

impl<T> Drop for Results<'_, T> {
    fn drop(&mut self) {
        self.0.lock().is_dropped = true;
        self.0.has_changed.notify_all();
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

    #[test]
    fn an_error_of_the_watcher_stops_the_work() {
        let (sender, started) = mpsc::channel();
        let watch = |done| if done == 3 { Err(done) } else { Ok(()) };
        assert_eq!(try_map(&[(); 5000], 2, watch, |()| sender.send(()).unwrap()), Err(3));
        assert!(started.try_iter().count() <= 3 + 2 * JOBS_AHEAD);
    }
}
