//! What a table's headings and phases are given in.

use super::keys::Keys;
use hogsag_sdk::Result;
use hogsag_sdk::tracing::info;
use hogsag_tables::units::Unit;
use hogsag_tables::{Header, Label, Row};

#[rustfmt::skip]
pub(super) const HEADING: &[&str] = &[
    "heading", "headings", "hdg", "direction", "directions", "dir", "beta", "β", "mu", "μ", "µ", "chi", "χ",
    "heading angle", "wave angle", "encounter angle", "relative heading", "incidence",
];

/// What turns each of the `labels` into a heading in degrees, in our convention.
pub(super) fn to_heading<'k>(
    header: &Header,
    labels: &[Label],
    keys: &'k Keys,
    row: Row,
) -> Result<impl Fn(&Label) -> Result<f64> + use<'k>> {
    let values = labels.iter().filter_map(|label| label.value().ok());
    let factor =
        degrees_per_unit("heading", header.unit.as_deref(), keys.heading_unit.as_deref(), values, row)?;
    Ok(move |label: &Label| {
        // 3.14 rad is head seas: take the round angle that would have been written so.
        let (degrees, doubt) =
            (label.value()? * factor, || label.first.rounding().clamp(1e-6, 0.005) * factor);
        let round = [1.0, 0.25].map(|step| (degrees / step).round() * step);
        let round = round.into_iter().find(|round| factor != 1.0 && (round - degrees).abs() <= doubt());
        Ok(keys.our_heading(round.unwrap_or(degrees)))
    })
}

/// The factor to degrees for the headings or phases, from the file's unit or else the study's.
pub(super) fn degrees_per_unit(
    what: &str,
    stated: Option<&str>,
    asked: Option<&str>,
    values: impl Iterator<Item = f64>,
    row: Row,
) -> Result<f64> {
    let factor = |unit| match Unit::parse_as(unit, "rad") {
        Ok(unit) => Ok(unit.factor() / 1_f64.to_radians()),
        Err(error) => Err(row.locate(error.context(format!("in the {what}s")))),
    };
    let could_be_radians = || {
        let mut sizes = values.map(f64::abs).filter(|&size| size > 0.0).peekable();
        sizes.peek().is_some() && sizes.all(|size| size < 6.3)
    };
    match (stated, asked) {
        (Some(stated), Some(asked)) if factor(stated)? != factor(asked)? => Err(row
            .error(format!("the {what}s are in {stated}, but `{what}_unit` says {asked}"))
            .help(format!("remove `{what}_unit`"))),
        (Some(unit), _) | (None, Some(unit)) => factor(unit),
        (None, None) => {
            if could_be_radians() {
                return Err(row
                    .error(format!("the {what}s have no unit, and could be degrees or radians"))
                    .help(format!("add `{what}_unit = \"deg\"` or `{what}_unit = \"rad\"` to the study")));
            }
            info!("{}: the {what}s have no unit, and are read in degrees", row.path().display());
            Ok(1.0)
        }
    }
}
