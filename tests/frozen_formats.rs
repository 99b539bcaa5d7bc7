//! Today's hogsag against a study of format 1 and its results, as they were released.

use crate::support::*;
use hogsag::{Curve, Results, Row, Study};
use serde_json::Value;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::PathBuf;

fn frozen(file: &str) -> PathBuf {
    root().join("tests/fixtures/format-1").join(file)
}

#[test]
fn the_frozen_study_gives_the_frozen_results() {
    let now = Study::load(frozen("study.toml"), &hogsag::bundled()).unwrap().run().unwrap();
    if std::env::var_os("HOGSAG_FREEZE").is_some() {
        // A line for each row and curve.
        let json = serde_json::to_string(&now).unwrap().replace("{\"variant\"", "\n{\"variant\"");
        fs::write(frozen("results.json"), json.replace("{\"table\"", "\n{\"table\"") + "\n").unwrap();
    }
    let then = Results::load(frozen("results.json")).unwrap();
    assert_eq!((&now.failures, &now.provenance.inputs), (&Vec::new(), &then.provenance.inputs));

    let name = |row: &Row| {
        let Row { variant, response, quantity, unit, at_unit, group, measure, .. } = row;
        format!(
            "{:?}",
            (
                variant,
                response,
                quantity,
                row.at.map(|at| format!("{at:.4e}")),
                unit,
                at_unit,
                group,
                measure
            )
        )
    };
    let rows: HashMap<String, &Row> = now.rows.iter().map(|row| (name(row), row)).collect();
    assert_eq!(rows.len(), now.rows.len(), "two rows have one name");
    for old in &then.rows {
        let new = rows.get(&name(old)).unwrap_or_else(|| panic!("this row is gone: {old:?}"));
        // A probability or a damage moves several times as far as the load behind it.
        let is_load = !["", "s"].contains(&old.unit.as_str());
        let alike = then.rows.iter().filter(|row| is_load && row.unit == old.unit);
        let rounding = 1e-9 * alike.map(|row| row.value.abs()).fold(0.0, f64::max);
        let tolerance = if is_load { 1e-3 } else { 1e-2 };
        let agree = |(new, old): (Option<f64>, Option<f64>)| {
            old.is_none_or(|old| new.is_some_and(|new| (new - old).abs() <= tolerance * old.abs() + rounding))
        };
        let pairs = [(Some(new.value), Some(old.value)), (new.lower, old.lower), (new.upper, old.upper)];
        assert!(pairs.into_iter().all(agree), "{new:?} was {old:?}");
    }

    let name = |curve: &Curve| {
        let Curve { variant, response, quantity, unit, at_unit, second_at_unit, group, measure, .. } = curve;
        format!("{:?}", (variant, response, quantity, unit, at_unit, second_at_unit, group, measure))
    };
    let curves: HashSet<String> = now.curves.iter().map(name).collect();
    then.curves.iter().map(name).for_each(|old| assert!(curves.contains(&old), "this curve is gone: {old}"));
}

/// Whether `whole` has everything that `part` has.
fn holds(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (_, Value::Object(keys)) => {
            keys.iter().all(|(key, part)| whole.get(key).is_some_and(|whole| holds(whole, part)))
        }
        (Value::Array(wholes), Value::Array(parts)) => {
            wholes.len() == parts.len() && wholes.iter().zip(parts).all(|(whole, part)| holds(whole, part))
        }
        _ => whole == part,
    }
}

#[test]
fn the_frozen_results_open_whole_and_make_a_report() {
    let results = Results::load(frozen("results.json")).unwrap();
    let folder = Folder::empty();
    hogsag_report::write_folder(&results, &Default::default(), folder.path()).unwrap();
    let read = |path: PathBuf| fs::read_to_string(path).unwrap();
    let [again, stored] = [folder.path().join("results.json"), frozen("results.json")]
        .map(|path| serde_json::from_str::<Value>(&read(path)).unwrap());
    assert!(holds(&again, &stored), "a field is lost when results are read and written again");

    let csv = read(folder.path().join("results.csv"));
    assert!(csv.starts_with("variant,response,quantity,at,value,unit,at_unit,group,measure,lower,upper"));
    assert_eq!(csv.lines().count(), 1 + results.rows.len());
    assert_says(&read(folder.path().join("report.html")), &["long-term curve", "probability paper", "<svg"]);
    assert_says(&hogsag_report::comparison(&results), &["long-term level", "fatigue life"]);
}

#[test]
fn results_of_a_later_release_open_unless_their_format_is_later() {
    let stored = fs::read_to_string(frozen("results.json")).unwrap();
    let parse = |json: &str| Results::parse(json, "results.json");
    assert!(
        parse(&stored.replace("{\"variant\"", "{\"later\":[1],\"variant\"")).unwrap()
            == parse(&stored).unwrap()
    );
    let later = parse(&stored.replacen("\"format\":1", "\"format\":2", 1)).unwrap_err();
    assert_says(later.message(), &["format 2"]);
}
