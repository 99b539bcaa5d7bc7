//! A seeded fuzzer. It spoils a small, valid input in a few places, and asks only for a sound outcome.
//!
//! Each test runs a few cases. `HOGSAG_FUZZ=100000` runs that many, and `HOGSAG_FUZZ=41..42` those.

use hogsag_study::{Diagnostic, Results};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng, rngs::StdRng};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

/// Numbers at the edges of what a float, an integer or an allocation can hold.
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "-0", "1", "-1", "2", "0.5", "360", "-999", "1e-9", "1e9", "1e-30", "1e30", "1e-300", "1e300", "-1e300",
    "5e-324", "1.7e308", "1e999", "nan", "inf", "-inf", "65536", "2147483648", "4294967296", "1099511627776",
    "9223372036854775807", "18446744073709551616", "",
];

/// What separates, quotes or encodes something in one format or another.
#[rustfmt::skip]
const MARKS: &[&str] = &[
    ",", ";", "\t", " ", "\n", "\r", "\"", "'", "#", "[", "]", "(", ")", "{", "}", "=", "\\", "/", "*", "^", "-", "+",
    ".", ":", "<", "%", "e", "\0", "\u{feff}", "°", "²", "−", "\u{1f30a}",
];

/// The cases to run: the first `usual`, unless `HOGSAG_FUZZ` says otherwise.
pub fn cases(usual: u64) -> Range<u64> {
    let Ok(asked) = std::env::var("HOGSAG_FUZZ") else { return 0..usual };
    let (first, end) = asked.split_once("..").unwrap_or(("0", &asked));
    let number = |text: &str| text.parse().expect("HOGSAG_FUZZ is a count, or a range such as 41..42");
    number(first)..number(end)
}

/// Asserts that `run` takes `seed`, and that it takes or refuses each mutation soundly.
///
/// The input that is running lies in `target/tmp/fuzz/NAME`, so it is there after a failure, a hang or an abort.
#[track_caller]
pub fn fuzz(
    name: &str,
    seed: impl AsRef<[u8]>,
    usual: u64,
    run: impl Fn(&[u8]) -> Result<Results, Diagnostic>,
) {
    if let Err(error) = run(seed.as_ref()) {
        panic!("the seed of {name} is refused: {error}");
    }
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz").join(name);
    std::fs::create_dir_all(kept.parent().unwrap()).unwrap();
    for case in cases(usual) {
        let input = mutated(seed.as_ref(), case);
        std::fs::write(&kept, &input).unwrap();
        if let Some(fault) = fault_of(|| run(&input)) {
            panic!("case {case} of {name}, which is in {}: {fault}", kept.display());
        }
    }
}

/// What is unsound about a run: a panic, a NaN or an infinity, whether it reaches the results or the host catches it.
pub fn fault_of(run: impl FnOnce() -> Result<Results, Diagnostic>) -> Option<String> {
    let results = match catch_unwind(AssertUnwindSafe(run)) {
        Err(_) => return Some("it panicked".into()),
        Ok(Err(error)) => return fault_in_error(&error.to_string()),
        Ok(Ok(results)) => results,
    };
    let row = results.rows.iter().find(|row| {
        [Some(row.value), row.at, row.lower, row.upper].iter().flatten().any(|value| !value.is_finite())
    });
    let curve = results.curves.iter().find(|curve| {
        let lists = [&curve.value, &curve.at, &curve.second_at, &curve.lower, &curve.upper];
        lists.into_iter().flatten().any(|value| !value.is_finite())
    });
    (row.map(|row| format!("{row:?}")))
        .or(curve.map(|curve| format!("{curve:?}")))
        .or_else(|| results.failures.iter().find_map(|failure| fault_in_error(&format!("{failure:?}"))))
}

/// The error, if it is no refusal of the input: a panic, or a bundled provider that broke the rules of its kind.
pub fn fault_in_error(error: &str) -> Option<String> {
    let broke_rules = error.contains("a fault in the provider") && !error.contains(".program.toml");
    (error.contains("panicked") || broke_rules).then(|| error.to_owned())
}

