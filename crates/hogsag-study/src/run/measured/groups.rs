//! `kind = "groups"`: the input of SSC-233's program WTS-110. Each row is one weather group, with its share of time and
//! the mean and the standard deviation of each response's rms value.

use super::Response;
use super::columns::{GROUP, SHARE, check_heights, magnitudes, rates, shares};
use super::rms::Record;
use super::size::{Size, require_cycles};
use crate::plan::{Plan, Section};
use crate::run::long_term::measure;
use crate::run::output::Output;
use crate::run::source::Source;
use hogsag_engine::Sigma;
use hogsag_engine::long_term::{Band, Group, Heights};
use hogsag_sdk::Result;
use hogsag_tables::{Header, Table};
use std::collections::{HashMap, HashSet};

pub(super) const HS: &[&str] = &["hs", "hm0", "significant wave height"];
const WIDTH: &[&str] = &["hs width", "width"];
const MEAN: &[&str] = &["mean", "average"];
const DEVIATION: &[&str] = &["sd", "std", "stdev", "dev", "deviation"];

/// Measured weather groups.
pub(in crate::run) struct Groups {
    pub responses: Vec<Response<Band>>,
    pub names: Vec<String>,
    /// Mean cycles per second, if they are known.
    pub rate: Option<f64>,
    /// The same in each group, or else empty.
    pub rates: Vec<f64>,
    pub heights: Option<Vec<Heights>>,
    /// Each group's, if it was made from rms records.
    pub records: Vec<Vec<Record>>,
    /// If not, the shares are equal, which means nothing.
    pub has_shares: bool,
    /// If not, the deviations are 0, which means nothing.
    pub has_deviations: bool,
}

/// What groups are read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// Band's sum, which needs shares and deviations.
    Sum,
    /// Holding a prediction against, which needs only each group's Hs and mean.
    Reference,
}

impl Groups {
    /// What the records add to the rows of Band's method, if the groups were made from some.
    pub fn record_rows(&self, plan: &Plan) -> Result<Output> {
        let mut output = Output::default();
        if !self.records.is_empty() {
            let measure = measure(plan.required("long_term")?)?;
            self.describe(Source::Groups(self).subjects(measure)[0], &mut output);
        }
        Ok(output)
    }
}

pub(super) fn read(
    table: &Table,
    section: &Section,
    purpose: Purpose,
    output: &mut Output,
) -> Result<Groups> {
    let is_summed = purpose == Purpose::Sum;
    let columns = table.columns(&[SHARE, if is_summed { &[] } else { HS }].concat())?;
    let share = if is_summed { Some(columns.require(SHARE)?) } else { columns.find(SHARE)? };
    let (group, count, has_shares) = (columns.find(GROUP)?, columns.rows().len(), share.is_some());
    let shares = share.as_ref().map_or(Ok(vec![1.0 / count as f64; count]), |share| shares(share, output))?;
    let mut used: Vec<_> = [share, group.clone()].into_iter().flatten().collect();
    let rates = rates(&columns, section, &mut used)?;

    let sizes = Size::all(&columns, "mean_rms_range [MPa]")?;
    if let Some(size) = sizes.iter().find(|size| size.squared) {
        return Err(size
            .column
            .error(format!(
                "`{}` holds squares, and Band's method takes the rms value as normal",
                size.column.title()
            ))
            .help("give `mean_rms_range` and `sd_rms_range`, or use kind = \"states\""));
    }
    let (deviations, means): (Vec<_>, Vec<_>) =
        sizes.iter().partition(|size| size.column.header.mentions(DEVIATION));
    let [mean_places, deviation_places] = [&means, &deviations].map(|sizes| {
        sizes.iter().enumerate().rev().map(|(at, size)| (stem(size), at)).collect::<HashMap<_, _>>()
    });
    let partner = |size: &Size<'_>, among: &HashMap<String, usize>, word: &str| {
        among.get(&stem(size)).copied().ok_or_else(|| {
            let message = format!("`{}` needs both its mean and its standard deviation", size.column.title());
            size.column.error(message).help(format!("add a column `{word}_{}`", stem(size)))
        })
    };
    deviations.iter().try_for_each(|size| partner(size, &mean_places, "mean").map(drop))?;
    let (mut responses, has_deviations) = (Vec::new(), is_summed || !deviations.is_empty());
    for mean in &means {
        let deviation =
            if has_deviations { deviations[partner(mean, &deviation_places, "sd")?] } else { mean };
        let (unit, centres) = mean.sigmas()?;
        let (other_unit, spreads) =
            if has_deviations { deviation.sigmas()? } else { (unit.clone(), vec![Sigma(0.0); count]) };
        if unit != other_unit {
            let message = format!(
                "`{}` and `{}` are in different kinds of unit",
                mean.column.title(),
                deviation.column.title()
            );
            return Err(mean.column.error(message).help("give both a unit of the same kind"));
        }
        require_cycles(mean, &centres, rates.as_deref())?;
        let groups = (0..shares.len()).map(|i| Group { share: shares[i], mean: centres[i], sd: spreads[i] });
        responses.push(Response {
            name: mean.column.header.name.clone(),
            unit,
            data: Band { groups: groups.collect() },
        });
    }
    used.extend(sizes.iter().map(|size| size.column.clone()));

    let mut heights = None;
    let width = columns.find(WIDTH)?;
    if let Some(hs) = columns.find(HS)?.filter(|_| width.is_some() || !is_summed) {
        let widths =
            width.as_ref().map_or(Ok(vec![0.0; count]), |width| magnitudes(width, width.factor("m")?))?;
        let centres = magnitudes(&hs, hs.factor("m")?)?;
        check_heights(&hs, centres.iter().zip(&widths).map(|(centre, width)| Some(centre + width / 2.0)))?;
        let classes = centres.into_iter().zip(widths);
        heights = Some(classes.map(|(centre, width)| Heights::uniform(centre, width)).collect());
        used.extend(width.into_iter().chain([hs]));
    }
    columns.report_unused(&used);

    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    for (i, row) in columns.rows().iter().enumerate() {
        let own = group.as_ref().map(|group| group.cell(i).text()).filter(|text| !text.is_empty());
        let name = own.map_or((i + 1).to_string(), String::from);
        if !seen.insert(name.clone()) {
            return Err(row.error(format!("the group `{name}` comes twice")).help("give each group one row"));
        }
        names.push(name);
    }
    let rate = rates.as_ref().map(|rates| rates.iter().zip(&shares).map(|(rate, share)| rate * share).sum());
    Ok(Groups {
        responses,
        names,
        rate,
        rates: rates.unwrap_or_default(),
        heights,
        records: Vec::new(),
        has_shares,
        has_deviations,
    })
}

/// A column's name without the words that make it a mean or a deviation.
fn stem(size: &Size<'_>) -> String {
    let name = size.column.header.name.to_lowercase();
    let is_role =
        |word: &str| [MEAN, DEVIATION, &["standard", "of"]].iter().any(|role| Header::plain(word).is(role));
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty() && !is_role(word));
    words.collect::<Vec<_>>().join("_")
}
