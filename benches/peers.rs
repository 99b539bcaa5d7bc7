//! Two jobs that other programs can do too, from reading the study to its results, on one thread.
//!
//! - `screen`: 1000 RAOs in the North Atlantic. The answer is the first and last level in MN·m, then their damage.
//! - `hindcast`: one RAO in 100,000 seas, each with its own Hs, Tp, γ and heading. The answer is the level.
//!
//! `RAYON_NUM_THREADS` sets another number of threads. A job's name as an argument runs that job alone.

mod jobs;

use hogsag_sdk::Rao;
use jobs::{FATIGUE, HINDCAST, SCATTER, run, values};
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

/// Prints the median time.
fn report(name: &str, ships: &[Rao], job: fn() -> Vec<f64>) {
    let named: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if !named.is_empty() && !named.iter().any(|one| one == name) {
        return;
    }
    let timed = |_| {
        *jobs::SHIPS.lock().unwrap() = ships.to_vec();
        let start = Instant::now();
        let answer = job();
        (start.elapsed(), answer)
    };
    let mut runs: Vec<_> = (0..REPEATS).map(timed).collect();
    runs.sort_by_key(|run| run.0);
    let (time, answer) = &runs[REPEATS / 2];
    println!("{name}: {:.4} s, answer {answer:.4?}", time.as_secs_f64());
}

fn main() {
    let threads =
        std::env::var("RAYON_NUM_THREADS").map_or(1, |count| count.parse().expect("a number of threads"));
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
        report("screen", &jobs::ships(1000), screen);
        jobs::make_seas(100_000);
        report("hindcast", &jobs::ships(1), hindcast);
    });
}