/// `seed` with one to four changes. The same case always gives the same bytes.
pub fn mutated(seed: &[u8], case: u64) -> Vec<u8> {
    let (mut bytes, mut random) = (seed.to_vec(), StdRng::seed_from_u64(case));
    for _ in 0..*[1, 1, 1, 2, 2, 4].choose(&mut random).unwrap() {
        change(&mut bytes, &mut random);
    }
    bytes
}

/// Most changes keep the file's shape, so that they get past its first check.
fn change(bytes: &mut Vec<u8>, random: &mut StdRng) {
    let numbers = spans(bytes, |byte| byte.is_ascii_digit() || byte == b'.');
    let words = spans(bytes, |byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte));
    let lines = spans(bytes, |byte| byte != b'\n');
    let mut pick = |spans: &[Range<usize>]| spans.choose(random).cloned().unwrap_or_default();
    // Headers are short, and hold the counts.
    let (number, early) = (pick(&numbers), pick(&numbers[..numbers.len().min(12)]));
    let (word, other_word, line, other_line) = (pick(&words), pick(&words), pick(&lines), pick(&lines));
    let (at, end) = (random.random_range(0..=bytes.len()), bytes.len());
    let [edge, mark] = [NUMBERS, MARKS].map(|list| list.choose(random).unwrap().as_bytes().to_vec());
    let copy = |span: Range<usize>| bytes[span].to_vec();

    let (span, new) = match random.random_range(0..18) {
        0..=2 => (number, edge),
        3 => (early, edge),
        4 => (number.start..number.start, b"-".to_vec()),
        5 => (number.end..number.end, format!("e{}", random.random_range(-20..20)).into_bytes()),
        6 => (number, copy(other_word)),
        7 => (word, copy(other_word)),
        8 => (word, Vec::new()),
        9 => (line, copy(other_line)),
        10 => (line.start.min(other_line.start)..line.end.max(other_line.end), Vec::new()),
        11 => (line.start..(line.end + 1).min(end), Vec::new()),
        12 => (
            line.start..line.start,
            [copy(line), vec![b'\n']].concat().repeat(1 << random.random_range(0..8)),
        ),
        13 => (at..end, Vec::new()),
        14 => (at..at, mark.repeat(*[1, 1, 2, 1000].choose(random).unwrap())),
        15 => (at..(at + 1).min(end), vec![random.random()]),
        // One number, wherever it stands: a whole station, heading or column.
        _ => {
            let old = copy(number);
            let same: Vec<_> = numbers.into_iter().filter(|span| bytes[span.clone()] == old).collect();
            return same.into_iter().rev().for_each(|span| drop(bytes.splice(span, edge.clone())));
        }
    };
    bytes.splice(span, new);
}

/// Where the runs of bytes that pass `inside` lie.
fn spans(bytes: &[u8], inside: impl Fn(u8) -> bool) -> Vec<Range<usize>> {
    let mut end = 0;
    let runs = bytes.chunk_by(|a, b| inside(*a) == inside(*b)).map(|run| {
        end += run.len();
        end - run.len()..end
    });
    runs.filter(|run| inside(bytes[run.start])).collect()
}

#[test]
fn the_fuzzer_finds_a_panic_and_a_nan() {
    let folder = super::Folder::new();
    let sound = folder.run(&super::ship(&["climate = { provider = 'sea-state', hs = '4 m', tp = '9 s' }"]));
    assert_eq!(fault_of(|| Ok(sound.clone())), None);
    let trusting = |bytes: &[u8]| {
        let mut results = sound.clone();
        results.rows[0].value = String::from_utf8_lossy(bytes).trim().parse::<f64>().unwrap().sqrt();
        Ok(results)
    };
    let faults: String = (0..40).filter_map(|case| fault_of(|| trusting(&mutated(b"2.5\n", case)))).collect();
    super::assert_says(&faults, &["it panicked", "NaN"]);
}
