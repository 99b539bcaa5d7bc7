//! The long form: one row for each heading and frequency, and perhaps each response and speed.

use super::angles::{HEADING, to_heading};
use super::curve::{Curve, Curves, Point};
use super::frequency::{self, FREQUENCIES, Frequency};
use super::keys::Keys;
use super::labels::Labels;
use super::responses;
use hogsag_sdk::Result;
use hogsag_tables::{Cell, Column, Columns, Distinct, Label, file_stem};

pub(super) fn read(columns: &Columns, keys: &Keys, curves: &mut Curves) -> Result<()> {
    let header = columns.header();
    let names = frequency::names();
    let rank = |column: &Column| FREQUENCIES.iter().position(|names| column.header.mentions(names));
    let is_encounter = |column: &Column| column.header.mentions(frequency::ENCOUNTER);
    let axis = columns
        .find_all(&names)
        .min_by_key(|column| (is_encounter(column), column.header.unit.is_none(), rank(column)));
    let axis = axis.map_or_else(|| columns.require(&names), Ok)?;
    let (axis_header, labels) = axis.distinct_labels()?;
    let frequency = Frequency::of(&axis_header, keys, header)?;
    let frequencies = labels.try_map(Label::value)?;
    let heading = columns.find(HEADING)?;
    let headings = read_headings(columns, heading.as_ref(), keys)?;
    keys.check_captions(&columns.captions(), header.path());

    let labels = Labels::find(columns)?;
    let axes: Vec<Column> =
        columns.find_all(&names).chain(heading.clone()).chain(labels.columns().cloned()).collect();
    let responses = responses::find(columns.others(&axes))?;
    match responses.len() {
        0 => {
            return Err(header
                .error("there is no column of amplitudes")
                .help("head it like `amplitude [kN*m/m]`"));
        }
        2.. if labels.response.is_some() => {
            return Err(header
                .error("there is a column that names the response, and also several columns of responses")
                .help("keep one of the two forms"));
        }
        _ => {}
    }
    let used = [&axis].into_iter().chain(&heading).chain(labels.columns());
    columns.report_unused(used.chain(responses.iter().flat_map(|response| response.columns())));

    let (groups, stem) = (labels.groups(keys, columns.rows().len())?, file_stem(header.path()));
    for response in &responses {
        let (unit, form) = response.form(keys, header)?;
        let own_name = if responses.len() > 1 && !response.name.is_empty() { &response.name } else { &stem };
        for group in &groups {
            // A row of units has a dash over amplitudes whose unit is in a column.
            let unit = unit.filter(|&unit| unit != "-" || group.unit.is_none());
            if let Some((cell, unit)) = group.unit.zip(unit).filter(|(cell, unit)| cell.text() != *unit) {
                return Err(cell
                    .error(format!("the unit is `{cell}` here, but `{unit}` in the header"))
                    .help("give it in one place"));
            }
            let curve = Curve {
                response: group.response.unwrap_or(own_name),
                column: &response.name,
                unit: group.unit.map(Cell::text).or(unit),
                speed: group.speed,
                depth: group.depth,
                gravity: group.gravity,
                symmetry: group.symmetry,
                frequency,
                first_line: columns.rows()[group.rows[0]].line(),
                line: group.unit.map_or(header, Cell::row).line(),
            };
            curves.add(&curve, |points| {
                for &at in &group.rows {
                    let (row, heading, frequency) =
                        (columns.rows()[at], headings.in_row(at), *frequencies.in_row(at));
                    points.push(Point { heading, frequency, value: form.value(row)?, line: row.line() })?;
                }
                Ok(())
            })?;
        }
    }
    Ok(())
}

/// In degrees, in our convention.
enum Headings {
    Column(Distinct<f64>),
    Only(f64),
}

impl Headings {
    fn in_row(&self, row: usize) -> f64 {
        match self {
            Headings::Column(headings) => *headings.in_row(row),
            Headings::Only(heading) => *heading,
        }
    }
}

fn read_headings(columns: &Columns, column: Option<&Column>, keys: &Keys) -> Result<Headings> {
    let row = columns.header();
    match (column, keys.heading) {
        (Some(column), None) => {
            let (header, labels) = column.distinct_labels()?;
            let heading = to_heading(&header, labels.values(), keys, row)?;
            labels.try_map(heading).map(Headings::Column)
        }
        (None, Some(heading)) => Ok(Headings::Only(keys.our_heading(heading))),
        (Some(_), Some(_)) => {
            Err(row.error("the table gives its own headings").help("remove `heading` from the study"))
        }
        (None, None) => Err(row.error("there is no column `heading`").help(
            "add a column `heading [deg]`; if the table is for one heading, say which, as in `heading = 180`",
        )),
    }
}
