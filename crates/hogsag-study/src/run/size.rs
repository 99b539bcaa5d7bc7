//! Limits on what a study's counts come to when they are multiplied. `docs/limits.md` lists them.

use crate::plan::Plan;
use hogsag_engine::raos::Loading;
use hogsag_sdk::{Error, Rao, Result};
use std::collections::HashSet;
use std::sync::Arc;

/// The most amplitudes in a variant's RAOs: 4 GB, and as much again for phases.
const MOST_AMPLITUDES: usize = 500_000_000;
const MOST_ROWS: usize = 20_000_000;

/// The lists whose every item gives each response a row.
const LISTS: [(&str, &str); 8] = [
    ("long_term", "probabilities"),
    ("long_term", "levels"),
    ("long_term", "return_periods"),
    ("extremes", "risks"),
    ("combination", "risks"),
    ("combination", "ranges"),
    ("reliability", "covs"),
    ("reliability", "targets"),
];

pub(super) fn amplitudes<'a>(raos: impl IntoIterator<Item = &'a Arc<Rao>>) -> usize {
    raos.into_iter().map(|rao| rao.amplitude.len()).sum()
}

/// Refuses `count` sets of RAOs with `each` amplitudes. `key` is what asks for them.
pub(super) fn check_amplitudes(each: usize, count: usize, key: &str) -> Result<()> {
    let all = each.saturating_mul(count);
    if all <= MOST_AMPLITUDES {
        return Ok(());
    }
    Err(Error::new(format!("the RAOs would have about {all} values, and the limit is {MOST_AMPLITUDES}"))
        .help("ask for fewer loadings, speeds or derived responses, or split the study into several")
        .parameter(key))
}

/// Refuses a plan that would give too many rows, if all of the study's `variants` were like it.
pub(super) fn check_rows(plan: &Plan, loadings: &[Loading], variants: usize) -> Result<()> {
    let raos = loadings.iter().flat_map(|loading| &loading.raos);
    let items = |&(table, key): &(&str, &str)| Some(plan.section(table)?.node(key)?.items().len());
    let each = LISTS.iter().filter_map(items).sum::<usize>().max(1);
    let most = MOST_ROWS / each.saturating_mul(variants).max(1);
    let names = raos.map(|rao| &rao.response);
    if names.clone().count() <= most {
        return Ok(());
    }
    let responses = names.collect::<HashSet<_>>().len();
    if responses <= most {
        return Ok(());
    }
    Err(Error::new(format!(
        "{responses} responses, with {each} results each in {variants} variants, pass the limit of {MOST_ROWS} results"
    ))
    .help("keep fewer in `responses`, shorten the lists of probabilities and levels, or split the study into several")
    .parameter("rao.responses"))
}
