//! A parallel map that keeps its order and runs only a little ahead of its consumer.

use std::collections::VecDeque;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Weak};
use std::time::Duration;
use std::{fmt, fs, thread};

use super::StoreFile;

/// How far each thread may run ahead. It must get through small files while another has a big one.
const FILES_AHEAD: usize = 256;
const BYTES_AHEAD: u64 = 8 << 20;
/// Most files take far less than this. Waking for each of them would take a core from a worker.
const GATHERING_TIME: Duration = Duration::from_millis(1);

type Work<T> = dyn Fn(&StoreFile) -> T + Send + Sync;

/// `None` means that the caller's thread does the work. Unlike rayon's global pool, a new one also
/// works in a forked process and inside another pool's task.
pub(super) fn pool(threads: usize) -> Option<rayon::ThreadPool> {
    let pool = (threads != 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build());
    pool?.ok().filter(|pool| pool.current_num_threads() > 1)
}

/// The results of a [`Store`](super::Store) scan, in order. Dropping it stops the scan.
pub struct Scan<T> {
    files: Arc<[StoreFile]>,
    work: Arc<Work<T>>,
    pool: Option<rayon::ThreadPool>,
    next_file: usize,
    /// Each started file's size and result.
    started: VecDeque<(u64, Receiver<thread::Result<T>>)>,
    started_bytes: u64,
}

impl<T: Send + 'static> Scan<T> {
    pub(super) fn new(files: Arc<[StoreFile]>, threads: usize, work: Arc<Work<T>>) -> Self {
        let pool = (files.len() > 1).then(|| pool(threads.min(files.len()))).flatten();
        Self { files, work, pool, next_file: 0, started: VecDeque::new(), started_bytes: 0 }
    }

    fn start_more(&mut self) {
        let Some(pool) = &self.pool else { return };
        let threads = pool.current_num_threads();
        while self.next_file < self.files.len()
            && self.started.len() < FILES_AHEAD * threads
            && (self.started.len() < threads || self.started_bytes < BYTES_AHEAD * threads as u64)
        {
            let (files, index, work) =
                (self.files.clone(), self.next_file, Arc::downgrade(&self.work));
            let size = fs::metadata(files[index].path()).map_or(0, |metadata| metadata.len());
            let (sender, receiver) = mpsc::sync_channel(1);
            pool.spawn_fifo(move || {
                if let Some(work) = Weak::upgrade(&work) {
                    // No one is listening only if the scan was dropped.
                    let _ =
                        sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(&files[index]))));
                }
            });
            self.started.push_back((size, receiver));
            self.started_bytes += size;
            self.next_file += 1;
        }
    }
}

impl<T: Send + 'static> Iterator for Scan<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.pool.is_none() {
            let file = self.files.get(self.next_file)?;
            self.next_file += 1;
            return Some((self.work)(file));
        }
        self.start_more();
        let (size, receiver) = self.started.pop_front()?;
        self.started_bytes -= size;
        let result = receiver.try_recv().unwrap_or_else(|_| {
            thread::sleep(GATHERING_TIME);
            receiver.recv().expect("every started file sends a result")
        });
        Some(result.unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.files.len() - self.next_file + self.started.len();
        (left, Some(left))
    }
}

impl<T: Send + 'static> ExactSizeIterator for Scan<T> {}

impl<T> fmt::Debug for Scan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("files", &self.files.len()).finish_non_exhaustive()
    }
}
