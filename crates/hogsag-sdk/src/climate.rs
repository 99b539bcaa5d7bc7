//! Climates: the seas that a ship meets, each with its share of time.

use crate::{Result, SeaState};

/// A sea that is given by parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sea {
    /// Its parameters: those of the wind sea, if there is a swell.
    pub state: SeaState,
    /// Its share of time.
    pub weight: f64,
    /// Where its waves come from, in degrees clockwise from north.
    pub direction: Option<f64>,
    /// A swell on top of it.
    pub swell: Option<SeaState>,
    /// The ship's heading to the swell less its heading to the wind sea, in degrees. By the compass, that is the
    /// wind sea's direction less the swell's.
    pub swell_offset: Option<f64>,
}

impl Sea {
    /// A sea with no direction and no swell. Set the fields that differ.
    #[inline]
    pub fn new(state: SeaState, weight: f64) -> Self {
        Self { state, weight, direction: None, swell: None, swell_offset: None }
    }
}

/// Measured spectra on one grid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeasuredSpectra {
    /// Each spectrum's share of time.
    pub weights: Vec<f64>,
    /// Where each one's waves come from on average, in degrees clockwise from north. Empty, or NaN, where that is
    /// not known.
    pub directions: Vec<f64>,
    /// The edges of the frequency bands in rad/s, rising: one more than there are bands.
    pub edges: Vec<f64>,
    /// Directions as offsets from each sea's mean direction, in degrees and in the sense of headings,
    /// which is anticlockwise. If empty, the study's spreading applies.
    pub offsets: Vec<f64>,
    /// Variance in each band, m², by spectrum, then direction if there are any, then band. It is taken as
    /// spread evenly over the band.
    pub variance: Vec<f64>,
}

impl MeasuredSpectra {
    /// Spectra with no compass directions.
    pub fn new(weights: Vec<f64>, edges: Vec<f64>, offsets: Vec<f64>, variance: Vec<f64>) -> Self {
        Self { weights, directions: Vec::new(), edges, offsets, variance }
    }

    /// The number of frequency bands.
    pub fn bands(&self) -> usize {
        self.edges.len().saturating_sub(1)
    }
}

/// A part of a climate. Weights are shares of time on one scale over all chunks; the host divides by their
/// total.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Seas {
    /// Seas by their parameters. The study's spectrum and spreading apply.
    States(Vec<Sea>),
    /// Measured spectra.
    Measured(MeasuredSpectra),
}

impl Seas {
    /// The number of seas.
    pub fn len(&self) -> usize {
        match self {
            Seas::States(states) => states.len(),
            Seas::Measured(spectra) => spectra.weights.len(),
        }
    }

    /// Whether there is no sea.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A whole climate that is this one chunk.
    pub fn into_chunks(self) -> Chunks<'static> {
        Box::new(std::iter::once(Ok(self)))
    }
}

/// One pass over a climate. Its `size_hint` drives the progress bar.
pub type Chunks<'a> = Box<dyn Iterator<Item = Result<Seas>> + Send + 'a>;

/// The seas that a ship meets.
pub trait Climate: Send + Sync {
    /// Starts a pass. A long record should come in many chunks, so that it need not fit in memory.
    fn chunks(&self) -> Result<Chunks<'_>>;
}
