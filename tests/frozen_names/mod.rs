//! Today's commands, study keys and Rust API against the lists of them that were released. Each may only grow.

mod commands;
mod keys;
mod rust;

use crate::support::root;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// What is promised of each name.
#[derive(Default)]
struct Promises(BTreeMap<String, BTreeSet<String>>);

impl Promises {
    fn add(&mut self, name: impl Into<String>, facts: impl IntoIterator<Item = String>) {
        self.0.entry(name.into()).or_default().extend(facts);
    }

    /// A line for each name, with ` | ` before each fact.
    fn text(&self) -> String {
        let line = |(name, facts): (&String, &BTreeSet<String>)| {
            facts.iter().fold(name.clone(), |line, fact| format!("{line} | {fact}")) + "\n"
        };
        self.0.iter().map(line).collect()
    }

    /// The lines of an earlier `text` that no longer hold.
    fn broken<'a>(&self, earlier: &'a str) -> Vec<&'a str> {
        let holds = |line: &str| {
            let mut parts = line.split(" | ");
            let facts = parts.next().and_then(|name| self.0.get(name));
            facts.is_some_and(|facts| parts.all(|fact| facts.contains(fact)))
        };
        earlier.lines().filter(|line| !holds(line)).collect()
    }

    #[track_caller]
    fn assert_kept(&self, file: &str) {
        let path = root().join("tests/fixtures/promised").join(file);
        if std::env::var_os("HOGSAG_FREEZE").is_some() {
            fs::write(&path, self.text()).unwrap();
        }
        let earlier = fs::read_to_string(path).unwrap();
        let broken = self.broken(&earlier);
        assert!(broken.is_empty(), "docs/stability.md promises these, from {file}:\n{}", broken.join("\n"));
    }
}

#[test]
fn a_lost_name_or_fact_is_found_and_a_new_one_is_allowed() {
    let mut now = Promises::default();
    now.add("run", ["--json", "--out"].map(String::from));
    now.add("check", []);
    assert_eq!(now.broken("run | --out\nrun | --csv\nrao\n"), ["run | --csv", "rao"]);
}
