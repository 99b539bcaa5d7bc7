//! Time and peak memory at a usual size and at ten times that, each in a process of its own.
//!
//! The input is the RAOs and the seas, which are in memory at the start. A job's name as an argument runs that job alone.

mod allocator;
mod jobs;

use jobs::{FATIGUE, HINDCAST, SCATTER, run, values};
use std::process::Command;
use std::time::Instant;

/// The hours in 30 years.
const HOURS: usize = 262_980;

const JONSWAP: &str = r#"
climate = { provider = "bench-hindcast" }
spectrum = { provider = "jonswap" }
operation = { headings = 12, life = "25 yr" }
"#;

const SPECTRA: &str = r#"
climate = { provider = "bench-hindcast", as_spectra = true }
operation = { headings = 12, life = "25 yr" }
"#;

/// A name, the study's seas, and the numbers of responses and of hourly seas.
const JOBS: [(&str, &str, usize, usize); 9] = [
    ("scatter", SCATTER, 10_000, 0),
    ("scatter", SCATTER, 100_000, 0),
    ("route", HINDCAST, 100, HOURS),
    ("route", HINDCAST, 1000, HOURS / 10),
    ("route", HINDCAST, 1000, HOURS),
    ("headings", JONSWAP, 100, HOURS),
    ("headings", JONSWAP, 1000, HOURS),
    ("spectra", SPECTRA, 100, HOURS),
    ("spectra", SPECTRA, 1000, HOURS),
];

/// A figure from Linux's account of this process, in MiB. It is NaN on other systems.
fn memory(key: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let figure =
        status.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok());
    figure.unwrap_or(f64::NAN) / 1024.0
}

fn measure((name, seaway, responses, hours): (&str, &str, usize, usize)) {
    jobs::SHIPS.set(jobs::ships(responses));
    jobs::make_seas(hours);
    let (before, start) = (memory("VmRSS:"), Instant::now());
    let results = run(&[seaway, FATIGUE]);
    let (time, beyond) = (start.elapsed().as_secs_f64(), memory("VmHWM:") - before);
    assert_eq!(values(&results, "fatigue.damage").len(), responses);
    println!(
        "{name}, {responses} responses, {hours} hours: {time:.2} s, {beyond:.0} MiB beyond {before:.0} MiB of input"
    );
}

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let Some(place) = arguments.first().and_then(|argument| argument.parse::<usize>().ok()) {
        return measure(JOBS[place]);
    }
    for (place, job) in JOBS.iter().enumerate() {
        if arguments.is_empty() || arguments.iter().any(|name| name == job.0) {
            let status = Command::new(std::env::current_exe().unwrap()).arg(place.to_string()).status();
            assert!(status.unwrap().success());
        }
    }
}
