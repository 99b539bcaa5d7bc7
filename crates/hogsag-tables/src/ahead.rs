//! Reading on several threads, for a caller that takes the results in turn.

use hogsag_sdk::listen;
use hogsag_sdk::tracing::{info, warn};
use rayon::prelude::*;
use std::path::PathBuf;

/// The most that is read ahead: files for each thread, and bytes on the disk in all.
const FILES: usize = 16;
const BYTES: u64 = 16 << 20;

/// What `work` makes of each of the `items`. What it says meanwhile is passed on as each result is taken, so a caller
/// that stops at an error hears what it would have on one thread.
pub fn in_parallel<I: Sync, T: Send>(items: &[I], work: impl Fn(&I) -> T + Sync) -> Turns<T> {
    Turns(items.par_iter().with_max_len(1).map(|item| listen(|| work(item))).collect::<Vec<_>>().into_iter())
}

/// The results of [`in_parallel`].
pub struct Turns<T>(std::vec::IntoIter<(T, hogsag_sdk::Said)>);

impl<T> Iterator for Turns<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let (result, said) = self.0.next()?;
        said.warnings.iter().for_each(|text| warn!("{text}"));
        said.notices.iter().for_each(|text| info!("{text}"));
        said.figures.into_iter().for_each(hogsag_sdk::Figure::report);
        Some(result)
    }
}

/// What `read` makes of each of the `files`, which it is given the number of. Small files are read some at a time.
pub fn read_ahead<T: Send>(files: &[PathBuf], read: impl Fn(usize) -> T + Sync) -> impl Iterator<Item = T> {
    let mut next = 0;
    let round = move || {
        let (mut bytes, threads) = (0, rayon::current_num_threads());
        let fits = |&at: &usize| {
            bytes += files[at].metadata().map_or(0, |file| file.len().min(BYTES));
            at == next || bytes < BYTES
        };
        let numbers: Vec<usize> = (next..files.len()).take(FILES * threads).take_while(fits).collect();
        next = numbers.last()? + 1;
        Some(in_parallel(&numbers, |&at| read(at)))
    };
    std::iter::from_fn(round).flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_and_remarks_come_in_order_and_end_where_the_caller_stops() {
        let files = vec![PathBuf::new(); 500];
        let read = |at: usize| {
            warn!("{at}");
            at
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        let (taken, said) =
            pool.install(|| listen(|| read_ahead(&files, read).take(333).collect::<Vec<_>>()));
        assert!(taken.into_iter().eq(0..333));
        assert!(said.warnings.into_iter().eq((0..333).map(|at| at.to_string())));
    }
}
