//! Finds the false spike that seakeeping programs leave where the encounter frequency is zero.

use hogsag_math::{encounter_frequency, wave_number};
use hogsag_sdk::Rao;

/// A value this many times both of its neighbours is a spike.
const SPIKE: f64 = 3.0;
/// Below this share of the RAO's peak, a leap is only the ripple of its tail.
const RIPPLE: f64 = 0.01;

/// A warning, if the RAO leaps at a point where the ship keeps pace with the waves.
pub(super) fn false_spike(rao: &Rao) -> Option<String> {
    // The shortest waves are the slowest.
    let highest = rao.omega[rao.omega.len() - 1];
    if wave_number(highest, rao.depth, rao.gravity) * rao.speed.abs() <= highest {
        return None;
    }
    let wave_numbers: Vec<f64> =
        rao.omega.iter().map(|&omega| wave_number(omega, rao.depth, rao.gravity)).collect();
    let least = RIPPLE * hogsag_simd::largest(&rao.amplitude);
    let rows = rao.headings.iter().zip(rao.amplitude.chunks(rao.omega.len()));
    let leaps = rows.flat_map(|(&heading, row)| {
        let wave_numbers = &wave_numbers;
        let encounter =
            move |i: usize| encounter_frequency(rao.omega[i], wave_numbers[i], rao.speed, heading);
        let at_pace =
            (1..row.len() - 1).filter(move |&i| row[i] > least && encounter(i - 1) * encounter(i + 1) < 0.0);
        at_pace.map(move |i| (row[i] / row[i - 1].max(row[i + 1]), heading, rao.omega[i]))
    });
    let (ratio, heading, omega) = leaps.filter(|leap| leap.0 > SPIKE).max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(format!(
        "`{}` leaps to {ratio:.0} times its neighbours at {heading}° and {omega:.2} rad/s, where the encounter \
         frequency is zero; this is likely a false spike from the program that made it, and it is kept",
        rao.response
    ))
}
