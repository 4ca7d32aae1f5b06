//! Vectors that go back to their run when a state is dropped, so that a step allocates no large one.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// More than a step needs at once. Beyond that, the memory of dropped checkpoints is given back.
const MOST_KEPT: usize = 16;

#[derive(Clone, Default)]
pub struct Pool(Arc<Mutex<Vec<Vec<f64>>>>);

pub struct Buffer {
    values: Vec<f64>,
    pool: Pool,
}

impl Pool {
    fn spare(&self) -> MutexGuard<'_, Vec<Vec<f64>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// It holds whatever its last user left in it.
    pub fn take(&self, length: usize) -> Buffer {
        let mut spare = self.spare();
        // The one that was used last is the most likely to be in the cache.
        let found = spare.iter().rposition(|values| values.len() == length).map(|i| spare.remove(i));
        self.adopt(found.unwrap_or_else(|| vec![0.0; length]))
    }

    pub fn adopt(&self, values: Vec<f64>) -> Buffer {
        Buffer { values, pool: self.clone() }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let mut spare = self.pool.spare();
        if spare.len() < MOST_KEPT && !self.values.is_empty() {
            spare.push(std::mem::take(&mut self.values));
        }
    }
}

impl Deref for Buffer {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.values
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.values
    }
}
