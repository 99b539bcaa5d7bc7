//! The report as one HTML page, which needs no network and runs no script.

use crate::chart::{Chart, escaped};
use crate::comparison::change;
use crate::display::Shown;
use crate::figures::Section;
use crate::noise::Noise;
use crate::summary::{Answer, Summary};
use hogsag_study::{BASE, Level, Row, TableRecord};
use serde_json::Value;

/// How every report begins.
pub(crate) const OPENING: &str = "<!doctype html>\n<html lang=\"en\" data-generator=\"hogsag\">";

/// The most lines in a table or a list, and the most characters of one text. The files of results have the rest.
const MOST_VARIANTS: usize = 30;
const MOST_LINES: usize = 300;
const MOST_CHARACTERS: usize = 600;

fn text(text: &str) -> String {
    let cut: String = text.chars().take(MOST_CHARACTERS).collect();
    escaped(&cut) + if cut.len() < text.len() { "…" } else { "" }
}

/// A message, with what it quotes between backticks as code.
fn message(words: &str) -> String {
    let parts: Vec<String> = text(words).split('`').map(String::from).collect();
    let part =
        |(i, part): (usize, &String)| if i % 2 == 1 { format!("<code>{part}</code>") } else { part.clone() };
    if parts.len() % 2 == 1 { parts.iter().enumerate().map(part).collect() } else { parts.join("`") }
}

/// The first `most` of these, and then `rest` of how many more there are.
fn some(
    lines: impl ExactSizeIterator<Item = String>,
    most: usize,
    rest: impl Fn(String) -> String,
) -> String {
    let more = lines.len().saturating_sub(most);
    lines.take(most).chain((more > 0).then(|| rest(format!("and {more} more, in results.json")))).collect()
}

fn table(head: &str, lines: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let body = some(lines.map(|line| format!("<tr>{line}</tr>")), most, |rest| {
        format!("<tr><td class=\"rest\" colspan=\"99\">{rest}</td></tr>")
    });
    format!("<div class=\"wide\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>\n")
}

fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    format!(
        "<ul>{}</ul>\n",
        some(items.map(|item| format!("<li>{item}</li>")), MOST_LINES, |rest| format!("<li>{rest}</li>"))
    )
}

pub(crate) fn report(summary: &Summary<'_>, sections: &[Section]) -> String {
    let title = text(summary.results.title.as_deref().unwrap_or("Wave loads"));
    let mut numbers = 1..;
    let mut section = |section: &Section| {
        let figures: String = section.charts.iter().zip(&mut numbers).map(figure).collect();
        format!("<h2>{}</h2>\n<div class=\"figures\">{figures}</div>\n", section.title)
    };
    format!(
        "{OPENING}\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n\
         <link rel=\"icon\" href=\"data:,\">\n<title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>\n{}{}{}{}{}</body>\n</html>\n",
        include_str!("style.css"),
        answers(summary),
        messages(summary),
        sections.iter().map(&mut section).collect::<String>(),
        all_rows(summary),
        methods(summary),
    )
}

fn figure((chart, number): (&Chart, usize)) -> String {
    let (title, caption, svg) = (text(&chart.title), text(&chart.caption), chart.svg());
    format!(
        "<figure>{svg}<figcaption><b>Figure {number}. {title}.</b> {caption} <code>{}</code></figcaption></figure>\n",
        chart.name
    )
}

fn value(unit: &Shown, row: &Row) -> String {
    let bounds = row
        .lower
        .zip(row.upper)
        .map(|(lower, upper)| format!("<small>{} to {}</small>", unit.number(lower), unit.number(upper)));
    format!(
        "{} <span class=\"unit\">{}</span>{}",
        unit.number(row.value),
        text(&unit.name),
        bounds.unwrap_or_default()
    )
}

