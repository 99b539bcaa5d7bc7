//! Data files that are spoilt at random, or made to ask too much: each gives finite results or a refusal.

use crate::support::mutate::fuzz;
use crate::support::samples::SAMPLES;

/// `HOGSAG_FUZZ_FILE=raft.4` picks one sample, for a long run.
#[test]
fn spoilt_files_of_every_kind_are_read_or_refused() {
    let only = std::env::var("HOGSAG_FUZZ_FILE").ok();
    for sample in SAMPLES.iter().filter(|sample| only.as_ref().is_none_or(|only| only == sample.name())) {
        fuzz(sample.name(), sample.text(), 30, |bytes| sample.run(bytes));
    }
}
