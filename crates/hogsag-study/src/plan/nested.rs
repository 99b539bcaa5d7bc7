//! Tables that hold other tables: each leg of a `[[route]]` has a climate, `[swell]` a spectrum, and
//! `[reliability]` a combiner.

use super::Table;
use super::implied::implied;
use super::resolve::MOST_TABLES;
use crate::document::{Entry, Fault, Node, Value, find};
use serde_json::json;

/// One table, with none of its inner tables left in it.
pub(super) struct Flat {
    /// Its dotted key in the study.
    pub path: String,
    /// The table whose keys it has.
    pub table: &'static str,
    pub entry: Entry,
}

/// A top-level table, followed by those inside it.
pub(super) fn flatten(table: &Table, entry: &Entry) -> Result<Vec<Flat>, Fault> {
    match (table.name, &entry.node.value) {
        ("reliability", Value::Table(keys)) => {
            // The still-water load stays fixed for a voyage, so a life is built voyage by voyage unless the study says.
            let default = implied("combination", &json!({ "provider": "ferry-borges" }), &entry.key_span);
            let mut entry = entry.clone();
            entry.node.value = Value::Table(
                keys.iter().cloned().chain(find(keys, "combination").is_none().then_some(default)).collect(),
            );
            split(table.name.into(), table, entry)
        }
        ("route", Value::List(legs)) if (1..=MOST_TABLES).contains(&legs.len()) => {
            let leg = |(i, node): (usize, &Node)| {
                let entry = Entry { key: table.name.into(), key_span: node.span.clone(), node: node.clone() };
                split(format!("route.{i}"), table, entry)
            };
            Ok(legs
                .iter()
                .enumerate()
                .map(leg)
                .collect::<Result<Vec<_>, _>>()?
                .into_iter()
                .flatten()
                .collect())
        }
        ("route", _) => Err(Fault::new(
            &entry.key_span,
            format!("`route` must be a list of 1 to {MOST_TABLES} legs"),
            "write [[route]], in double brackets, above each",
        )),
        _ => split(table.name.into(), table, entry.clone()),
    }
}

fn split(
    path: String,
    &Table { name: table, inner, .. }: &Table,
    mut entry: Entry,
) -> Result<Vec<Flat>, Fault> {
    let (mut own, mut flats) = (entry.node.table(table)?.to_vec(), Vec::new());
    for &(name, required) in inner {
        match own.iter().position(|entry| entry.key == name) {
            Some(i) => flats.push(Flat { path: format!("{path}.{name}"), table: name, entry: own.remove(i) }),
            None if required => {
                return Err(Fault::new(
                    &entry.key_span,
                    format!("[{table}] needs a `{name}`"),
                    format!("add {name} = {{ provider = \"…\" }}"),
                ));
            }
            None => {}
        }
    }
    entry.node.value = Value::Table(own);
    flats.insert(0, Flat { path, table, entry });
    Ok(flats)
}