/// Each featured response's answers, and the variants against them.
fn answers(summary: &Summary<'_>) -> String {
    let mut html = String::new();
    for response in summary.featured() {
        let answers = summary.answers(response);
        let variants: Vec<&str> = summary
            .variants()
            .into_iter()
            .filter(|name| answers.iter().any(|one| one.of(name).is_some()))
            .collect();
        let Some(&lead) = variants.first() else { continue };
        let card = |answer: &Answer<'_>| {
            Some(format!(
                "<div><dt>{}</dt><dd>{}</dd></div>",
                text(&answer.name),
                value(&answer.unit, answer.of(lead)?)
            ))
        };
        let whose = if lead == BASE { String::new() } else { format!(", in “{}”", text(lead)) };
        html += &format!(
            "<h2>{}{whose}</h2>\n<dl>{}</dl>\n",
            text(response),
            answers.iter().filter_map(card).collect::<String>()
        );
        let differs = |answer: &&Answer<'_>| {
            answer.rows.iter().any(|row| row.value != answer.rows[0].value)
                || answer.rows.len() < variants.len()
        };
        let mut columns: Vec<&Answer<'_>> = answers.iter().filter(differs).collect();
        let has_same = !columns.is_empty() && columns.len() < answers.len();
        if columns.is_empty() {
            columns.extend(answers.first());
        }
        let line = |variant: &&str| {
            let cell = |answer: &&Answer<'_>| match (
                answer.of(variant),
                answer.of(BASE).filter(|base| base.value != 0.0 && *variant != BASE),
            ) {
                (Some(row), Some(base)) => {
                    format!(
                        "<td><em>{}</em> {}</td>",
                        change(row.value, base.value),
                        value(&answer.unit, row)
                    )
                }
                (Some(row), None) => format!("<td>{}</td>", value(&answer.unit, row)),
                (None, _) => "<td>–</td>".into(),
            };
            let twin = if summary.is_twin(variant) { "<small>differs in name only</small>" } else { "" };
            format!("<th>{}{twin}</th>{}", text(variant), columns.iter().map(cell).collect::<String>())
        };
        if variants.len() > 1 {
            let head: String =
                columns.iter().map(|answer| format!("<th>{}</th>", text(&answer.name))).collect();
            html += &table(&format!("<th>Variant</th>{head}"), variants.iter().map(line), MOST_VARIANTS);
            html += if has_same { "<p class=\"rest\">No variant moves the other answers.</p>\n" } else { "" };
        }
    }
    let others = &summary.responses[summary.featured().len()..];
    if !others.is_empty() {
        let line = |response: &&str| {
            let answers = summary.answers(response);
            let cells = answers.first().map(|answer| {
                format!(
                    "<td class=\"words\">{}</td><td>{}</td>",
                    text(&answer.name),
                    value(&answer.unit, answer.rows[0])
                )
            });
            format!("<th>{}</th>{}", text(response), cells.unwrap_or_default())
        };
        let lines = table(
            "<th>Response</th><th class=\"words\">Quantity</th><th>Value</th>",
            others.iter().map(line),
            MOST_VARIANTS,
        );
        html += &format!("<h2>Other responses</h2>\n{lines}");
    }
    html
}

/// Failures and warnings in full view, and notices on request.
fn messages(summary: &Summary<'_>) -> String {
    let results = summary.results;
    let of_level = |level: Level| {
        let line = |warning: &hogsag_study::Warning| {
            let variants = match &warning.variants[..] {
                [] => String::new(),
                few if few.len() <= 4 => format!(" ({})", text(&few.join("; "))),
                many => format!(" ({} variants)", many.len()),
            };
            format!("<b>{}</b>{variants}: {}", message(&warning.source), message(&warning.message))
        };
        results.warnings.iter().filter(|warning| warning.level == level).map(line).collect::<Vec<_>>()
    };
    let failed = results
        .failures
        .iter()
        .map(|failure| format!("<b>“{}” failed</b>: {}", text(&failure.variant), message(&failure.message)));
    let (warnings, notices): (Vec<String>, _) =
        (failed.chain(of_level(Level::Warning)).collect(), of_level(Level::Notice));
    let mut html = String::new();
    if !warnings.is_empty() {
        html += &format!("<div class=\"warnings\"><h2>Warnings</h2>{}</div>\n", list(warnings.into_iter()));
    }
    if !notices.is_empty() {
        html += &format!(
            "<details><summary>What was assumed or converted ({})</summary>{}</details>\n",
            notices.len(),
            list(notices.into_iter())
        );
    }
    html
}

