#![allow(dead_code, reason = "each test file uses a part")]

use hogsag_model_test::ModelTest;
use hogsag_sdk::{Provider, Rao, RaoSource, Result};
use hogsag_sdk::{Said, listen};
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// What the provider makes of a table, for a ship of 100 m by 16 m unless the keys say otherwise.
pub fn reduce(text: &str, changes: Value) -> (Result<Vec<Rao>>, Said) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("runs.csv");
    std::fs::write(&path, text).unwrap();
    let keys = with(json!({"file": path, "length": 100.0, "breadth": 16.0}), changes);
    listen(|| ModelTest::new(&keys.into())?.raos())
}

pub fn with(mut keys: Value, changes: Value) -> Value {
    keys.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    keys
}

/// Keys for one response that is a single amplitude, at rest in head seas.
pub fn single(response: &str, form: &str) -> Value {
    json!({"measured": {response: {"form": form, "amplitude": "single"}}, "speed": 0.0, "heading": 180.0})
}

/// The amplitude at a wave length in deep water, which must be on the grid.
#[track_caller]
pub fn at(rao: &Rao, heading: usize, wave_length: f64) -> f64 {
    let omega = (TAU * 9.81 / wave_length).sqrt();
    let place = rao.omega.iter().position(|other| (other / omega - 1.0).abs() < 1e-5);
    rao.amplitude[heading * rao.omega.len() + place.expect("the wave is not on the grid")]
}

/// The values of the figures with this name.
pub fn figures(said: &Said, response: &str, name: &str) -> Vec<f64> {
    let quantity = format!("model_test.{name}");
    let found =
        said.figures.iter().filter(|f| f.quantity == quantity && f.response.as_deref() == Some(response));
    found.map(|figure| figure.value).collect()
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected.abs(), "{value}, not {expected}");
}
