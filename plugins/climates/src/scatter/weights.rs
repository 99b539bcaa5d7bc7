//! The counts or shares in a table's cells, and whether they add up as they should.

use hogsag_sdk::Result;
use hogsag_sdk::tracing::{info, warn};
use hogsag_tables::{Cell, Column, Columns, Header, Row};

#[rustfmt::skip]
const COUNT: &[&str] = &[
    "count", "counts", "n", "number", "number of", "occurrence", "occurrences", "observations", "obs", "hours",
];
#[rustfmt::skip]
const SHARE: &[&str] = &[
    "probability", "prob", "p", "percent", "percentage", "pct", "%", "share", "fraction", "weight",
    "frequency", "freq", "relative frequency", "joint probability", "of occurrence",
];

/// A count or a share, or a sum of them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Weight {
    pub value: f64,
    /// How far rounding may have moved it.
    pub rounding: f64,
    /// It was written with `%`.
    pub percent: bool,
}

impl Weight {
    /// A blank cell or a dash is 0.
    pub fn read(cell: Cell) -> Result<Weight> {
        if matches!(cell.text(), "" | "-" | "–" | "—" | "−" | "." | "·") {
            return Ok(Weight { rounding: 0.5, ..Weight::default() });
        }
        let number = cell.text().strip_suffix('%').map_or(cell, |number| cell.part(number));
        let value = number.number()?;
        if value < 0.0 {
            return Err(cell
                .error(format!("the count `{cell}` is negative"))
                .help("counts and shares are 0 or more"));
        }
        Ok(Weight { value, rounding: number.rounding(), percent: cell.text().ends_with('%') })
    }

    pub fn sum<'a>(weights: impl IntoIterator<Item = &'a Weight>) -> Weight {
        weights.into_iter().fold(Weight::default(), |sum, weight| Weight {
            value: sum.value + weight.value,
            rounding: sum.rounding + weight.rounding,
            percent: sum.percent || weight.percent,
        })
    }
}

/// The weights in a table's cells, which must all be on one scale.
pub(crate) fn read_all<'a>(cells: impl Iterator<Item = Cell<'a>> + Clone) -> Result<Vec<Weight>> {
    let mut weights = cells.clone().map(Weight::read).collect::<Result<Vec<_>>>()?;
    let plain = cells.zip(&weights).find(|(_, weight)| weight.value > 0.0 && !weight.percent);
    if let Some((cell, _)) = plain.filter(|_| Weight::sum(&weights).percent) {
        return Err(cell
            .error(format!("`{cell}` has no %, and other cells have"))
            .help("write all cells in the same way"));
    }
    // Programs drop trailing zeros, so `0` or `12` among decimals is finer than it looks.
    let finest = weights.iter().map(|weight| weight.rounding).fold(f64::INFINITY, f64::min);
    for weight in &mut weights {
        weight.rounding = weight.rounding.min(finest.max(0.005 * weight.value));
    }
    Ok(weights)
}

/// The column of counts or shares, and its weights, checked against the table's total.
pub(crate) fn read_column<'a>(columns: &'a Columns) -> Result<(Column<'a>, Vec<Weight>)> {
    // Of a count and the share that follows from it, the count is the one that is not rounded.
    let column = columns.find(COUNT)?.map_or_else(|| columns.require(&[COUNT, SHARE].concat()), Ok)?;
    let weights = read_all(column.cells())?;
    if let Some(total) = columns.total() {
        let whole = Weight::sum(&weights);
        check_totals(
            &[Total { cell: total.cell(column.index()), of: "the table".into(), sum: whole }],
            whole,
        )?;
    }
    let mut blanks = column.cells().filter(|cell| cell.is_blank());
    if let Some(row) = blanks.next().map(Cell::row) {
        let more =
            Some(blanks.count()).filter(|&count| count > 0).map(|count| format!(", as are {count} more"));
        info!(
            "{}:{}: the blank share is read as 0{}",
            row.path().display(),
            row.line(),
            more.unwrap_or_default()
        );
    }
    check_shares(columns.header(), &weights, &[column.title().into()]);
    Ok((column, weights))
}

/// A total that the file states, and the sum of the cells that it stands for.
pub(crate) struct Total<'a> {
    pub cell: Cell<'a>,
    pub of: String,
    pub sum: Weight,
}

/// Checks one set of totals. They may instead all be shares of the `whole` table, in percent.
pub(crate) fn check_totals(totals: &[Total], whole: Weight) -> Result<()> {
    let stated = totals.iter().map(|total| Weight::read(total.cell)).collect::<Result<Vec<_>>>()?;
    let misfits = |scale: f64| -> Vec<&Total> {
        let agrees = |sum: Weight, stated: &Weight| {
            (scale * sum.value - stated.value).abs()
                <= scale * sum.rounding + stated.rounding + 1e-6 * stated.value
        };
        let given = totals.iter().zip(&stated).filter(|(total, _)| !total.cell.is_blank());
        given.filter(|(total, stated)| !agrees(total.sum, stated)).map(|(total, _)| total).collect()
    };
    // One total of 100 would fit any table as a share.
    let may_be_shares = totals.len() > 1 && (Weight::sum(&stated).value - 100.0).abs() < 2.0;
    match misfits(1.0).first() {
        Some(Total { cell, of, sum }) if !(may_be_shares && misfits(100.0 / whole.value).is_empty()) => {
            Err(cell
                .error(format!(
                    "the total of {of} is given as {cell}, but its cells add up to {}",
                    rounded(sum.value)
                ))
                .help("look for a missing row or a mistyped cell; if the cells are right, remove the totals"))
        }
        _ => Ok(()),
    }
}

/// Warns if cells that are evidently shares do not make a whole. `captions` are the words around them.
pub(crate) fn check_shares(header: Row, weights: &[Weight], captions: &[String]) {
    let sum = Weight::sum(weights);
    let says = |names: &[&str]| captions.iter().any(|text| Header::plain(text).mentions(names));
    let percent =
        sum.percent || says(&["percent", "percentage"]) || captions.iter().any(|text| text.contains('%'));
    let fractional = weights.iter().any(|weight| weight.value.fract() != 0.0);
    let shares = percent || (fractional && !says(&["hours", "days", "weight", "weights"]));
    // 1, 100, or parts in 1000 or 100 000.
    let whole = 10_f64.powf(sum.value.log10().round().max(0.0));
    let slack = sum.rounding.clamp(1e-4 * whole, 5e-3 * whole);
    if shares && sum.value > 0.0 && (sum.value - whole).abs() > slack {
        warn!(
            "{}: the cells look like shares, but add up to {}, not {whole}; check that none is missing",
            header.path().display(),
            rounded(sum.value),
        );
    }
}

/// To six figures, for a message.
pub(crate) fn rounded(value: f64) -> f64 {
    format!("{value:.5e}").parse().unwrap_or(value)
}
