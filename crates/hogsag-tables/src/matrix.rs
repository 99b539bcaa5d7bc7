//! The matrix layout: labels along the top and down the side, and a value where each two meet.

use crate::axes::Naming;
use crate::label::common_unit;
use crate::{Cell, Columns, Header, Label, Row, Table};
use hogsag_sdk::Result;
use hogsag_sdk::tracing::warn;

/// How a table of values against two quantities is laid out.
pub enum Layout<'a> {
    /// One row for each pair.
    Long(Columns<'a>),
    /// One quantity down, and the other across.
    Matrix(Box<Matrix<'a>>),
}

/// Values against two quantities, either of which may run down the rows.
pub struct Matrix<'a> {
    /// The row of column labels.
    pub(crate) top: Row<'a>,
    /// Down the rows, then across the columns.
    pub(crate) sides: [Side<'a>; 2],
    pub(crate) naming: Naming,
    pub(crate) captions: Vec<String>,
    pub(crate) rows: Vec<Row<'a>>,
    pub(crate) columns: Vec<usize>,
}

pub(crate) struct Side<'a> {
    pub labels: Vec<Label<'a>>,
    pub totals: Vec<Cell<'a>>,
}

/// One quantity of a [`Matrix`].
pub struct Axis<'m, 'a> {
    /// Its name and unit, from the corner, a caption or its labels. The name is empty if none is given.
    pub header: Header,
    /// Its labels, in the order of the file.
    pub labels: &'m [Label<'a>],
    /// The total that the file gives for each label, which may be blank; or none at all.
    pub totals: &'m [Cell<'a>],
    matrix: &'m Matrix<'a>,
    runs_down: bool,
}

impl<'m, 'a> Axis<'m, 'a> {
    /// For each label, its cell at each label of the other quantity.
    #[inline]
    pub fn cells(
        &self,
    ) -> impl Iterator<Item = impl Iterator<Item = Cell<'a>> + Clone + use<'m, 'a>> + Clone + use<'m, 'a>
    {
        let (Matrix { rows, columns, .. }, runs_down) = (self.matrix, self.runs_down);
        let others = if runs_down { columns.len() } else { rows.len() };
        (0..self.labels.len()).map(move |own| {
            (0..others).map(move |other| {
                let (row, column) = if runs_down { (own, other) } else { (other, own) };
                rows[row].cell(columns[column])
            })
        })
    }
}

impl Table {
    /// Finds the data against two quantities, each known by any of its `names`. `None` if there is neither a
    /// header that names one nor a matrix.
    pub fn layout(&self, names: [&[&str]; 2]) -> Result<Option<Layout<'_>>> {
        let either = names.concat();
        let candidates = self.header_candidates(&either);
        if let Some(header) = candidates.iter().find(|candidate| candidate.has_data) {
            return Ok(Some(Layout::Long(header.columns()?)));
        }
        self.check_labels_come_first(names)?;
        match self.frame() {
            Some(frame) => Ok(Some(Layout::Matrix(Box::new(frame.matrix(names)?)))),
            None if candidates.is_empty() => Ok(None),
            None => Ok(Some(Layout::Long(self.columns(&either)?))),
        }
    }
}

impl<'a> Matrix<'a> {
    /// The two quantities in the order of their names.
    ///
    /// `first_runs_down` is what the study's key `rows` says, if anything. It outranks the file, with a
    /// warning. `keys` are its two values, for the error when neither says.
    pub fn axes(&self, first_runs_down: Option<bool>, keys: [&str; 2]) -> Result<[Axis<'_, 'a>; 2]> {
        let down = first_runs_down.or(self.naming.first_runs_down).ok_or_else(|| {
            self.top.error("the matrix does not say what its rows and columns are").help(format!(
                "say what runs down the rows: `rows = \"{}\"` or `rows = \"{}\"`",
                keys[0], keys[1]
            ))
        })?;
        if self.naming.first_runs_down == Some(!down) {
            let (path, key) = (self.top.path().display(), keys[usize::from(!down)]);
            warn!("{path}: the rows are read as {key}, as `rows` says, against the file's labels");
        }
        let axis = |quantity: usize| {
            let runs_down = down == (quantity == 0);
            let side = &self.sides[usize::from(!runs_down)];
            let corner = &self.naming.corner[usize::from(!runs_down)];
            let Header { name, unit } = self.naming.headers[quantity].as_ref().unwrap_or(corner).clone();
            Ok(Axis {
                header: Header { name, unit: common_unit(&side.labels, unit)? },
                labels: &side.labels,
                totals: &side.totals,
                matrix: self,
                runs_down,
            })
        };
        Ok([axis(0)?, axis(1)?])
    }

    /// The corner, the titles and the other words around it.
    pub fn captions(&self) -> &[String] {
        &self.captions
    }

    /// The row of the columns' labels.
    pub fn top(&self) -> Row<'a> {
        self.top
    }
}
