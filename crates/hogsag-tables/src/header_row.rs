//! Finds the row that names a table's columns, among titles, units and comments.

use crate::body::{HEADER_DEPTH, is_total, pass_over, rows_under};
use crate::delimiter::Delimiter;
use crate::number::is_missing;
use crate::units::Unit;
use crate::{Cell, Columns, Header, Label, Row, Table};
use hogsag_sdk::Result;

impl Table {
    /// The columns under the header, which is the row that has one of `names` and data below it.
    pub fn columns(&self, names: &[&str]) -> Result<Columns<'_>> {
        let candidates = self.header_candidates(names);
        let found = candidates
            .iter()
            .find(|found| found.has_data)
            .or(candidates.iter().rev().max_by_key(|found| found.named));
        let found = found.ok_or_else(|| {
            self.error(format!("no row is a header with the column `{}`", names.first().unwrap_or(&"")))
                .help("put a row of names and units, such as `Hs [m]`, above the numbers")
        })?;
        found.columns()
    }

    /// The rows that mention one of `names` and do not hold a matrix's labels, down to the first with data.
    pub(crate) fn header_candidates(&self, names: &[&str]) -> Vec<Candidate<'_>> {
        let rows: Vec<Row> = self.rows().take(HEADER_DEPTH).collect();
        let named = Header::finder(names);
        let is_name = |text: &str| named(text).is_some();
        let is_label = |cell: Cell| {
            cell.is_bare_label()
                || Label::find(cell).is_some_and(|label| {
                    label.is_ok_and(|label| is_name(&label.header.name)) && !is_name(cell.text())
                })
        };
        let mut candidates = Vec::new();
        for (at, &row) in rows.iter().enumerate().filter(|(_, row)| !row.cells().any(is_label)) {
            let units = rows.get(at + 1).copied().filter(|&row| is_unit_row(row));
            let data =
                rows[at + 1 + usize::from(units.is_some())..].iter().copied().find(|row| !row.is_comment());
            let titles = titles(row, units, data);
            let named: Vec<usize> = (0..titles.len()).filter(|&at| is_name(&titles[at])).collect();
            let has_data = data.is_some_and(|data| {
                // A caption over a matrix has fewer cells than the row under it.
                let (cells, values) = (row.filled().count(), data.filled().count());
                let labelled = 2 * cells > values && named.iter().all(|&at| data.cell(at).is_bare_label());
                // A first row with a bad cell is still data, and is reported as such.
                let spoilt = named.len() >= 2 && cells >= values.max(3) && data.cells().any(Cell::is_number);
                (labelled || spoilt) && !(row.is_comment() && titles.len() != data.width())
            });
            if !named.is_empty() {
                candidates.push(Candidate {
                    row,
                    last: units.unwrap_or(row),
                    data,
                    titles,
                    named: named.len(),
                    has_data,
                });
                if has_data {
                    break;
                }
            }
        }
        candidates
    }
}

/// A row that may be the header.
pub(crate) struct Candidate<'a> {
    row: Row<'a>,
    /// The row of units under it, or else itself.
    last: Row<'a>,
    data: Option<Row<'a>>,
    titles: Vec<String>,
    named: usize,
    pub has_data: bool,
}

impl<'a> Candidate<'a> {
    pub fn columns(&self) -> Result<Columns<'a>> {
        let numeric_in = |row: Row| -> Vec<usize> {
            let cells = row.cells().filter(|cell| cell.is_bare_label() || is_missing(cell.text()));
            cells.map(|cell| cell.column).collect()
        };
        // A first row with a date and no value shows no numbers, which would make notes of all the others.
        let below = self.last.table.rows().skip_while(|row| row.line() <= self.last.line());
        let whole = below.filter(|row| !row.is_comment() && row.width() >= self.titles.len());
        let mut shown = self.data.into_iter().chain(whole).map(numeric_in);
        let numeric = shown.find(|numeric| !numeric.is_empty()).unwrap_or_default();
        let mut rows = rows_under(self.last, &numeric);
        if self.row.line() != self.last.line() {
            rows.retain(|row| !row.repeats(self.row));
        }
        // A response may be called `total` too, but then in more than one row.
        let ends_in_total = match rows[..] {
            [.., before, last] => {
                last.filled().next().is_some_and(|lead| is_total(lead) && !is_total(before.cell(lead.column)))
            }
            _ => false,
        };
        let total = rows.pop_if(|_| ends_in_total);
        if rows.is_empty() {
            return Err(self
                .row
                .error("there is no data under the header")
                .help("check whether the file is cut off"));
        }
        let columns = Columns::new(self.row, self.titles.clone(), rows, total)?;
        total.inspect(|&row| pass_over(row, "the total is not read as data"));
        Ok(columns)
    }
}

pub(crate) fn is_unit_row(row: Row) -> bool {
    row.filled().all(|cell| {
        let text = cell.text();
        let is_unit = text.starts_with(['[', '('])
            || Unit::parse(text).is_ok()
            || matches!(text.to_lowercase().as_str(), "unit" | "units");
        is_unit && !cell.is_bare_label()
    })
}

/// The header's cells up to the last that has text, each with its unit from the row of units.
pub(crate) fn titles(header: Row, units: Option<Row>, data: Option<Row>) -> Vec<String> {
    let mut titles: Vec<String> = header.cells().map(|cell| cell.text().into()).collect();
    if let Some(data) =
        data.filter(|data| header.table.delimiter == Delimiter::Spaces && data.width() < titles.len())
    {
        titles = phrases(header, data.width()).unwrap_or(titles);
    }
    titles.truncate(titles.iter().rposition(|title| !title.is_empty()).map_or(0, |last| last + 1));
    // Between spaces, a unit can be placed only if every column has one.
    let placed =
        units.filter(|units| header.table.delimiter != Delimiter::Spaces || units.width() == titles.len());
    for (title, unit) in titles.iter_mut().zip(placed.into_iter().flat_map(Row::cells)) {
        let unit = Header::parse(unit.text())
            .unit
            .filter(|_| unit.text().ends_with([']', ')']))
            .unwrap_or(unit.text().into());
        let own = Header::parse(title).unit;
        if !(unit.is_empty() || own.is_some_and(|own| unit == "-" || Unit::parse(&own) == Unit::parse(&unit)))
        {
            *title = format!("{title} [{unit}]");
        }
    }
    titles
}

/// Words between spaces as `count` names, if wider gaps, the word `wave` or units show where they end.
fn phrases(header: Row, count: usize) -> Option<Vec<String>> {
    let before = |at: usize| header.cell(at - 1).text();
    let rules: [&dyn Fn(usize) -> bool; 3] =
        [&|at| header.gap_before(at) == 1, &|at| before(at).eq_ignore_ascii_case("wave"), &|at| {
            !before(at).ends_with([']', ')'])
        }];
    rules.iter().find_map(|continues| {
        let mut phrases: Vec<String> = Vec::new();
        for cell in header.cells() {
            match phrases.last_mut() {
                Some(phrase) if continues(cell.column) => phrase.extend([" ", cell.text()]),
                _ => phrases.push(cell.text().into()),
            }
        }
        (phrases.len() == count).then_some(phrases)
    })
}
