//! Keeps a stage's result for as long as a later variant has the same inputs.

use super::output::Output;
use crate::plan::{Plan, Section};
use hogsag_engine::Orders;
use hogsag_sdk::Result;
use std::any::Any;
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stage {
    Raos,
    Responses,
    Moments(Orders),
    Fatigue,
    Measured,
    Laws,
    LongTerm,
    Peaks,
    Extremes,
    LoadingPeaks,
    Loads,
    Combination,
    Reliability,
}

impl Stage {
    const ALL: &[Stage] = &[
        Stage::Raos,
        Stage::Responses,
        Stage::Moments(Orders::Basic),
        Stage::Moments(Orders::WithM4),
        Stage::Moments(Orders::WithM1),
        Stage::Fatigue,
        Stage::Measured,
        Stage::Laws,
        Stage::LongTerm,
        Stage::Peaks,
        Stage::Extremes,
        Stage::LoadingPeaks,
        Stage::Loads,
        Stage::Combination,
        Stage::Reliability,
    ];

    /// Text that is equal for plans in which this stage has the same inputs.
    fn inputs(self, plan: &Plan) -> String {
        let tables: &[&str] = match self {
            Stage::Raos => return plan.section("rao").map(Section::provider_key).unwrap_or_default(),
            Stage::Responses => return plan.key(&["rao"]),
            Stage::Measured => return plan.key(&["measured"]),
            Stage::Laws => return plan.key(&["measured", "short_term"]),
            Stage::Moments(_) => &[],
            Stage::Fatigue => &["operation", "long_term", "combination", "fatigue"],
            Stage::Peaks | Stage::LoadingPeaks => &["short_term", "long_term"],
            Stage::LongTerm => &["operation", "short_term", "long_term"],
            Stage::Extremes => &["operation", "short_term", "long_term", "extremes"],
            Stage::Combination => &["operation", "short_term", "long_term", "slamming", "combination"],
            Stage::Loads => &["operation", "short_term", "long_term", "slamming"],
            Stage::Reliability => &["operation", "short_term", "long_term", "slamming", "reliability"],
        };
        // Of [operation], only the time at sea leaves the moments as they are.
        let operation = plan
            .section("operation")
            .map(|operation| operation.key_without(&["life", "port_share"]))
            .unwrap_or_default();
        // The loads are the same whatever combines them.
        let has_loads = matches!(self, Stage::Loads | Stage::Reliability);
        let loads =
            plan.section("combination").filter(|_| has_loads).map(Section::own_key).unwrap_or_default();
        // A rule adds its probability to those of [long_term].
        let has_rule = plan.section("rule").is_some() && !matches!(self, Stage::Moments(_));
        operation
            + if has_rule { "rule" } else { "" }
            + &loads
            + &plan.key(&["rao", "climate", "route", "spectrum", "spreading", "swell", "measured"])
            + &plan.key(tables)
    }
}

/// A stage's data for the next stage, and its output.
pub(super) type Computed<T> = Rc<(T, Output)>;

pub(super) struct Cache {
    entries: HashMap<(Stage, String), Entry>,
}

#[derive(Default)]
struct Entry {
    /// The plans still to run that have these inputs.
    users: usize,
    computed: Option<Rc<dyn Any>>,
}

impl Cache {
    pub fn new(plans: &[Plan]) -> Self {
        let mut entries = HashMap::<_, Entry>::new();
        for (plan, stage) in plans.iter().flat_map(|plan| Stage::ALL.iter().map(move |&stage| (plan, stage)))
        {
            entries.entry((stage, stage.inputs(plan))).or_default().users += 1;
        }
        Self { entries }
    }

    /// A stage's result, computed only if no earlier plan had the same inputs.
    pub fn get<T: 'static>(
        &mut self,
        stage: Stage,
        plan: &Plan,
        compute: impl FnOnce(&mut Output) -> Result<T>,
    ) -> Result<Computed<T>> {
        let entry = self.entries.entry((stage, stage.inputs(plan))).or_default();
        if let Some(Ok(computed)) = entry.computed.clone().map(Rc::downcast) {
            return Ok(computed);
        }
        let _span = tracing::info_span!("stage", name = ?stage).entered();
        let mut output = Output::default();
        let computed = Rc::new((compute(&mut output)?, output));
        entry.computed = Some(computed.clone());
        Ok(computed)
    }

    /// Forgets a stage's result if no later plan has its inputs.
    pub fn hand_over(&mut self, stage: Stage, plan: &Plan) {
        if let Some(entry) = self.entries.get_mut(&(stage, stage.inputs(plan))) {
            entry.computed.take_if(|_| entry.users <= 1);
        }
    }

    /// Frees what only `plan` still needed.
    pub fn release(&mut self, plan: &Plan) {
        for &stage in Stage::ALL {
            if let Some(entry) = self.entries.get_mut(&(stage, stage.inputs(plan))) {
                entry.users = entry.users.saturating_sub(1);
                entry.computed.take_if(|_| entry.users == 0);
            }
        }
    }
}
