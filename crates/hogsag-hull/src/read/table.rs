//! Offsets in a table: a row for each point, or a matrix of half-breadths by stations and waterlines.

use super::{Offset, Outline};
use crate::keys::Keys;
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Error, Result};
use hogsag_tables::units::Unit;
use hogsag_tables::{Axis, Cell, Columns, Header, Layout, Matrix, Table};
use std::collections::HashMap;
use std::path::Path;

const X: &[&str] = &["x", "longitudinal position", "station x"];
const Y: &[&str] = &["y", "half breadth", "half breadths", "half beam", "half width"];
const Z: &[&str] = &["z", "height", "waterline z"];
/// These may be numbered and not measured, so they count only with a unit.
const STATIONS: &[&str] = &["station", "stations", "frame", "section"];
const WATERLINES: &[&str] = &["waterline", "waterlines", "wl"];

pub(super) fn read(path: &Path, keys: &Keys) -> Result<Vec<Outline>> {
    let table = Table::read(path, keys.sheet.as_deref())?;
    match table.layout([&[X, STATIONS].concat(), &[Z, WATERLINES].concat()])? {
        Some(Layout::Long(_)) if keys.rows.is_some() => {
            Err(Error::new("`rows` has no use, as the offsets are not a matrix")
                .help("remove it")
                .parameter("rows"))
        }
        Some(Layout::Long(columns)) => long(&columns),
        Some(Layout::Matrix(matrix)) => half_breadths(&matrix, keys.rows.as_deref()),
        None => Err(table
            .error("the file is not a table of offsets, a ShipX .mgf file or a PDSTRIP geomet.out file")
            .help("a table needs a header such as `x [m],y [m],z [m]`")),
    }
}

fn long(columns: &Columns) -> Result<Vec<Outline>> {
    let column =
        |names, numbered| match columns.find_all(numbered).find(|column| column.header.unit.is_some()) {
            Some(measured) if columns.find(names)?.is_none() => Ok(measured),
            _ => columns.require(names),
        };
    let used = [column(X, STATIONS)?, columns.require(Y)?, column(Z, WATERLINES)?];
    columns.report_unused(&used);
    let (x, y, z) = (used[0].numbers("m")?, used[1].numbers("m")?, used[2].numbers("m")?);
    let mut outlines: Vec<Outline> = Vec::new();
    // Rows may go waterline by waterline, so a station's points need not be together. Adding 0 turns −0 into
    // 0.
    let mut places = HashMap::new();
    for (i, row) in columns.rows().iter().enumerate() {
        let place = *places.entry((x[i] + 0.0).to_bits()).or_insert_with(|| {
            outlines.push(Outline { x: x[i], line: row.line(), points: Vec::new() });
            outlines.len() - 1
        });
        outlines[place].points.push(Offset { y: y[i], z: z[i], line: row.line() });
    }
    Ok(outlines)
}

fn half_breadths(matrix: &Matrix, rows: Option<&str>) -> Result<Vec<Outline>> {
    let top = matrix.top();
    let [stations, waterlines] = matrix.axes(rows.map(|rows| rows == "x"), ["x", "z"])?;
    let captions = matrix.captions().iter().map(|caption| Header::parse(caption));
    let y_unit =
        captions.filter(|header| header.mentions(Y) || header.mentions(&["offsets"])).find_map(|h| h.unit);
    let stated = [&waterlines.header.unit, &stations.header.unit, &y_unit].into_iter().flatten().next();
    let factor = |unit: &Option<String>, what: &str| {
        let unit = unit.as_deref().unwrap_or_else(|| {
            let unit = stated.map_or("m", String::as_str);
            info!("{}: the {what} have no unit, and are read in {unit}", top.path().display());
            unit
        });
        Unit::parse_as(unit, "m").map(|unit| unit.factor()).map_err(|error| top.locate(error))
    };
    let places = |axis: &Axis, numbered: &[&str], what: &str| -> Result<Vec<f64>> {
        if axis.header.unit.is_none() && axis.header.mentions(numbered) {
            return Err(top
                .error(format!("the {what} have no unit, so they may be numbered and not measured"))
                .help("label them by their places, under a corner such as `x [m] \\ z [m]`"));
        }
        let factor = factor(&axis.header.unit, what)?;
        axis.labels.iter().map(|label| Ok(factor * label.value()?)).collect()
    };
    let (xs, zs) = (places(&stations, STATIONS, "stations")?, places(&waterlines, WATERLINES, "waterlines")?);
    for (z, _) in
        zs.iter().zip(waterlines.cells()).filter(|(_, cells)| !cells.clone().any(|cell| is_given(&cell)))
    {
        warn!("{}: the waterline at z = {z:.3} m has no half-breadths", top.path().display());
    }
    let y_factor = factor(&y_unit, "half-breadths")?;
    let mut outlines = Vec::new();
    for ((x, label), cells) in xs.into_iter().zip(stations.labels).zip(stations.cells()) {
        let points = station(&cells.collect::<Vec<_>>(), &zs, y_factor)?;
        if points.is_empty() {
            let error = label.cell.error(format!("the station at x = {x:.3} m has no half-breadths"));
            return Err(error.help("fill them in, or remove the station"));
        }
        outlines.push(Outline { x, line: label.cell.row().line(), points });
    }
    Ok(outlines)
}

/// A blank or a dash means that the waterline passes below or above the station.
fn is_given(cell: &Cell) -> bool {
    !matches!(cell.text(), "" | "-" | "–" | "—")
}

fn station(cells: &[Cell], zs: &[f64], factor: f64) -> Result<Vec<Offset>> {
    let (Some(first), Some(last)) = (cells.iter().position(is_given), cells.iter().rposition(is_given))
    else {
        return Ok(Vec::new());
    };
    let point = |i: usize| match is_given(&cells[i]) {
        true => Ok(Offset { y: factor * cells[i].number()?, z: zs[i], line: cells[i].row().line() }),
        false => Err(cells[i]
            .error(format!("the half-breadth at z = {:.3} m is missing between two others", zs[i]))
            .help("fill it in, with 0 if there is no hull there")),
    };
    let mut points = (first..=last).map(point).collect::<Result<Vec<_>>>()?;
    if zs[first] > zs[last] {
        points.reverse();
    }
    // A matrix has zeros all the way down from a raised keel; they are not a skeg.
    let under_keel = points.iter().position(|point| point.y != 0.0).map_or(0, |wide| wide.saturating_sub(1));
    Ok(points.split_off(under_keel))
}
