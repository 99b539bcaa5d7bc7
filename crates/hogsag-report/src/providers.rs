//! Providers and their keys, from their own descriptions.

use crate::display::short;
use crate::grid::{BOLD, Cell, DIM, PLAIN, inert, layout, styled};
use hogsag_sdk::{Kind, Parameter, Shape, Type};
use hogsag_study::{DISPLAY, Provider, Registry, TABLES, Table, study_keys};

fn of_kind(registry: &Registry, kind: Kind) -> impl Iterator<Item = &Provider> {
    registry.providers().iter().filter(move |provider| provider.description().kind == kind)
}

/// Every provider by kind, with where it came from.
pub fn provider_list(registry: &Registry) -> String {
    let line = |provider: &Provider| {
        let (description, origin) = (provider.description(), provider.origin().to_string());
        vec![
            Cell::left(&description.name, PLAIN),
            Cell::left(&origin, DIM),
            Cell::left(&description.summary, PLAIN),
        ]
    };
    let section = |&kind: &Kind| {
        format!(
            "{}\n{}",
            styled(BOLD, &format!("[{kind}]")),
            layout(&of_kind(registry, kind).map(line).collect::<Vec<_>>())
        )
    };
    Kind::ALL.iter().map(section).collect::<Vec<_>>().join("\n")
}

/// One provider, with all the keys that its table takes.
pub fn provider_details(provider: &Provider) -> String {
    let description = provider.description();
    let facts = [
        ("table", format!("[{}]", description.kind)),
        ("version", description.version.clone()),
        ("from", provider.origin().to_string()),
        ("also named", description.aliases.join(", ")),
        ("reference", description.reference.clone()),
    ];
    let facts = facts
        .iter()
        .filter(|fact| !fact.1.is_empty())
        .map(|(name, value)| vec![Cell::left(name, DIM), Cell::left(value, PLAIN)]);
    let mut text = format!(
        "{}: {}\n{}",
        styled(BOLD, &description.name),
        inert(&description.summary),
        layout(&facts.collect::<Vec<_>>())
    );
    for key in keys(&[&description.parameters[..], &study_keys(description.kind.name())].concat(), "") {
        let heading = format!(
            "{} {}",
            styled(BOLD, &key.name),
            styled(DIM, &format!("({}; {})", key.takes, key.default))
        );
        text += &format!("\n  {heading}\n      {}\n", inert(&key.summary));
    }
    text
}

/// The reference page of every table's keys and every provider, as Markdown.
pub fn reference_page(registry: &Registry) -> String {
    let table = |parameters: &[Parameter]| {
        let line = |key: &Key| {
            format!(
                "| `{}` | {} | {} | {} |\n",
                key.name,
                key.takes,
                key.default,
                key.summary.replace('|', "\\|")
            )
        };
        let lines: String = keys(parameters, "").iter().map(line).collect();
        if lines.is_empty() {
            lines
        } else {
            format!("\n| Key | Takes | If absent | Meaning |\n|---|---|---|---|\n{lines}")
        }
    };
    let mut page = String::from(
        "# Keys and providers\n\nThis page is generated from the providers' own descriptions, which `hogsag providers NAME` also \
         shows.\nThe keys under a table's heading hold for all its providers.\n",
    );
    for Table { name, keys, .. } in TABLES.iter().chain([&DISPLAY]) {
        page += &format!("\n## `[{name}]`\n{}", table(&keys()));
        for description in
            registry.providers().iter().map(Provider::description).filter(|d| d.kind.name() == *name)
        {
            page +=
                &format!("\n### `{}`\n\n{}.", description.name, description.summary.trim_end_matches('.'));
            description.aliases.iter().for_each(|alias| page += &format!(" Also named `{alias}`."));
            if !description.reference.is_empty() {
                page += &format!("\nSource: {}.", description.reference.trim_end_matches('.'));
            }
            page += &format!("\n{}", table(&description.parameters));
        }
    }
    page
}

struct Key {
    name: String,
    takes: String,
    default: String,
    summary: String,
}

/// Each parameter in words, followed by its fields.
fn keys(parameters: &[Parameter], prefix: &str) -> Vec<Key> {
    let with_fields = |parameter: &Parameter| {
        let name = format!("{prefix}{}", parameter.name);
        let default = match &parameter.default {
            Some(value) => format!("`{value}`"),
            None => if parameter.optional { "optional" } else { "required" }.into(),
        };
        let aliases: String = parameter.aliases.iter().map(|alias| format!("; also `{alias}`")).collect();
        let fields = keys(&parameter.fields, &format!("{name}."));
        [Key { name, takes: takes(parameter), default, summary: format!("{}{aliases}", parameter.summary) }]
            .into_iter()
            .chain(fields)
    };
    parameters.iter().flat_map(with_fields).collect()
}

fn takes(parameter: &Parameter) -> String {
    let one = match (parameter.value_type, &parameter.unit) {
        (Type::Quantity, Some(unit)) => format!("quantity like `{unit}`"),
        (Type::Quantity, None) if parameter.plain => "number or quantity".into(),
        (Type::Quantity, None) => "quantity".into(),
        (Type::Choice, _) => {
            parameter.choices.iter().map(|choice| format!("`{choice}`")).collect::<Vec<_>>().join(" or ")
        }
        (Type::Integer, _) => "whole number".into(),
        (Type::Boolean, _) => "`true` or `false`".into(),
        (Type::Text, _) => "text".into(),
        (Type::File, _) => if parameter.shape == Shape::List { "file or glob" } else { "file" }.into(),
        (Type::Table, _) => "table".into(),
        _ => "number".into(),
    };
    let limits = [("≥", parameter.min), (">", parameter.above), ("≤", parameter.max), ("<", parameter.below)];
    let limits: String =
        limits.iter().filter_map(|(sign, limit)| Some(format!(", {sign} {}", short((*limit)?)))).collect();
    match parameter.shape {
        Shape::List => format!("list: {one}{limits}"),
        Shape::Named => format!("by name: {one}{limits}"),
        _ => format!("{one}{limits}"),
    }
}
