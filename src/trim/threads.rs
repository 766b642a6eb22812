//! The threads of a run: a pool of its own for parallel rounds, and otherwise the caller's.

use super::{Options, TrimError};

#[derive(Default)]
pub(super) struct Threads {
    #[cfg(feature = "parallel")]
    pool: Option<rayon::ThreadPool>,
}

#[cfg(feature = "parallel")]
impl Threads {
    pub(super) fn new(options: &Options) -> Result<Threads, TrimError> {
        if options.schedule != super::Schedule::Rounds || options.threads == 1 {
            return Ok(Threads::default());
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.min(256)).build();
        Ok(Threads { pool: Some(pool.map_err(|error| TrimError::Threads(error.to_string()))?) })
    }

    pub(super) fn count(&self) -> usize {
        self.pool.as_ref().map_or(1, rayon::ThreadPool::current_num_threads)
    }

    /// Working from inside the pool makes handing out a short batch of tests far cheaper.
    pub(super) fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match &self.pool {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }
}

#[cfg(not(feature = "parallel"))]
impl Threads {
    pub(super) fn new(_: &Options) -> Result<Threads, TrimError> {
        Ok(Threads::default())
    }

    pub(super) fn count(&self) -> usize {
        1
    }

    pub(super) fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        work()
    }
}
