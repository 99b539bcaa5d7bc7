//! The long layout: a header that names each column, and one record in each row under it.

use crate::body::check_widths;
use crate::cell::shortened;
use crate::label::common_unit;
use crate::units::Unit;
use crate::{Cell, Distinct, Header, Label, Row};
use hogsag_sdk::tracing::info;
use hogsag_sdk::{Error, Result};
use std::sync::Arc;

/// The most columns that a message names.
const LISTED: usize = 24;

/// Named columns, and the rows of data under them.
pub struct Columns<'a> {
    header: Row<'a>,
    titles: Vec<String>,
    /// Those that have a name or some data, by their place.
    kept: Vec<(usize, Arc<Header>)>,
    rows: Vec<Row<'a>>,
    total: Option<Row<'a>>,
}

/// One of the [`Columns`].
#[derive(Clone)]
pub struct Column<'a> {
    columns: &'a Columns<'a>,
    index: usize,
    /// Its name and unit.
    pub header: Arc<Header>,
}

impl<'a> Columns<'a> {
    /// There must be a row at least.
    pub(crate) fn new(
        header: Row<'a>,
        titles: Vec<String>,
        rows: Vec<Row<'a>>,
        total: Option<Row<'a>>,
    ) -> Result<Self> {
        check_widths(&rows, titles.len())?;
        let is_kept = |&at: &usize| !titles[at].is_empty() || rows.iter().any(|row| !row.cell(at).is_blank());
        let kept =
            (0..titles.len()).filter(is_kept).map(|at| (at, Header::parse(&titles[at]).into())).collect();
        Ok(Columns { header, titles, kept, rows, total })
    }

    fn column(&self, (index, header): &(usize, Arc<Header>)) -> Column<'_> {
        Column { columns: self, index: *index, header: header.clone() }
    }

    /// The rows of data: at least one.
    pub fn rows(&self) -> &[Row<'a>] {
        &self.rows
    }

    /// Whether any of these ASCII `letters` may be in a cell of data. That is quickly ruled out for a table of numbers.
    pub fn may_have(&self, letters: &[u8]) -> bool {
        let rest = self.header.table.text_from(self.rows[0]);
        // In parts that stay in the cache from one letter to the next.
        rest.chunks(1 << 14).any(|part| letters.iter().any(|&letter| memchr::memchr(letter, part).is_some()))
    }

    /// The row of totals at the end, if there is one.
    pub fn total(&self) -> Option<Row<'a>> {
        self.total
    }

    /// The header's row.
    pub fn header(&self) -> Row<'a> {
        self.header
    }

    /// Every column that has a name or some data.
    pub fn all(&self) -> impl Iterator<Item = Column<'_>> {
        self.kept.iter().map(|kept| self.column(kept))
    }

    /// The rows above the header.
    pub fn captions(&self) -> Vec<String> {
        let above = self.header.table.rows().take_while(|row| row.line() < self.header.line());
        above.map(|row| row.to_string()).collect()
    }

    /// The columns that have one of `names`.
    pub fn find_all(&self, names: &[&str]) -> impl Iterator<Item = Column<'_>> {
        let named = Header::finder(names);
        self.kept.iter().filter_map(move |&(index, _)| {
            Some(Column { columns: self, index, header: named(&self.titles[index])?.into() })
        })
    }

    /// The column that has one of `names`, if any. Two are an error.
    pub fn find(&self, names: &[&str]) -> Result<Option<Column<'_>>> {
        let mut found = self.find_all(names);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => Err(second.repeats(&first)),
            (first, _) => Ok(first),
        }
    }

    /// The column that has one of `names`. If there is none, the error offers the first name.
    pub fn require(&self, names: &[&str]) -> Result<Column<'_>> {
        self.find(names)?.ok_or_else(|| {
            self.header
                .error(format!("there is no column `{}`", names.first().unwrap_or(&"")))
                .help(format!("add it, or rename one of {}", listed(self.all())))
        })
    }

    /// The column with this whole header, or else with this name.
    pub fn named(&self, name: &str) -> Result<Column<'_>> {
        let titled = self.kept.iter().find(|(index, _)| self.titles[*index] == name);
        titled.map_or_else(|| self.require(&[name]), |kept| Ok(self.column(kept)))
    }

    /// The columns other than those `used`.
    pub fn others<'c>(&self, used: impl IntoIterator<Item = &'c Column<'c>>) -> Vec<Column<'_>> {
        let mut is_used = vec![false; self.titles.len()];
        used.into_iter().for_each(|column| is_used[column.index] = true);
        self.kept.iter().filter(|(index, _)| !is_used[*index]).map(|kept| self.column(kept)).collect()
    }

    /// The one column `among` some that may have the values. Else the error asks for the study's key `column`.
    pub fn only<'c>(&self, among: impl IntoIterator<Item = Column<'c>>) -> Result<Column<'c>> {
        let mut among: Vec<Column> = among.into_iter().collect();
        let help = match among.len() {
            0 => "add one such as `stress [MPa]`, or name it with `column`".into(),
            1 => return Ok(among.remove(0)),
            _ => format!("name it with `column`: one of {}", listed(among.into_iter())),
        };
        Err(self.header.error("it is not clear which column has the values").help(help))
    }

    /// Gives notice of the columns other than those `used`.
    pub fn report_unused<'c>(&self, used: impl IntoIterator<Item = &'c Column<'c>>) {
        let mut unused = self.others(used);
        unused.retain(|column| !column.is_blank());
        if !unused.is_empty() {
            info!("{}: not used: {}", self.header.path().display(), listed(unused.into_iter()));
        }
    }
}

