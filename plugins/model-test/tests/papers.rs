//! The figures in SSC-155 and SSC-233.

mod support;

use hogsag_sdk::Said;
use serde_json::json;
use std::f64::consts::TAU;
use support::{assert_near, at, figures, reduce, single, with};

const FOOT: f64 = 0.3048;
const INCH: f64 = 0.0254;
const POUND: f64 = 0.45359237;
const FOOT_TON: f64 = 2240.0 * POUND * 9.80665 * FOOT;
/// Each half's weight, centre and gyradius in lb and inches (SSC-155, Table I).
const HALVES: [[f64; 3]; 2] = [[17.9, 12.10, 8.07], [20.2, 12.32, 7.65]];
/// The Mariner's ρ g L³ B.
const MU: f64 = 1025.0 * 9.81 * (520.0 * FOOT) * (520.0 * FOOT) * (520.0 * FOOT) * (75.92 * FOOT);

fn mariner() -> Said {
    let [fore, aft] =
        HALVES.map(|[w, x, k]| json!({"mass": w * POUND, "centre": x * INCH, "gyradius": k * INCH}));
    let keys = json!({
        "length": 520.0 * FOOT, "breadth": 75.92 * FOOT, "model_length": 60.0 * INCH, "tank_density": 1000.0,
        "measured": {
            "vbm": {"form": "mu", "hog": "hog", "sag": "sag"},
            "heave": {"form": "over-length", "amplitude": "double", "column": "double heave/L"},
            "pitch": {"form": "as-measured", "amplitude": "double", "column": "double pitch"},
        },
        "inertia": {"fore": fore, "aft": aft},
    });
    let (raos, said) = reduce(include_str!("../../../configs/model-test.csv"), keys);
    let moment = &raos.unwrap()[2];
    assert_near(at(moment, 0, 650.0 * FOOT), (0.0110 + 0.00641) / 1.25 * MU / (520.0 * FOOT), 1e-4);
    assert_near(moment.speed, 0.13 * (9.81 * 520.0 * FOOT).sqrt(), 1e-12);
    assert_eq!(said.warnings, [""; 0]);
    said
}

#[test]
fn table_iii_gives_back_its_curves_and_their_trends() {
    let said = mariner();
    let cases = [
        ("vbm", ".sag", [0.0110, -0.144].map(|mu| mu * MU), 3.0, -0.0505, 1e-4, -1.0),
        ("vbm", ".hog", [0.00641, -0.0128].map(|mu| mu * MU), 2.0, -0.0490, 1e-4, 0.0),
        ("pitch", "", [440_f64, -1897.0].map(|double| double.to_radians() / 2.0), 2.0, -0.149, 5e-4, -1.0),
        ("heave", "", [0.876, -17.9].map(|double| double * 260.0 * FOOT), 4.0, -0.009, 5e-4, 0.0),
    ];
    for (response, side, [a, b], n, trend, last_place, class) in cases {
        let figure = |name| figures(&said, response, &format!("{name}{side}"))[0];
        assert_near(figure("fit_a"), a, 1e-4);
        assert_near(figure("fit_b"), b, 1e-4);
        assert!((figure("trend") - trend).abs() < last_place, "{response}{side}: {}", figure("trend"));
        assert_eq!((figure("fit_n"), figure("trend_class")), (n, class));
    }
    assert_eq!((said.figures[0].at, said.figures[0].group.as_deref()), (Some(1.25), Some("180°, Fn 0.13")));
}

#[test]
fn the_mariners_slopes_give_its_linear_coefficients() {
    let said = mariner();
    for (response, expected, rounding) in
        [("vbm", 0.0139, 5e-5), ("heave", 0.70, 5e-3), ("pitch", 1.22, 5e-3)]
    {
        assert!((figures(&said, response, "coefficient")[0] - expected).abs() < rounding, "{response}");
    }
}

/// Each half as two point masses, shaken in the tank at the moment of greatest sag.
#[test]
fn the_inertia_moment_is_that_of_point_masses() {
    let (length, steepness) = (60.0 * INCH, 0.1_f64);
    let k = TAU / (1.25 * length);
    let omega = (9.81 * k).sqrt() + k * 0.13 * (9.81 * length).sqrt();
    let heave = (0.876 * steepness - 17.9 * steepness.powi(4)) * length / 2.0;
    let pitch = (440.0 * steepness - 1897.0 * steepness.powi(2)).to_radians() / 2.0;
    let masses: Vec<(f64, f64)> = (HALVES.iter().zip([1.0, -1.0]))
        .flat_map(|([w, x, k], side)| [x - k, x + k].map(|x| (w * POUND / 2.0, side * x * INCH)))
        .collect();
    let centre = masses.iter().map(|(m, x)| m * x).sum::<f64>() / (38.1 * POUND);
    let rise =
        |x: f64| heave * 205_f64.to_radians().cos() + (x - centre) * pitch * 125_f64.to_radians().cos();
    // A mass that has risen is being pulled down, so it lifts its end of the hull: sag.
    let sag = masses.iter().map(|&(m, x)| m * omega * omega * rise(x) * x.abs()).sum::<f64>() / 2.0;
    let inertia = sag * 1.025 * 104_f64.powi(4);

    let said = mariner();
    assert!(inertia < 0.0);
    assert_near(figures(&said, "vbm", "inertia")[1], inertia, 1e-5);
    assert_near(figures(&said, "vbm", "hydrodynamic.sag")[1], 0.000956 * MU - inertia, 1e-5);
    assert_near(figures(&said, "vbm", "hydrodynamic.hog")[1], 0.000513 * MU - inertia, 1e-5);
    // The paper finds the hydrodynamic moments straighter than the measured ones.
    for side in ["hog", "sag"] {
        let trend = |name| figures(&said, "vbm", &format!("{name}.{side}"))[0].abs();
        assert!(trend("hydrodynamic_trend") < trend("trend"));
    }
}

/// In a wave of its own length, an effective wave height equal to the true one is He/L = ka/π.
#[test]
fn the_california_bear_has_its_static_moment() {
    let length = 528.5 * FOOT;
    let ship = json!({
        "length": length, "breadth": 76.0 * FOOT, "scale": 1.0,
        "waterplane_coefficient": 0.724, "swaan_coefficient": 0.02716 / 2.0 / 0.724,
    });
    let text = format!("ln omega,vbm\n{},0.3183099\n0,0.01\n", (TAU * 9.81 / length).sqrt().ln());
    let (raos, said) = reduce(&text, with(single("vbm", "he-per-slope"), ship));
    assert_near(at(&raos.unwrap()[0], 0, length) * length / 40.0, 216_000.0 * FOOT_TON, 0.01);
    // So the test is Swaan's static moment, which the waterplane that fills in long waves should come near.
    assert_near(figures(&said, "vbm", "dynamic_factor")[0], 1.0, 0.02);
}
