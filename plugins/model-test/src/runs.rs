//! The speed, heading and wave of each row, at full scale.

use crate::columns::{Sheet, scaled, stated_factor};
use crate::froude;
use crate::keys::Keys;
use hogsag_math::{cos_deg, wave_frequency, wave_number};
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{GRAVITY, Result};
use hogsag_tables::{Column, Header};
use std::f64::consts::{PI, TAU};

/// The most rows in a table.
const MOST_RUNS: usize = 20_000;

/// How a column gives the wave's length. An effective length is λ/|cos β| (SSC-233, eq. 10).
#[derive(Clone, Copy)]
enum Wave {
    Relative,
    Length,
    Omega,
    Period,
    LogOmega,
    EffectiveRelative,
    EffectiveLogOmega,
}

/// The most direct first.
#[rustfmt::skip]
const WAVES: [(Wave, &[&str]); 7] = [
    (Wave::Relative, &["lambda/L", "λ/L", "Lw/L", "lambda/Lpp", "λ/Lpp", "wave length/L", "lambda over L"]),
    (Wave::Length, &["wave length", "lambda", "λ", "Lw"]),
    (Wave::Omega, &["omega", "ω", "frequency", "freq"]),
    (Wave::Period, &["period"]),
    (Wave::LogOmega, &["ln omega", "ln ω"]),
    (Wave::EffectiveRelative, &["effective lambda/L", "effective λ/L", "lambda_eff/L", "Lw_eff/L"]),
    (Wave::EffectiveLogOmega, &["ln effective omega", "ln omega_eff", "ln ω_eff"]),
];

#[derive(Clone, Copy)]
enum Size {
    Steepness,
    Height,
    Amplitude,
    Slope,
}

/// A bare `steepness` is not among them, being h/λ to some and ka to others.
const SIZES: [(Size, &[&str]); 4] = [
    (Size::Steepness, &["h/lambda", "h/λ", "h/Lw"]),
    (Size::Height, &["wave height"]),
    (Size::Amplitude, &["wave amplitude", "zeta_a", "ζa"]),
    (Size::Slope, &["ka", "wave slope"]),
];

#[derive(Clone, Copy)]
enum Speed {
    Froude,
    Ship,
    Model,
}

const SPEEDS: [(Speed, &[&str]); 3] = [
    (Speed::Froude, &["Fn", "Fr", "Froude", "Froude number"]),
    (Speed::Ship, &["ship speed", "full scale speed"]),
    (Speed::Model, &["speed", "model speed", "carriage speed"]),
];

const HEADING: &[&str] = &["heading", "hdg", "direction", "beta", "β", "heading angle", "wave angle"];

/// The runs at one speed, heading and wave length: a test group in SSC-155.
pub(crate) struct Condition {
    pub speed: f64,
    pub heading: f64,
    pub wave_length: f64,
    pub omega: f64,
    /// Its rows of the table.
    pub rows: Vec<usize>,
}

pub(crate) struct Runs {
    /// By rising speed, heading and frequency.
    pub conditions: Vec<Condition>,
    /// Each row's h/λ, if the table gives the waves' size.
    steepness: Option<Vec<f64>>,
    pub depth: f64,
}

/// The names by which the header is found.
pub(crate) fn wave_names() -> Vec<&'static str> {
    WAVES.iter().flat_map(|(_, names)| names.iter().copied()).collect()
}

impl Runs {
    pub fn read(sheet: &mut Sheet, keys: &Keys) -> Result<Runs> {
        if let Some(row) = sheet.columns.rows().get(MOST_RUNS) {
            return Err(row
                .error(format!("there are more than {MOST_RUNS} runs"))
                .help("give a row for each run, and not for each sample of it"));
        }
        let depth = froude::depth(keys)?;
        let (speeds, headings) = (speeds(sheet, keys)?, headings(sheet, keys)?);
        let lengths = wave_lengths(sheet, &headings, depth, keys)?;
        let steepness = steepness(sheet, &lengths, keys)?;

        // Adding 0 turns −0 into 0.
        let place = |row: usize| [speeds[row] + 0.0, headings[row], -lengths[row]];
        let mut rows: Vec<usize> = (0..lengths.len()).collect();
        rows.sort_by(|&a, &b| place(a).partial_cmp(&place(b)).unwrap_or(std::cmp::Ordering::Equal));
        let condition = |rows: &[usize]| {
            let [speed, heading, _] = place(rows[0]);
            let wave_length = lengths[rows[0]];
            let omega = wave_frequency(TAU / wave_length, depth, GRAVITY);
            Condition { speed, heading, wave_length, omega, rows: rows.into() }
        };
        let conditions = rows.chunk_by(|&a, &b| place(a) == place(b)).map(condition).collect();
        let runs = Runs { conditions, steepness, depth };
        runs.check_nominal(sheet);
        Ok(runs)
    }

