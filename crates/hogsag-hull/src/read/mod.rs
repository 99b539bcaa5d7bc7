//! A hull from a file of offsets, whose format is told by its content.

mod datum;
mod order;
mod outline;
mod pdstrip;
mod shipx;
mod table;
mod words;

use crate::hull::Hull;
use crate::keys::Keys;
use crate::station::Station;
use hogsag_sdk::tracing::info;
use hogsag_sdk::{Error, Result};
use hogsag_tables::read_text;
use std::path::Path;

/// A point as the file gives it, in m.
#[derive(Clone, Copy, Debug)]
struct Offset {
    y: f64,
    z: f64,
    line: usize,
}

/// A station as the file gives it. It has a point at least.
#[derive(Debug)]
struct Outline {
    x: f64,
    line: usize,
    points: Vec<Offset>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    /// x is forward from any origin, which the mass and the cuts share.
    Table,
    /// x is aft from amidships.
    ShipX { length: f64 },
    /// x is forward from any origin, and the offsets end at the waterline.
    Pdstrip,
}

pub(crate) fn hull(path: &Path, keys: &Keys) -> Result<Hull> {
    let read = || {
        let (format, outlines) = outlines(path, keys)?;
        assemble(path, format, outlines, keys)
    };
    read().map_err(|error| if error.details().parameter.is_some() { error } else { error.in_file(path) })
}

fn outlines(path: &Path, keys: &Keys) -> Result<(Format, Vec<Outline>)> {
    // What is not text may be a workbook. If not, the table reader says what is wrong with it.
    let text = read_text(path).unwrap_or_default();
    let lines = words::lines(&text)?;
    let found = if let Some(start) = pdstrip::start(&lines) {
        (Format::Pdstrip, pdstrip::read(path, &lines[start..])?)
    } else if let Some(start) = shipx::start(&lines) {
        let (length, outlines) = shipx::read(&lines[start..])?;
        (Format::ShipX { length }, outlines)
    } else {
        return Ok((Format::Table, table::read(path, keys)?));
    };
    match [("sheet", &keys.sheet), ("rows", &keys.rows)].into_iter().find(|(_, value)| value.is_some()) {
        Some((key, _)) => Err(Error::new(format!("`{key}` has no use, as the offsets are not a table"))
            .help("remove it")
            .parameter(key)),
        None => Ok(found),
    }
}

fn assemble(path: &Path, format: Format, mut outlines: Vec<Outline>, keys: &Keys) -> Result<Hull> {
    order::check_stations(&outlines)?;
    let last = outlines.len() - 1;
    for (i, outline) in outlines.iter_mut().enumerate() {
        let (x, is_end) = (outline.x, i == 0 || i == last);
        outline::make_port_half(outline, is_end)
            .map_err(|error| error.context(format!("in the station at x = {x:.3} m")))?;
    }
    outline::check_upright(&outlines)?;
    let flat = outlines.iter().filter(|outline| outline.points[0].y > 0.0).count();
    if flat > 0 {
        info!(
            "{}: {flat} stations start off the centre plane, and get a flat bottom from there",
            path.display()
        );
    }
    let keel = datum::keel(path, &outlines);
    let axis = datum::Axis::new(path, format, &outlines, keys)?;
    let mut stations = Vec::new();
    for outline in &outlines {
        let mut points = outline.points.clone();
        if points[0].y > 0.0 {
            points.insert(0, Offset { y: 0.0, ..points[0] });
        }
        order::check_points(&points)
            .map_err(|error| error.context(format!("in the station at x = {:.3} m", outline.x)))?;
        stations.push(Station::new(
            axis.x(outline.x),
            points.iter().map(|point| [point.y, point.z - keel]).collect(),
        ));
    }
    stations.sort_by(|a, b| a.x.total_cmp(&b.x));
    if stations.iter().all(|station| station.area(station.top()) <= 0.0) {
        return Err(
            Error::new("the offsets enclose no volume").help("give half-breadths at two heights or more")
        );
    }
    let mut hull = Hull { stations, length: axis.length, midship: axis.midship, stated_draught: None };
    hull.stated_draught = (format == Format::Pdstrip).then(|| hull.depth());
    Ok(hull)
}
