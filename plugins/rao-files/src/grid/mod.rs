//! From values in any order to a full grid of rising headings and frequencies.

mod pattern;

pub(crate) use pattern::Pattern;

use hogsag_math::wrap_360;
use hogsag_sdk::{Error, Rao, Result};
use hogsag_tables::check_grid;
use num_complex::Complex64;
use std::ops::{Range, RangeInclusive};

/// One value of an RAO, in SI and degrees, and where the file has it.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    /// It may be negative, or 360 and above.
    pub heading: f64,
    pub omega: f64,
    pub amplitude: f64,
    pub phase: Option<f64>,
    pub line: usize,
}

/// Headings or frequencies this close, relatively, are the same one written twice.
const SAME: f64 = 1e-7;

/// Far beyond any load in SI, and low enough for its powers to stay finite.
const AMPLITUDES: Range<f64> = 0.0..1e20;
/// In degrees.
const PHASES: RangeInclusive<f64> = -1e6..=1e6;

const MOST_HEADINGS: usize = 3600;
const MOST_FREQUENCIES: usize = 100_000;

/// The samples of one response at one speed. Errors have a line, but no file.
#[derive(Default)]
pub(crate) struct Samples {
    headings: Coordinates,
    omega: Coordinates,
    entries: Vec<Entry>,
    /// Those of the entries up to the last that has one, with NaN for none.
    phases: Vec<f64>,
}

/// A sample, with its heading and frequency as places among the [`Coordinates`].
struct Entry {
    amplitude: f64,
    heading: u32,
    omega: u32,
    line: u32,
}

/// The values along one axis. A file in a regular order leaves each here once, so that there are few to sort.
#[derive(Default)]
struct Coordinates {
    values: Vec<f64>,
    last: usize,
}

impl Coordinates {
    #[inline(always)]
    fn place(&mut self, value: f64) -> u32 {
        let is_at = |at: usize| self.values.get(at) == Some(&value);
        if is_at(self.last + 1) {
            self.last += 1;
        } else if !is_at(self.last) {
            self.last = if is_at(0) { 0 } else { self.values.len() };
            self.values.extend((self.last == self.values.len()).then_some(value));
        }
        self.last as u32
    }
}

/// The grid that holds some headings and frequencies, and where each of them is in it.
struct Grid {
    headings: Vec<f64>,
    omega: Vec<f64>,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Grid {
    fn new(headings: &[f64], omega: &[f64]) -> Result<Self> {
        let ((headings, rows), (omega, columns)) = (nodes(headings, wrap_360), nodes(omega, f64::abs));
        check_grid(headings.len(), MOST_HEADINGS, "headings")?;
        check_grid(omega.len(), MOST_FREQUENCIES, "frequencies")?;
        Ok(Self { headings, omega, rows, columns })
    }

    fn len(&self) -> usize {
        self.headings.len() * self.omega.len()
    }

    /// The node of the heading and the frequency at these places among those that it was given.
    #[inline(always)]
    fn node(&self, heading: usize, omega: usize) -> usize {
        self.rows[heading] * self.omega.len() + self.columns[omega]
    }
}

/// The rising nodes, and the node of each of the `given` values.
fn nodes(given: &[f64], wrap: fn(f64) -> f64) -> (Vec<f64>, Vec<usize>) {
    let values = given.iter().map(|&value| wrap(value));
    let mut nodes: Vec<f64> = values.clone().collect();
    if nodes.is_sorted_by(|a, b| b - a > SAME * a) {
        return (nodes, (0..given.len()).collect());
    }
    nodes.sort_unstable_by(f64::total_cmp);
    nodes.dedup_by(|next, kept| *next - *kept <= SAME * *kept);
    nodes.shrink_to_fit();
    let places = values.map(|value| nodes.partition_point(|&node| node <= value) - 1).collect();
    (nodes, places)
}

impl Samples {
    #[inline(always)]
    pub fn push(&mut self, sample: Sample) -> Result<()> {
        check(&sample)?;
        if let Some(phase) = sample.phase {
            self.phases.resize(self.entries.len(), f64::NAN);
            self.phases.push(phase);
        }
        self.entries.push(Entry {
            amplitude: sample.amplitude,
            heading: self.headings.place(sample.heading),
            omega: self.omega.place(sample.omega),
            line: sample.line as u32,
        });
        Ok(())
    }

