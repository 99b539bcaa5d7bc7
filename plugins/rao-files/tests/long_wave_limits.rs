//! Other people's files against the long-wave limits: a ship heaves with the wave, and pitches with its slope.

mod support;

use hogsag_math::{wave_number, wrap_180};
use hogsag_rao_files::{HydroStar, RaoTable, Veres, Wamit};
use hogsag_sdk::listen;
use hogsag_sdk::{Provider, Rao, RaoSource, Result, Symmetry};
use serde_json::{Value, json};
use std::path::Path;
use support::assert_long_wave_limits;

fn read<P: Provider + RaoSource>(name: &str, keys: Value) -> Result<Rao> {
    Ok(read_all::<P>(name, keys)?.remove(0))
}

fn read_all<P: Provider + RaoSource>(name: &str, mut keys: Value) -> Result<Vec<Rao>> {
    keys["files"] =
        json!([Path::new(&std::env::var_os("HOGSAG_OUTSIDE_DATA").unwrap()).join("rao").join(name)]);
    P::new(&keys.into())?.raos()
}

/// Amplitude and phase at the lowest frequency.
fn longest_wave(rao: &Rao, heading: f64) -> (f64, f64) {
    let at = rao.headings.iter().position(|&other| other == heading).unwrap() * rao.omega.len();
    (rao.amplitude[at], wrap_180(rao.phase.as_ref().unwrap()[at]))
}

#[test]
#[ignore = "needs HOGSAG_OUTSIDE_DATA"]
fn hydrostar_heave_tends_to_one_and_pitch_to_the_wave_slope() {
    let (heave, phase) = longest_wave(&read::<HydroStar>("heave.rao", json!({})).unwrap(), 180.0);
    assert!((heave - 1.0).abs() < 0.03 && phase.abs() < 1.0);

    // Bow down is positive, so pitch leads the crest in following seas and lags it in head seas.
    let pitch = read::<HydroStar>("pitch.rao", json!({})).unwrap();
    let slope = wave_number(pitch.omega[0], pitch.depth, pitch.gravity);
    for (heading, lead) in [(0.0, 90.0), (180.0, -90.0)] {
        let (amplitude, phase) = longest_wave(&pitch, heading);
        assert!((amplitude / slope - 1.0).abs() < 0.03 && (phase - lead).abs() < 1.0);
    }
}

#[test]
#[ignore = "needs HOGSAG_OUTSIDE_DATA"]
fn a_drift_force_is_refused() {
    assert!(
        read::<HydroStar>("softwind_DriftFx.rao", json!({}))
            .unwrap_err()
            .to_string()
            .contains("not a linear RAO")
    );
}

#[test]
#[ignore = "needs HOGSAG_OUTSIDE_DATA"]
fn a_complex_matrix_heaves_with_the_wave() {
    let keys = json!({"rows": "frequency", "frequency": "rad/s", "heading_unit": "rad", "unit": "m/m"});
    let rao = read::<RaoTable>("waveresponse_rao_heave.csv", keys).unwrap();
    assert_eq!(rao.headings, (0..24).map(|step| 15.0 * f64::from(step)).collect::<Vec<_>>());
    let (heave, phase) = longest_wave(&rao, 90.0);
    assert!((heave - 1.0).abs() < 0.06 && phase.abs() < 2.0);
}

#[test]
#[ignore = "needs HOGSAG_OUTSIDE_DATA"]
fn the_s175_from_veres_follows_the_longest_wave() {
    let (raos, said) = listen(|| read_all::<Veres>("s175.re1", json!({})).unwrap());
    assert!(raos.len() == 30 && said.warnings.is_empty(), "{said:?}");
    assert!(raos.iter().all(|rao| Some(rao.symmetry) == Symmetry::of_name(&rao.response)));
    // s175.hyd has the centre of gravity at 84.953 m.
    assert!((raos[0].reference.unwrap()[0] - 84.953).abs() < 1e-3);
    assert_long_wave_limits(&raos, &["surge", "sway", "heave", "pitch"], 0.03);
    // With a GM of 1 m, roll is still above the slope in a wave of 60 s, so only its phase is at the limit.
    let (roll, phase) = longest_wave(&raos[3], 90.0);
    let ratio = roll / wave_number(raos[3].omega[0], f64::INFINITY, raos[3].gravity);
    assert!((1.0..1.5).contains(&ratio) && (phase + 90.0).abs() < 1.0);
}

#[test]
#[ignore = "needs HOGSAG_OUTSIDE_DATA"]
fn the_tanker_from_wamit_follows_the_longest_wave() {
    let keys = json!({"reference_length": 1.0, "frequency": "period"});
    let (raos, said) = listen(|| read_all::<Wamit>("tanker.4", keys).unwrap());
    assert!(raos.len() == 6 && said.warnings.is_empty(), "{said:?}");
    assert!(raos.iter().all(|rao| Some(rao.symmetry) == Symmetry::of_name(&rao.response)));
    assert_long_wave_limits(&raos, &["sway", "heave", "roll", "pitch"], 0.02);
    // The file's own surge leads the limit by 6° from ahead and astern alike.
    for (heading, lead) in [(0.0, -84.0), (180.0, 96.0)] {
        let (surge, phase) = longest_wave(&raos[0], heading);
        assert!((surge - 1.0).abs() < 0.02 && (phase - lead).abs() < 1.0);
    }
}
