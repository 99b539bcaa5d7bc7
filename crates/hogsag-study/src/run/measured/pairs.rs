//! `kind = "pairs"`: two gauges read at the same times, and the regression of one on the other (SSC-311, section 3.1).

use super::columns::values;
use super::gauge::Gauge;
use super::header::under;
use crate::plan::Section;
use crate::results::Curve;
use crate::run::output::{Output, Subject};
use hogsag_engine::Measure;
use hogsag_engine::regression::Regression;
use hogsag_sdk::tracing::info;
use hogsag_sdk::{Error, Result};
use hogsag_tables::units::Unit;
use hogsag_tables::{Column, Table};

pub(super) fn read(table: &Table, section: &Section, output: &mut Output) -> Result<()> {
    let ys: Vec<String> = section.get::<Option<_>>("y")?.unwrap_or_default();
    let Some(x) = section.get::<Option<String>>("x")?.filter(|_| !ys.is_empty()) else {
        return Err(Error::new("a regression needs the names of two columns")
            .help("add x = \"…\" for the reference gauge, and y = \"…\" for the other")
            .parameter("measured.kind"));
    };
    let columns = under(table, ys.iter().chain([&x]), &[])?;
    let x = columns.named(&x)?;
    let ys = ys.iter().map(|name| columns.named(name)).collect::<Result<Vec<_>>>()?;
    columns.report_unused(ys.iter().chain([&x]));
    ys.iter().try_for_each(|y| regress(&x, y, section, output))
}

fn regress(x: &Column<'_>, y: &Column<'_>, section: &Section, output: &mut Output) -> Result<()> {
    let names = format!("`{}` on `{}`", y.header.name, x.header.name);
    let (x_gauge, y_gauge) = (Gauge::new(section, &x.header)?, Gauge::new(section, &y.header)?);
    let rows = values(x, x_gauge.factor, section)?.into_iter().zip(values(y, y_gauge.factor, section)?);
    let total = rows.len();
    let (at, value): (Vec<f64>, Vec<f64>) = rows.filter_map(|(x, y)| x.zip(y)).unzip();
    let missing = total - at.len();
    if missing > 0 {
        info!("{names}: {missing} of {total} rows lack one or both, and are left out");
    }
    let fit = Regression::new(&at, &value).map_err(|error| error.context(names))?;

    let subject = Subject { name: &y.header.name, unit: &y_gauge.unit, measure: Measure::Amplitude };
    let per_x = Unit::parse(&y_gauge.unit)?.times(&Unit::parse(&x_gauge.unit)?, -1).si();
    let rows = [
        ("pairs", at.len() as f64, ""),
        ("missing", missing as f64, ""),
        ("slope", fit.free.slope.value, &per_x),
        ("slope_error", fit.free.slope.error, &per_x),
        ("intercept", fit.intercept.value, subject.unit),
        ("intercept_error", fit.intercept.error, subject.unit),
        ("r", fit.r, ""),
        ("residual_sd", fit.free.residual, subject.unit),
        ("origin.slope", fit.through_origin.slope.value, &per_x),
        ("origin.slope_error", fit.through_origin.slope.error, &per_x),
        ("origin.residual_sd", fit.through_origin.residual, subject.unit),
    ];
    let row = |(name, value, unit)| subject.other(&format!("regression.{name}"), None, value, unit);
    output.rows.extend(rows.map(row));
    output.curves.push(Curve {
        at,
        value,
        at_unit: Some(x_gauge.unit),
        ..subject.curve("regression.points")
    });
    Ok(())
}
