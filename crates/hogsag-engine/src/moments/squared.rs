//! |H|² at a grid's nodes. The amplitude is read in frequency, then in heading.

use super::basis::{Basis, Interpolation};
use super::grouping::Member;
use crate::raos::{Compass, Sector};
use hogsag_sdk::Rao;
use hogsag_simd::{LANES, Lanes, vectorised};
use std::ops::Range;

/// An amplitude below this share of the RAO's peak is rounding noise, and counts as no response.
const NOISE: f64 = 1e-10;

/// The heading nodes of one sector that no earlier node stands for.
struct Stretch {
    headings: Vec<f64>,
    /// The table's row at each of those headings.
    rows: Vec<usize>,
    /// Where each node lies among them.
    places: Vec<(usize, f64)>,
}

impl Stretch {
    /// For each node, the rows on either side and its share of the way across.
    fn between(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        self.places.iter().map(|&(i, share)| match share {
            0.0 => (self.rows[i], self.rows[i], 0.0),
            1.0 => (self.rows[i + 1], self.rows[i + 1], 0.0),
            _ => (self.rows[i], self.rows[i + 1], share),
        })
    }
}

/// Where a grid's nodes lie in its tables.
pub(super) struct Squaring {
    interpolation: Interpolation,
    stretches: Vec<Stretch>,
    frequency_places: Vec<(usize, f64)>,
    /// The table's intervals at its high end that have not been split.
    unsplit: usize,
}

/// Lines of a value for each frequency node. Each starts on a cache line, and is made up with zeros.
#[derive(Default)]
pub(super) struct Lines {
    values: Vec<f64>,
    places: Range<usize>,
    /// From one line to the next.
    pub stride: usize,
}

impl Lines {
    fn resize(&mut self, lines: usize, nodes: usize) -> &mut [f64] {
        self.stride = nodes.next_multiple_of(LANES);
        self.values.resize(lines * self.stride + LANES, 0.0);
        let first = self.values.as_ptr().align_offset(align_of::<Lanes>()).min(LANES);
        self.places = first..first + lines * self.stride;
        &mut self.values[self.places.clone()]
    }

    pub fn values(&self) -> &[f64] {
        &self.values[self.places.clone()]
    }
}

/// Room to work in, which is kept from one response to the next on one grid.
#[derive(Default)]
pub(super) struct Squared {
    /// One for each heading node.
    pub lines: Lines,
    /// The two rows of the table that were last read.
    rows: Lines,
}

impl Squaring {
    /// `sectors` has each sector's basis and its nodes' numbers, which first appear in their order.
    pub fn new(
        rao: &Rao,
        compass: &Compass,
        sectors: &[(Basis, Vec<usize>)],
        frequencies: &Basis,
        interpolation: Interpolation,
    ) -> Self {
        let mut next = 0;
        let stretch = |(sector, (basis, numbers)): (&Sector, &(Basis, Vec<usize>))| {
            let ((headings, rows), mut places) = (padded(sector), Vec::new());
            for (place, &number) in basis.places_in(&headings).into_iter().zip(numbers) {
                if number == next {
                    places.push(place);
                    next += 1;
                }
            }
            Stretch { headings, rows, places }
        };
        let stretches: Vec<Stretch> = compass.sectors.iter().zip(sectors).map(stretch).collect();
        let ends = rao.omega.iter().rev().zip(frequencies.breaks.iter().rev());
        let unsplit = ends.take_while(|(own, refined)| own == refined).count().saturating_sub(1);
        Self { interpolation, stretches, frequency_places: frequencies.places_in(&rao.omega), unsplit }
    }

    pub fn heading_nodes(&self) -> usize {
        self.stretches.iter().map(|stretch| stretch.places.len()).sum()
    }

