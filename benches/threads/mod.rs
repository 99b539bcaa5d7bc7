//! The threads that a benchmark runs on.

/// One, unless `RAYON_NUM_THREADS` is set.
pub fn count() -> usize {
    std::env::var("RAYON_NUM_THREADS").map_or(1, |count| count.parse().expect("a number of threads"))
}
