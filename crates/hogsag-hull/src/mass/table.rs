//! The table of mass blocks.

use super::Block;
use crate::equilibrium::tonnes;
use crate::limits;
use hogsag_sdk::tracing::warn;
use hogsag_sdk::{Error, Result};
use hogsag_tables::{Column, Columns, Table};
use std::path::Path;

const START: &[&str] = &["x_start", "start", "x_aft", "aft", "aft end", "x_from", "from", "x_min", "x1"];
const END: &[&str] = &[
    "x_end",
    "end",
    "x_fore",
    "x_fwd",
    "fore",
    "fwd",
    "fore end",
    "forward end",
    "x_to",
    "to",
    "x_max",
    "x2",
];
const CENTRE: &[&str] = &["x", "lcg", "xg", "xcg"];
const MASS: &[&str] = &["mass", "weight"];
const VCG: &[&str] = &["vcg", "kg", "zg", "zcg", "z"];
const ROLL: &[&str] = &["roll_gyradius", "roll radius of gyration", "kxx", "rxx", "r44", "k44"];

/// The blocks of a file, and which of the optional columns it has.
pub(crate) struct Blocks {
    pub blocks: Vec<Block>,
    pub has_vcg: bool,
    pub has_roll_gyradius: bool,
}

pub(super) fn read(path: &Path, sheet: Option<&str>) -> Result<Blocks> {
    let table = Table::read(path, sheet).map_err(|error| rename_sheet_key(error, path))?;
    let columns = table.columns(&[MASS, START, END, CENTRE].concat())?;
    limits::BLOCKS.check(columns.rows().len()).map_err(|error| error.in_file(path))?;
    let mass = columns.require(MASS)?;
    let optional = |names| columns.find(names).map(|column| column.filter(|column| !column.is_blank()));
    let centre = optional(CENTRE)?;
    let ends = match (&centre, columns.find(START)?, columns.find(END)?) {
        (Some(_), None, None) => None,
        _ => Some([columns.require(START)?, columns.require(END)?]),
    };
    // `mass kg` and `mass (kg)` are not heights.
    let mut heights =
        columns.find_all(VCG).filter(|column| column.index() != mass.index() && !column.is_blank());
    let (vcg, roll) = (heights.next(), optional(ROLL)?);
    columns.report_unused(
        [&mass].into_iter().chain(ends.iter().flatten()).chain(&centre).chain(&vcg).chain(&roll),
    );

    let factor = mass.factor("kg")?;
    let metres = |column: &Option<Column>| column.as_ref().map(|column| column.numbers("m")).transpose();
    let (vcgs, rolls) = (metres(&vcg)?, metres(&roll)?);
    let places = |column: Option<&Column>| column.map_or(Ok(vec![None; columns.rows().len()]), sparse);
    let (starts, centres) = (places(ends.as_ref().map(|ends| &ends[0]))?, places(centre.as_ref())?);
    let ends = places(ends.as_ref().map(|ends| &ends[1]))?;
    let mut blocks = Vec::new();
    for (i, row) in columns.rows().iter().enumerate() {
        let (start, end) = match (starts[i], ends[i], centres[i]) {
            (Some(start), Some(end), _) => (start, end),
            (None, None, Some(x)) => (x, x),
            _ => {
                return Err(row
                    .error("the block lacks its start or its end")
                    .help("for a point mass, make them equal"));
            }
        };
        let at = |values: &Option<Vec<f64>>| values.as_ref().map_or(0.0, |values| values[i]);
        let block = Block {
            start,
            end,
            mass: factor * mass.cell(i).number()?,
            vcg: at(&vcgs),
            roll_gyradius: at(&rolls),
        };
        blocks.extend(about(block, centres[i]).map_err(|error| row.locate(error))?);
    }
    blocks.retain(|block| block.mass > 0.0);
    let total: f64 = blocks.iter().map(|block| block.mass).sum();
    if total == 0.0 || !total.is_finite() {
        return Err(mass
            .error(format!("the masses add up to {}", total.abs()))
            .help("give each block its mass"));
    }
    check_total(&columns, &mass, factor, total);
    Ok(Blocks { blocks, has_vcg: vcgs.is_some(), has_roll_gyradius: rolls.is_some() })
}

/// Lengths, of which some may be blank.
fn sparse(column: &Column) -> Result<Vec<Option<f64>>> {
    let factor = column.factor("m")?;
    column.cells().map(|cell| (!cell.is_blank()).then(|| Ok(factor * cell.number()?)).transpose()).collect()
}

/// The block, checked; in two even parts that meet at its `centre`, if that is not its middle.
fn about(block: Block, centre: Option<f64>) -> Result<Vec<Block>> {
    let Block { start, end, mass, vcg, roll_gyradius } = block;
    [start, end, vcg, roll_gyradius].into_iter().try_for_each(limits::check_coordinate)?;
    if end < start {
        return Err(Error::new(format!(
            "the block ends at x = {end:.3} m, aft of its start at {start:.3} m"
        ))
        .help("x runs forward; swap the two"));
    }
    if mass < 0.0 || roll_gyradius < 0.0 {
        let (what, value, unit) =
            if mass < 0.0 { ("mass", mass, "kg") } else { ("gyradius", roll_gyradius, "m") };
        return Err(Error::new(format!("the {what} {value} {unit} is negative")).help("give 0 or more"));
    }
    match centre.filter(|&centre| centre != block.centre()) {
        None => Ok(vec![block]),
        Some(centre) if (start..=end).contains(&centre) => {
            let aft = mass * (end - centre) / (end - start);
            Ok(vec![
                Block { end: centre, mass: aft, ..block },
                Block { start: centre, mass: mass - aft, ..block },
            ])
        }
        Some(centre) => Err(Error::new(format!(
            "the centre x = {centre:.3} m is outside its block, from {start:.3} to {end:.3} m"
        ))
        .help("measure all three from the same origin")),
    }
}

fn check_total(columns: &Columns, mass: &Column, factor: f64, sum: f64) {
    let Some(cell) = columns.total().map(|row| row.cell(mass.index())) else { return };
    let rounding = factor * mass.cells().chain([cell]).map(|cell| cell.rounding()).sum::<f64>();
    if let Some(total) =
        cell.number().ok().filter(|total| (factor * total - sum).abs() > rounding + 1e-9 * sum)
    {
        let (path, line) = (cell.row().path().display(), cell.row().line());
        warn!(
            "{path}:{line}: the total is {}, but the blocks add up to {}",
            tonnes(factor * total),
            tonnes(sum)
        );
    }
}

/// The table reader knows the key as `sheet`, which here belongs to the offsets.
fn rename_sheet_key(error: Error, path: &Path) -> Error {
    let details = error.details();
    let help = details.help.clone().unwrap_or_default();
    if details.parameter.as_deref() != Some("sheet") && !help.contains("`sheet") {
        return error;
    }
    Error::new(&details.message)
        .help(help.replace("`sheet", "`mass_sheet"))
        .in_file(path)
        .parameter("mass_sheet")
}