    pub fn steepness(&self, row: usize) -> Option<f64> {
        self.steepness.as_ref().map(|steepness| steepness[row])
    }

    /// Runs that were meant as one condition, but are listed with their measured wave lengths, get no fit.
    fn check_nominal(&self, sheet: &Sheet) {
        let split = self.conditions.windows(2).find(|pair| {
            let (a, b) = (&pair[0], &pair[1]);
            let sizes = self.steepness(a.rows[0]).zip(self.steepness(b.rows[0]));
            (a.speed, a.heading) == (b.speed, b.heading)
                && a.wave_length < 1.01 * b.wave_length
                && sizes.is_some_and(|(a, b)| a.max(b) > 1.2 * a.min(b))
        });
        if let Some(pair) = split {
            let [a, b] = [0, 1].map(|i| sheet.columns.rows()[pair[i].rows[0]].line());
            warn!(
                "{}: the waves on lines {a} and {b} are within 1% in length, and are not fitted together; if they \
                 are one condition, give them one nominal length",
                sheet.columns.header().path().display()
            );
        }
    }
}

fn speeds(sheet: &mut Sheet, keys: &Keys) -> Result<Vec<f64>> {
    let header = sheet.columns.header();
    let (kind, column) = match (sheet.first(&SPEEDS)?, keys.speed) {
        (Some(found), None) => found,
        (None, Some(speed)) => return Ok(vec![speed; sheet.columns.rows().len()]),
        (Some(_), Some(_)) => {
            return Err(header.error("the table gives its own speeds").help("remove `speed` from the study"));
        }
        (None, None) => {
            return Err(header
                .error("there is no column `Fn`, `model speed` or `ship speed`")
                .help("add one, or give the ship's speed in the study, as in `speed = \"0 kn\"`"));
        }
    };
    let speeds = match kind {
        Speed::Froude => column.numbers("")?.iter().map(|froude| froude / keys.froude_number(1.0)).collect(),
        Speed::Ship => stated_factor(&column, "m/s").and_then(|_| column.numbers("m/s"))?,
        Speed::Model => scaled(&column, "m/s", keys)?,
    };
    let froude_numbers = speeds.iter().map(|&speed| keys.froude_number(speed).abs());
    let help = "check the unit and the scale; head speeds that are already the ship's `ship speed`";
    check_range(&column, froude_numbers, 0.0..=1.2, "a Froude number", help)?;
    Ok(speeds)
}

fn headings(sheet: &mut Sheet, keys: &Keys) -> Result<Vec<f64>> {
    let header = sheet.columns.header();
    let column = match (sheet.find(HEADING)?, keys.heading) {
        (Some(column), None) => column,
        (None, Some(heading)) => return Ok(vec![keys.our_heading(heading); sheet.columns.rows().len()]),
        (Some(_), Some(_)) => {
            return Err(header
                .error("the table gives its own headings")
                .help("remove `heading` from the study"));
        }
        (None, None) => {
            return Err(header
                .error("there is no column `heading`")
                .help("add `heading [deg]`, or say which the table is for, as in `heading = 180`"));
        }
    };
    let numbers = column.cells().map(|cell| cell.number()).collect::<Result<Vec<_>>>()?;
    let largest = numbers.iter().fold(0.0, |largest, number| number.abs().max(largest));
    let factor = if column.header.unit.is_none() && (largest == 0.0 || largest > 6.3) {
        info!("{}: the headings have no unit, and are read in degrees", header.path().display());
        1.0
    } else {
        stated_factor(&column, "rad")? / 1_f64.to_radians()
    };
    // No tank sets a heading finer than this, and 3.1416 rad is head seas.
    let degrees: Vec<f64> = numbers.iter().map(|number| (number * factor * 10.0).round() / 10.0).collect();
    check_range(&column, degrees.iter().copied(), -360.0..=360.0, "a heading", "check the unit")?;
    Ok(degrees.into_iter().map(|heading| keys.our_heading(heading)).collect())
}