fn all_rows(summary: &Summary<'_>) -> String {
    let rows: Vec<&Row> = summary.results.rows.iter().filter(|row| row.variant == BASE).collect();
    let noise = Noise::of(rows.iter().copied());
    let line = |&row: &&Row| {
        let mut row = row.clone();
        row.value = noise.cleaned(&row);
        let row = &row;
        format!(
            "<th>{}</th><td class=\"words\">{}</td><td>{}</td>",
            text(&row.response),
            text(&summary.name_of(row)),
            value(&summary.unit_of(row), row)
        )
    };
    let lines = table(
        "<th>Response</th><th class=\"words\">Quantity</th><th>Value</th>",
        rows.iter().map(line),
        MOST_LINES,
    );
    format!(
        "<h2>Results and methods</h2>\n<details><summary>Every result of the base ({})</summary>{lines}</details>\n",
        rows.len()
    )
}

/// A resolved value, with its numbers to six figures.
fn setting(value: &Value) -> String {
    let joined = |parts: Vec<String>| parts.join(", ");
    match value {
        Value::Number(number) => number.as_f64().map(crate::display::short).unwrap_or_default(),
        Value::String(text) => text.clone(),
        Value::Array(items) => format!(
            "[{}]",
            joined(
                items.iter().take(40).map(setting).chain((items.len() > 40).then(|| "…".into())).collect()
            )
        ),
        Value::Object(keys) => match (keys.get("value"), keys.get("unit"), keys.len()) {
            (Some(value), Some(unit), 2) => format!("{} {}", setting(value), setting(unit)).trim_end().into(),
            _ => format!(
                "{{{}}}",
                joined(keys.iter().map(|(key, value)| format!("{key} = {}", setting(value))).collect())
            ),
        },
        other => other.to_string(),
    }
}

fn method(record: &TableRecord) -> String {
    let provider = record
        .provider
        .iter()
        .zip(&record.version)
        .map(|(name, version)| format!(" {} {}", text(name), text(version)));
    let reference = record.reference.iter().map(|reference| format!("<cite>{}</cite>", text(reference)));
    let library = record
        .library
        .iter()
        .map(|library| format!("<code>{} {}</code>", text(&library.path), text(&library.sha256)));
    let keys = record
        .parameters
        .iter()
        .map(|(key, value)| format!("<code>{} = {}</code> ", text(key), text(&setting(value))));
    let (head, rest): (String, String) = (provider.collect(), reference.chain(library).chain(keys).collect());
    format!("<b>[{}]{head}</b><br>{rest}", text(&record.table))
}

fn methods(summary: &Summary<'_>) -> String {
    let provenance = &summary.results.provenance;
    let base = provenance.variants.first().map_or(&[][..], |base| &base.tables);
    let variant = |variant: &hogsag_study::VariantRecord| {
        let changed: Vec<String> =
            variant.tables.iter().filter(|table| !base.contains(table)).map(method).collect();
        format!(
            "<details><summary>What “{}” changes</summary>{}</details>\n",
            text(&variant.name),
            list(changed.into_iter())
        )
    };
    let input = |input: &hogsag_study::Input| {
        format!("{}<br><code>{}</code>", text(&input.path), text(&input.sha256))
    };
    format!(
        "<h3>Methods</h3>\n<p>Every key is resolved, in SI units with angles in degrees.</p>\n<div class=\"methods\">{}{}</div>\
         <h3>Inputs and their SHA-256</h3>\n{}<footer>Made by hogsag {}. The folder <code>figures</code> has each figure as SVG and its data as CSV, \
         under the name in its caption.</footer>\n",
        list(base.iter().map(method)),
        some(provenance.variants.iter().skip(1).map(variant), MOST_VARIANTS, |rest| format!(
            "<p class=\"rest\">{rest}</p>"
        )),
        list(provenance.inputs.iter().map(input)),
        text(&provenance.version),
    )
}