impl<'a> Column<'a> {
    /// Its place in a row, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its header as written.
    pub fn title(&self) -> &'a str {
        &self.columns.titles[self.index]
    }

    /// Its cell in one of the rows of data, counted from 0.
    #[inline]
    pub fn cell(&self, row: usize) -> Cell<'a> {
        self.columns.rows[row].cell(self.index)
    }

    /// Its cell in each row of data.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cell<'a>> + Clone + use<'a> {
        let index = self.index;
        self.columns.rows.iter().map(move |row| row.cell(index))
    }

    /// Whether all its cells are blank.
    pub fn is_blank(&self) -> bool {
        self.cells().all(Cell::is_blank)
    }

    /// The factor from its unit to the SI unit `si`. With no unit that is 1, and a notice says so.
    pub fn factor(&self, si: &str) -> Result<f64> {
        let Some(unit) = &self.header.unit else {
            if !si.is_empty() {
                let path = self.columns.header.path().display();
                info!("{path}: the column `{}` has no unit, and is read in {si}", self.title());
            }
            return Ok(1.0);
        };
        Unit::parse_as(unit, si).map(|unit| unit.factor()).map_err(|error| self.locate(error))
    }

    /// Its numbers in the SI unit `si`.
    pub fn numbers(&self, si: &str) -> Result<Vec<f64>> {
        let factor = self.factor(si)?;
        let number = |cell: Cell| match cell.number()? * factor {
            value if value.is_finite() => Ok(value),
            _ => Err(cell.error(format!("`{cell}` is too large")).help("check its exponent")),
        };
        self.cells().map(number).collect()
    }

    /// Its cells as labels, and its header with the unit that they state if it has none.
    pub fn labels(&self) -> Result<(Header, Vec<Label<'a>>)> {
        let (header, labels) = self.distinct_labels()?;
        Ok((header, (0..self.columns.rows.len()).map(|row| labels.in_row(row).clone()).collect()))
    }

    /// The same, with each label read once, however many rows have it.
    pub fn distinct_labels(&self) -> Result<(Header, Distinct<Label<'a>>)> {
        let labels = self.distinct().try_map(|&cell| Label::read(cell)?.named(&[&self.header.name]))?;
        let unit = common_unit(labels.values(), self.header.unit.clone())?;
        Ok((Header { unit, name: self.header.name.clone() }, labels))
    }

    /// Its cells, of which the first with each text stands for the others.
    pub fn distinct(&self) -> Distinct<Cell<'a>> {
        Distinct::of(self.cells())
    }

    /// The error for a column that gives what an earlier one does.
    pub fn repeats(&self, earlier: &Column) -> Error {
        self.error(format!("the columns `{}` and `{}` give the same thing", earlier.title(), self.title()))
            .help("remove or rename one of them")
    }

    /// An error at the header's line.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.columns.header.error(message)
    }

    /// Puts an error at the header's line, under this column's name.
    pub fn locate(&self, error: Error) -> Error {
        self.columns.header.locate(error.context(format!("in `{}`", self.title())))
    }
}

fn listed<'a>(mut columns: impl Iterator<Item = Column<'a>>) -> String {
    let name = |column: Column| match column.title() {
        "" => format!("column {}", column.index + 1),
        title => format!("`{}`", shortened(title)),
    };
    let names = columns.by_ref().take(LISTED).map(name).collect::<Vec<_>>().join(", ");
    match columns.count() {
        0 => names,
        rest => format!("{names}, and {rest} more"),
    }
}
