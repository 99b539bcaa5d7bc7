//! A random study, as plain data that a property can change before it is written out and run.

use super::seas::{Kind, Seas};
use crate::support::{Folder, steps};
use hogsag_study::Results;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng, rngs::StdRng};

/// A unit's name, and its size in SI.
pub type Unit = (&'static str, f64);

/// The units that a case is written in.
#[derive(Clone, Copy)]
pub struct Units {
    pub length: Unit,
    pub stress: Unit,
    pub speed: Unit,
    pub time: Unit,
    pub frequency: Unit,
}

impl Units {
    pub const SI: Self = Self {
        length: ("m", 1.0),
        stress: ("Pa", 1.0),
        speed: ("m/s", 1.0),
        time: ("s", 1.0),
        frequency: ("rad/s", 1.0),
    };
    pub const OTHER: Self = Self {
        length: ("ft", 0.3048),
        stress: ("ksi", 1000.0 * 0.453_592_37 * 9.806_65 / (0.0254 * 0.0254)),
        speed: ("kn", 1852.0 / 3600.0),
        time: ("yr", 365.25 * 86400.0),
        frequency: ("Hz", std::f64::consts::TAU),
    };
}

/// A value in SI as a study writes it in `unit`.
pub fn quantity(value: f64, (name, size): Unit) -> String {
    format!("'{} {name}'", value / size)
}

/// A stress per metre of wave amplitude.
#[derive(Clone)]
pub struct Response {
    pub name: String,
    /// Heading, frequency and amplitude.
    pub points: Vec<[f64; 3]>,
}

impl Response {
    /// A resonance that moves with the heading, and differs between port and starboard.
    fn new(name: String, random: &mut StdRng) -> Self {
        let (peak, damping) = (random.random_range(0.4..1.0), random.random_range(0.03..0.4));
        let (size, lean) = (random.random_range(2e6..2e7), random.random_range(0.0..6.0));
        // Few grids, so that some responses share one.
        let (step, count) = *[(30.0, 12), (45.0, 8)].choose(random).unwrap();
        let omega: Vec<f64> = steps(0.0, 1.0, 6 + count).iter().map(|i| 0.2 * 1.16_f64.powf(*i)).collect();
        let point = |heading: f64, omega: f64| {
            let ratio = omega / (peak * (1.0 + 0.2 * heading.to_radians().cos()));
            let gain = 2.0 * damping * ratio / f64::hypot(1.0 - ratio * ratio, 2.0 * damping * ratio);
            [heading, omega, size * gain * (1.2 + (heading.to_radians() + lean).sin())]
        };
        let headings = steps(0.0, step, count);
        let points = headings.iter().flat_map(|&heading| omega.iter().map(move |&omega| (heading, omega)));
        Self { name, points: points.map(|(heading, omega)| point(heading, omega)).collect() }
    }

    fn table(&self, Units { length, stress, frequency, .. }: Units) -> String {
        let row = |[heading, omega, amplitude]: &[f64; 3]| {
            format!("{heading},{},{}\n", omega / frequency.1, amplitude * length.1 / stress.1)
        };
        format!("heading [deg],frequency [{}],amplitude [{}/{}]\n", frequency.0, stress.0, length.0)
            + &self.points.iter().map(row).collect::<String>()
    }
}

#[derive(Clone)]
pub struct Case {
    pub seed: u64,
    pub units: Units,
    pub responses: Vec<Response>,
    pub symmetry: &'static str,
    pub seas: Seas,
    /// Each heading, and its share.
    pub headings: Vec<(f64, f64)>,
    /// It is used where the seas have directions.
    pub course: f64,
    /// The stress that the levels asked for, the still-water load and the S-N curve are in proportion to.
    pub stress: f64,
    /// Asks for the shares and the dominant seas, whose classes are fixed in metres and degrees.
    pub explain: bool,
    speed: f64,
    depth: Option<f64>,
    life: f64,
    interpolation: &'static str,
    short_term: &'static str,
    extremes: &'static str,
    fatigue: &'static str,
}

impl Case {
    pub fn new(kind: Kind, seed: u64, responses: usize) -> Self {
        let random = &mut StdRng::seed_from_u64(seed << 8 | kind as u64);
        let mut one_of = |choices: &[&'static str]| *choices.choose(random).unwrap();
        Self {
            seed,
            units: Units::SI,
            symmetry: "none",
            stress: 1e8,
            explain: false,
            interpolation: one_of(&["linear", "linear", "cubic"]),
            short_term: one_of(&["'rayleigh'", "'rayleigh'", "'rice'", "'fixed-ratio', ratio = 1.2"]),
            extremes: one_of(&["order-statistics", "gumbel"]),
            fatigue: one_of(&["narrow-band", "narrow-band", "dirlik", "tovo-benasciutti"]),
            responses: (0..responses).map(|i| Response::new(format!("r{i}"), random)).collect(),
            seas: Seas::new(kind, random),
            headings: (0..4)
                .map(|_| (random.random_range(0.0..360.0), random.random_range(1.0..5.0)))
                .collect(),
            course: random.random_range(0.0..360.0),
            speed: random.random_range(-3.0..12.0_f64).max(0.0),
            depth: random.random_bool(0.3).then(|| random.random_range(25.0..80.0)),
            life: random.random_range(3e8..9e8),
        }
    }

    pub fn points(&mut self) -> impl Iterator<Item = &mut [f64; 3]> {
        self.responses.iter_mut().flat_map(|response| &mut response.points)
    }

    /// Puts every list in another order: rows, files, responses, headings and seas.
    pub fn shuffle(&mut self) {
        let random = &mut StdRng::seed_from_u64(self.seed);
        self.responses.iter_mut().for_each(|response| response.points.shuffle(random));
        self.responses.reverse();
        self.headings.reverse();
        self.seas.all.shuffle(random);
    }

    #[track_caller]
    pub fn run(&self) -> Results {
        let Self { units, symmetry, explain, interpolation, short_term, extremes, fatigue, .. } = self;
        let (mut folder, seas) = self.seas.write(Folder::empty(), *units);
        let mut files = Vec::new();
        for response in &self.responses {
            files.push(format!("{}.csv", response.name));
            folder = folder.with(&files[files.len() - 1], response.table(*units));
        }
        let (speed, life) = (quantity(self.speed, units.speed), quantity(self.life, units.time));
        let depth =
            self.depth.map_or(String::new(), |depth| format!(", depth = {}", quantity(depth, units.length)));
        let (headings, shares): (Vec<f64>, Vec<f64>) = self.headings.iter().copied().unzip();
        let course =
            if self.seas.have_directions() { format!(", course = {}", self.course) } else { String::new() };
        let [level, mean, sd] = [0.2, 0.3, 0.05].map(|share| quantity(share * self.stress, units.stress));
        let (unit, log_a) = (units.stress.0, 6.0 + 3.0 * (self.stress / units.stress.1).log10());
        let explain_at = if *explain { ", explain_at = 1e-8" } else { "" };
        folder.run(&format!(
            "format = 1\n{seas}
            rao = {{ provider = 'table', files = {files:?}, symmetry = '{symmetry}', interpolation = '{interpolation}', speed = {speed}{depth} }}
            operation = {{ headings = {headings:?}, heading_shares = {shares:?}, life = {life}{course} }}
            short_term = {{ provider = {short_term} }}
            long_term = {{ probabilities = [1e-2, 1e-8], levels = [{level}]{explain_at} }}
            extremes = {{ provider = '{extremes}', risks = [0.01] }}
            combination = {{ provider = 'turkstra', still_water = {{ mean = {mean}, sd = {sd} }} }}
            [fatigue]
            method = '{fatigue}'
            explain = {explain}
            own_curve = {{ unit = '{unit}', measure = 'range', slope = 3, log_a = {log_a}, knee_cycles = 1e7, second_slope = 5 }}"
        ))
    }
}
