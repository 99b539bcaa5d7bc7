//! Where short-term states come from, and their division by that.

/// Where a short-term state comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Origin {
    /// The sea's place among the seas, or a measured condition's among those.
    pub sea: u32,
    /// The loading's place among the loadings.
    pub loading: u16,
    /// The speed's place among the speeds.
    pub speed: u16,
    /// Degrees.
    pub heading: f64,
}

/// A division of the states by their origins: into weather groups, loadings or headings.
pub struct Classes<'a> {
    /// What each class is called.
    pub names: Vec<String>,
    of: Box<dyn Fn(&Origin) -> usize + Send + Sync + 'a>,
}

impl<'a> Classes<'a> {
    /// `of` gives a state's place among `names`.
    pub fn new(names: Vec<String>, of: impl Fn(&Origin) -> usize + Send + Sync + 'a) -> Self {
        Self { names, of: Box::new(of) }
    }

    /// The place of a state's class.
    pub fn of(&self, origin: &Origin) -> usize {
        (self.of)(origin)
    }

    /// The sum of each class's terms.
    pub fn totals(&self, terms: &[(Origin, f64)]) -> Vec<f64> {
        let mut totals = vec![0.0; self.names.len()];
        terms.iter().for_each(|(origin, term)| totals[self.of(origin)] += term);
        totals
    }
}