    pub fn fill(&self, member: &Member, squared: &mut Squared) {
        let (rao, noise) = (&member.rao, NOISE * member.peak());
        let square = move |amplitude: f64| if amplitude > noise { amplitude * amplitude } else { 0.0 };
        let values = squared.lines.resize(self.heading_nodes(), self.frequency_places.len());
        if self.interpolation == Interpolation::Linear && rao.omega.len() > 1 {
            self.by_lines(rao, square, squared.rows.resize(2, self.frequency_places.len()), values)
        } else {
            self.by_curves(rao, square, values)
        }
    }

    fn by_lines(&self, rao: &Rao, square: impl Fn(f64) -> f64, rows: &mut [f64], values: &mut [f64]) {
        let (width, stride, mut held) = (rao.omega.len(), rows.len() / 2, [usize::MAX; 2]);
        vectorised(
            #[inline(always)]
            move |cpu| {
                let mut lines = values.chunks_exact_mut(stride);
                for stretch in &self.stretches {
                    for ((low, high, share), line) in stretch.between().zip(&mut lines) {
                        while let Some(row) = [low, high].into_iter().find(|row| !held.contains(row)) {
                            let slot = usize::from(held[0] == low || held[0] == high);
                            self.read_row(&rao.amplitude[row * width..][..width], &mut rows[slot * stride..]);
                            held[slot] = row;
                        }
                        let read = |row: usize| &rows[usize::from(held[0] != row) * stride..][..stride];
                        if share == 0.0 {
                            line.iter_mut().zip(read(low)).for_each(|(value, low)| *value = square(*low));
                            continue;
                        }
                        for ((value, low), high) in line.iter_mut().zip(read(low)).zip(read(high)) {
                            *value = square(cpu.mul_add(share, high - low, *low));
                        }
                    }
                }
            },
        )
    }

    /// Writes the amplitudes at the frequency nodes, on straight lines through a `row` of the table.
    #[inline(always)]
    fn read_row(&self, row: &[f64], amplitudes: &mut [f64]) {
        let (nodes, first) = (self.frequency_places.len(), row.len() - self.unsplit);
        let (head, tail) = amplitudes[..nodes].split_at_mut(nodes - 2 * self.unsplit);
        for (value, &(i, share)) in head.iter_mut().zip(&self.frequency_places) {
            *value = row[i] + share * (row[i + 1] - row[i]);
        }
        // An interval that is not split has a node in its middle and one at its end.
        let intervals = row[first - 1..].iter().zip(&row[first..]);
        for (pair, (start, end)) in tail.as_chunks_mut::<2>().0.iter_mut().zip(intervals) {
            *pair = [0.5 * (start + end), *end];
        }
    }

    fn by_curves(&self, rao: &Rao, square: impl Fn(f64) -> f64, values: &mut [f64]) {
        let read = |row| self.interpolation.read(&rao.omega, row, &self.frequency_places);
        let rows: Vec<Vec<f64>> = rao.amplitude.chunks(rao.omega.len()).map(read).collect();
        let stride = values.len() / self.heading_nodes();
        for node in 0..self.frequency_places.len() {
            let column =
                self.stretches.iter().filter(|stretch| !stretch.places.is_empty()).flat_map(|stretch| {
                    let amplitudes: Vec<f64> = stretch.rows.iter().map(|&row| rows[row][node]).collect();
                    self.interpolation.read(&stretch.headings, &amplitudes, &stretch.places)
                });
            let slots = values[node..].iter_mut().step_by(stride);
            slots.zip(column).for_each(|(value, amplitude)| *value = square(amplitude));
        }
    }
}

/// A sector's headings and rows; for a closed one, with a neighbour beyond each end, so that slopes join up.
fn padded(Sector { headings, rows, closed }: &Sector) -> (Vec<f64>, Vec<usize>) {
    if !closed {
        return (headings.clone(), rows.clone());
    }
    let before = rows.len() - 2;
    let headings = [&[headings[before] - 360.0], &headings[..], &[headings[1] + 360.0]].concat();
    (headings, [&[rows[before]], &rows[..], &[rows[1]]].concat())
}
