//! A lock for what is only remembered, and can be worked out again.

use std::process;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, TryLockError};

/// A mutex that outlasts a panic and a fork.
///
/// A forked child has none of its parent's other threads, so a lock that one of them held is never
/// released there. A child that finds the lock taken uses a spare, which starts out empty.
#[derive(Debug)]
pub(crate) struct Lock<T> {
    value: Mutex<T>,
    process: u32,
    spare: OnceLock<Box<Lock<T>>>,
}

impl<T: Default> Lock<T> {
    pub(crate) fn lock(&self) -> MutexGuard<'_, T> {
        match self.value.try_lock() {
            Ok(guard) => guard,
            Err(TryLockError::WouldBlock) if self.process != process::id() => {
                self.spare.get_or_init(Box::default).lock()
            }
            Err(TryLockError::WouldBlock) => {
                self.value.lock().unwrap_or_else(PoisonError::into_inner)
            }
            Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
        }
    }
}

impl<T: Default> Default for Lock<T> {
    fn default() -> Self {
        Self { value: Mutex::default(), process: process::id(), spare: OnceLock::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_that_was_held_in_another_process_is_not_waited_for() {
        let inherited = Lock::<u8> { process: !process::id(), ..Lock::default() };
        let mut held = inherited.lock();
        *held = 1;
        *inherited.lock() += 2;
        assert_eq!((*held, *inherited.lock()), (1, 2));
    }
}