    /// Empties it, and keeps its memory for the next response.
    pub fn clear(&mut self) {
        self.headings.values.clear();
        self.omega.values.clear();
        self.entries.clear();
        self.phases.clear();
    }

    pub fn last_line(&self) -> Option<usize> {
        self.entries.last().map(|entry| entry.line as usize)
    }

    fn sample(&self, at: usize) -> Sample {
        let Entry { amplitude, heading, omega, line } = self.entries[at];
        let (heading, omega) = (self.headings.values[heading as usize], self.omega.values[omega as usize]);
        Sample { heading, omega, amplitude, phase: self.phase(at), line: line as usize }
    }

    fn phase(&self, at: usize) -> Option<f64> {
        self.phases.get(at).copied().filter(|phase| !phase.is_nan())
    }

    /// The RAO that they make.
    pub fn rao(&self, response: &str, unit: &str) -> Result<Rao> {
        let grid = Grid::new(&self.headings.values, &self.omega.values)
            .map_err(|error| error.context(format!("in `{response}`")))?;
        if grid.omega.len() < 2 {
            let error = Error::new(format!("`{response}` has fewer than two frequencies"))
                .help("check whether the file is cut off, or a row has a stray name or speed");
            return Err(match self.entries.first() {
                Some(entry) => error.at_line(entry.line as usize),
                None => error,
            });
        }
        let node = |entry: &Entry| grid.node(entry.heading as usize, entry.omega as usize);
        let is_whole = self.entries.len() == grid.len()
            && (self.phases.is_empty() || self.phases.len() == self.entries.len());
        // As most programs write them.
        if is_whole
            && self.entries.iter().map(node).eq(0..self.entries.len())
            && !self.phases.iter().any(|phase| phase.is_nan())
        {
            let amplitude = self.entries.iter().map(|entry| entry.amplitude).collect();
            let mut rao = Rao::new(response, unit, grid.headings, grid.omega, amplitude);
            rao.phase = (!self.phases.is_empty()).then(|| self.phases.clone());
            return Ok(rao);
        }
        // A grid with more nodes than there are samples has a gap among the first of them.
        let size = grid.len().min(self.entries.len() + 1);
        let at_nodes = self.by_node(response, size, node)?;
        if let Some(gap) = at_nodes.iter().position(|&at| at == NONE) {
            let (heading, omega) =
                (grid.headings[gap / grid.omega.len()], grid.omega[gap % grid.omega.len()] as f32);
            let near = gap.checked_sub(1).map_or(0, |before| at_nodes[before] as usize);
            return Err(Error::new(format!("`{response}` has no value at {heading}° and {omega} rad/s"))
                .help("give every heading the same frequencies, and check whether the file is cut off")
                .at_line(self.sample(near).line));
        }
        // In the order of the file, which is also that of the memory.
        let kept = (0..).zip(&self.entries).map(|(at, entry)| (at, node(entry), entry));
        let kept = kept.filter(|&(at, node, _)| at_nodes[node] == at);
        let mut amplitude = vec![0.0; size];
        kept.clone().for_each(|(_, node, entry)| amplitude[node] = entry.amplitude);
        let phased = kept.map(|(at, node, entry)| (node, entry, self.phase(at as usize)));
        let phase = (!self.phases.is_empty()).then(|| phases(phased, size)).transpose()?;
        let mut rao = Rao::new(response, unit, grid.headings, grid.omega, amplitude);
        rao.phase = phase;
        Ok(rao)
    }