fn wave_lengths(sheet: &mut Sheet, headings: &[f64], depth: f64, keys: &Keys) -> Result<Vec<f64>> {
    let (kind, column) = sheet.first(&WAVES)?.ok_or_else(|| {
        let error = sheet.columns.header().error("no column gives the waves' length");
        error.help("add `lambda/L`, `wave length [m]`, `period [s]` or `omega [rad/s]`")
    })?;
    let of_omega = |omega: f64| (TAU / wave_number(omega.abs(), depth, GRAVITY)).copysign(omega);
    let each = |numbers: Vec<f64>, length: &dyn Fn(f64) -> f64| numbers.into_iter().map(length).collect();
    let mut lengths: Vec<f64> = match kind {
        Wave::Relative | Wave::EffectiveRelative => each(column.numbers("")?, &|ratio| ratio * keys.length),
        Wave::Length => scaled(&column, "m", keys)?,
        Wave::Omega => each(scaled(&column, "rad/s", keys)?, &of_omega),
        Wave::Period => each(scaled(&column, "s", keys)?, &|period| of_omega(TAU / period)),
        Wave::LogOmega | Wave::EffectiveLogOmega => {
            let factor = froude::factor("rad/s", keys).map_err(|error| column.locate(error))?;
            each(column.numbers("")?, &|log| of_omega(factor * log.exp()))
        }
    };
    if matches!(kind, Wave::EffectiveRelative | Wave::EffectiveLogOmega) {
        for (row, (length, &heading)) in lengths.iter_mut().zip(headings).enumerate() {
            if cos_deg(heading) == 0.0 {
                let error =
                    column.cell(row).error("in beam seas every wave has an infinite effective length");
                return Err(error.help("give the true wave lengths, in a column `lambda/L`"));
            }
            *length *= cos_deg(heading).abs();
        }
    }
    let help =
        "check the unit, `length` and the scale; the table's values are the model's, unless `scale = 1`";
    check_range(&column, lengths.iter().map(|length| length / keys.length), 0.02..=50.0, "λ/L", help)?;
    Ok(lengths)
}

fn steepness(sheet: &mut Sheet, lengths: &[f64], keys: &Keys) -> Result<Option<Vec<f64>>> {
    let Some((kind, column)) = sheet.first(&SIZES)? else {
        return match sheet.columns.all().find(|column| Header::plain(column.title()).mentions(&["steepness"]))
        {
            Some(column) => Err(column
                .error(format!("`{}` may be wave height over length, or the wave slope", column.title()))
                .help("head it `h/lambda` or `ka`")),
            None => Ok(None),
        };
    };
    let over_length = |factor: f64| {
        Ok(scaled(&column, "m", keys)?
            .iter()
            .zip(lengths)
            .map(|(size, length)| factor * size / length)
            .collect())
    };
    let steepness: Result<Vec<f64>> = match kind {
        Size::Steepness => column.numbers(""),
        Size::Height => over_length(1.0),
        Size::Amplitude => over_length(2.0),
        Size::Slope => {
            let is_angle = column.header.unit.as_deref().is_some_and(|unit| unit != "-");
            Ok(column.numbers(if is_angle { "rad" } else { "" })?.iter().map(|slope| slope / PI).collect())
        }
    };
    let steepness = steepness?;
    // A wave breaks at 1/7, and a measured one may be a little over.
    check_range(&column, steepness.iter().copied(), 1e-4..=0.16, "h/λ", "check the unit and the scale")?;
    Ok(Some(steepness))
}

/// Refuses the first row whose value no test could have.
fn check_range(
    column: &Column,
    values: impl Iterator<Item = f64>,
    range: std::ops::RangeInclusive<f64>,
    what: &str,
    help: &str,
) -> Result<()> {
    let Some((row, value)) = values.enumerate().find(|(_, value)| !range.contains(value)) else {
        return Ok(());
    };
    let (cell, title, least, most) = (column.cell(row), column.title(), range.start(), range.end());
    let message = format!("{cell} in `{title}` gives {what} of {}, outside {least} to {most}", value as f32);
    Err(cell.error(message).help(help))
}
