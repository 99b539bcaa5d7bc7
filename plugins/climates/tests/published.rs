//! The built-in climates against the totals that IACS publishes, and against other people's files.

use hogsag_climates::{Rec34Rev1, Rec34Rev2, Scatter, SingleSea};
use hogsag_sdk::listen;
use hogsag_sdk::{Climate, PeriodKind, Provider, SeaState, Seas};
use serde_json::{Value, json};
use std::path::Path;

type States = Vec<(SeaState, f64)>;

fn states<C: Provider + Climate>(keys: Value) -> States {
    let climate = C::new(&keys.into()).unwrap();
    let Some(Ok(Seas::States(states))) = climate.chunks().unwrap().next() else { panic!("no states") };
    states.iter().map(|sea| (sea.state, sea.weight)).collect()
}

fn sum(states: &States, hs: impl Fn(f64) -> bool) -> f64 {
    states.iter().filter(|(sea, _)| hs(sea.hs.unwrap())).map(|(_, weight)| weight).sum()
}

#[test]
fn each_iacs_table_has_100_000_seas_of_its_own_period() {
    let ((first, second), said) = listen(|| {
        (states::<Rec34Rev1>(json!({"period": "tz"})), states::<Rec34Rev2>(json!({"period": "t0m1"})))
    });
    assert!(said.warnings.is_empty() && said.notices.is_empty(), "{said:?}");
    assert!(first.contains(&(SeaState::new(1.5, PeriodKind::Tz, 7.5), 7738.0)));
    assert!(second.contains(&(SeaState::new(1.5, PeriodKind::T0m1, 6.5), 12750.82)));
    assert_eq!([&first, &second].map(|states| sum(states, |_| true).round()), [1e5, 1e5]);
}

#[test]
fn iacs_periods_may_be_read_as_another_kind_with_a_warning() {
    let (states, said) = listen(|| states::<Rec34Rev1>(json!({"period": "t1"})));
    assert!(states.contains(&(SeaState::new(1.5, PeriodKind::T1, 7.5), 7738.0)));
    assert!(said.warnings[0].contains("labelled Tz, but are read as T1"));
}

#[test]
fn a_sea_state_has_at_most_one_period() {
    assert_eq!(
        states::<SingleSea>(json!({"hs": 6.0, "tp": 11.0})),
        [(SeaState::new(6.0, PeriodKind::Tp, 11.0), 1.0)]
    );
    assert_eq!(states::<SingleSea>(json!({"wind_speed": 20.0}))[0].0.wind_speed, Some(20.0));
    let refusal = |keys: Value| SingleSea::new(&keys.into()).err().unwrap().to_string();
    assert!(refusal(json!({"hs": 6.0, "tp": 11.0, "tz": 8.0})).contains("both `tp` and `tz`"));
    assert!(refusal(json!({"gamma": 2.0})).contains("no height"));
}

#[test]
#[ignore = "needs HOGSAG_OUTSIDE_DATA"]
fn other_peoples_tables_load_unedited() {
    let folder = Path::new(&std::env::var_os("HOGSAG_OUTSIDE_DATA").unwrap()).join("scatter");
    let read = |name| states::<Scatter>(json!({"file": [folder.join(name)]}));
    let built_in = states::<Rec34Rev1>(json!({"period": "tz"}));

    let copy = read("iacs_rec34_rev1_north_atlantic.csv");
    assert_eq!(copy.len(), built_in.len());
    assert!(copy.iter().zip(&built_in).all(|(a, b)| a.0 == b.0 && (a.1 - b.1).abs() < 0.21));

    let unrounded = read("autoenv_north_atlantic_unrounded.xlsx");
    assert!((sum(&unrounded, |hs| hs > 5.0) / sum(&built_in, |hs| hs > 5.0) * 1e5 - 1.0).abs() < 0.01);

    let percent = read("metocean_stats_Hs_Tp_scatter.csv");
    assert_eq!(percent[0].0.period.unwrap().kind, PeriodKind::Tp);
    assert!((sum(&percent, |_| true) - 100.0).abs() < 0.1);
}