    /// The entry at each of the first `size` nodes, or [`NONE`]. Entries that share a node must agree.
    fn by_node(&self, response: &str, size: usize, node: impl Fn(&Entry) -> usize) -> Result<Vec<u32>> {
        let (mut grid, mut repeats) = (vec![NONE; size], Vec::new());
        let is_turned = |at: u32| !(0.0..360.0).contains(&self.sample(at as usize).heading);
        for (at, entry) in (0..).zip(&self.entries) {
            match grid.get_mut(node(entry)) {
                Some(kept @ &mut NONE) => *kept = at,
                // Of 0° and 360°, the first is kept, whatever their order in the file.
                Some(kept) if is_turned(*kept) && !is_turned(at) => repeats.push(std::mem::replace(kept, at)),
                Some(_) => repeats.push(at),
                None => {}
            }
        }
        if !repeats.is_empty() {
            let peak = self.entries.iter().map(|entry| entry.amplitude).fold(0.0, f64::max);
            for at in repeats.into_iter().map(|at| at as usize) {
                let kept = grid[node(&self.entries[at])] as usize;
                check_agreement(response, &self.sample(kept), &self.sample(at), peak)?;
            }
        }
        Ok(grid)
    }
}

const NONE: u32 = u32::MAX;

#[inline(always)]
fn check(sample: &Sample) -> Result<()> {
    let refuse = |fault: &dyn Fn() -> String, help| Err(refusal(fault, help, sample.line));
    match *sample {
        Sample { amplitude, .. } if amplitude < 0.0 => refuse(
            &|| "the amplitude is negative".into(),
            "give its size, and put the sign in the phase as 180°",
        ),
        Sample { amplitude, .. } if !AMPLITUDES.contains(&amplitude) => refuse(
            &|| format!("no response has the amplitude {amplitude:.3e} in SI"),
            "check its exponent and its unit",
        ),
        Sample { heading, .. } if !(0.0..=360.001).contains(&heading.abs()) => refuse(
            &|| format!("the heading {}° is more than a full turn", heading as f32),
            "check the unit of the headings",
        ),
        Sample { phase: Some(phase), .. } if !PHASES.contains(&phase) => refuse(
            &|| format!("the phase {phase:.3e}° is thousands of turns"),
            "check its exponent, and the order of the columns",
        ),
        // Even a small model's waves are slower.
        Sample { omega, .. } if !(0.0..=150.0).contains(&omega) => refuse(
            &|| format!("no sea wave has the frequency {} rad/s", omega as f32),
            "check the unit of the frequencies, and that they are not swapped with the headings",
        ),
        _ => Ok(()),
    }
}

#[cold]
fn refusal(fault: &dyn Fn() -> String, help: &str, line: usize) -> Error {
    Error::new(fault()).help(help).at_line(line)
}

fn check_agreement(response: &str, first: &Sample, repeat: &Sample, peak: f64) -> Result<()> {
    let value =
        |sample: &Sample| Complex64::from_polar(sample.amplitude, sample.phase.unwrap_or(0.0).to_radians());
    // A solver that works out both 0° and 360° leaves different noise where the response vanishes.
    let noise = if first.heading == repeat.heading { 0.0 } else { 1e-5 * peak };
    if (value(first) - value(repeat)).norm() <= 1e-3 * first.amplitude + noise {
        return Ok(());
    }
    let Sample { heading, omega, line, .. } = *first;
    Err(Error::new(format!(
        "`{response}` at {}° and {} rad/s differs from its value at {heading}° on line {line}",
        repeat.heading, omega as f32,
    ))
    .help("remove one of the two; different speeds or responses need a `speed` or `response` column")
    .at_line(repeat.line))
}

/// The phase at each of `size` nodes. Only a zero amplitude may lack one.
fn phases<'a>(kept: impl Iterator<Item = (usize, &'a Entry, Option<f64>)>, size: usize) -> Result<Vec<f64>> {
    let mut phases = vec![0.0; size];
    for (node, entry, phase) in kept {
        if let Some(phase) = phase {
            phases[node] = phase;
        } else if entry.amplitude > 0.0 {
            return Err(Error::new("the phase is missing here, but is given elsewhere")
                .help("give every phase of a response, or none")
                .at_line(entry.line as usize));
        }
    }
    Ok(phases)
}
