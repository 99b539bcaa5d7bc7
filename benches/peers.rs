//! Two jobs that other programs can do too, from reading the study to its results, on one thread.
//!
//! - `screen`: 1000 RAOs in the North Atlantic. The answer is the first and last level in MN·m, then their damage.
//! - `hindcast`: one RAO in 100,000 seas, each with its own Hs, Tp, γ and heading. The answer is the level.
//!
//! `RAYON_NUM_THREADS` sets another number of threads, which is then held against one. A job's name as an argument runs that job alone.

mod allocator;
mod jobs;
mod threads;

use hogsag_sdk::Rao;
use jobs::{FATIGUE, HINDCAST, SCATTER, run, values};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::time::Instant;

const REPEATS: usize = 21;

fn screen() -> Vec<f64> {
    let results = run(&[SCATTER, FATIGUE]);
    let (levels, damage) = (values(&results, "long_term.level"), values(&results, "fatigue.damage"));
    vec![levels[0] / 1e6, levels[levels.len() - 1] / 1e6, damage[0], damage[damage.len() - 1]]
}

fn hindcast() -> Vec<f64> {
    vec![values(&run(&[HINDCAST]), "long_term.level")[0] / 1e6]
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints the median time in the first of the `pools`, and how much longer the job takes in any other. They take turns,
/// so that a busy machine slows them alike.
fn report(name: &str, ships: &[Rao], pools: &[ThreadPool], job: fn() -> Vec<f64>) {
    let named: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if !named.is_empty() && !named.iter().any(|one| one == name) {
        return;
    }
    let timed = || {
        *jobs::SHIPS.lock().unwrap() = ships.to_vec();
        let start = Instant::now();
        let answer = job();
        (start.elapsed().as_secs_f64(), answer)
    };
    let turns: Vec<Vec<_>> =
        (0..REPEATS).map(|_| pools.iter().map(|pool| pool.install(timed)).collect()).collect();
    let (time, answer) = (median(turns.iter().map(|runs| runs[0].0).collect()), &turns[0][0].1);
    println!("{name}: {time:.4} s, answer {answer:.4?}");
    if pools.len() > 1 {
        assert!(turns.iter().flatten().all(|run| run.1 == *answer), "the answer depends on the threads");
        let gain = median(turns.iter().map(|runs| runs[1].0 / runs[0].0).collect());
        println!("  {gain:.2} times as fast as on one thread");
    }
}

fn main() {
    let threads = threads::count();
    let counts = if threads == 1 { vec![1] } else { vec![threads, 1] };
    let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let pools: Vec<_> = counts.into_iter().map(pool).collect();
    report("screen", &jobs::ships(1000), &pools, screen);
    jobs::make_seas(100_000);
    report("hindcast", &jobs::ships(1), &pools, hindcast);
}
