//! The rows under a header: which are data, and whether they are whole.

use crate::cell::shortened;
use crate::delimiter::Delimiter;
use crate::header::words;
use crate::limits;
use crate::number::is_missing;
use crate::{Cell, Row};
use hogsag_sdk::Result;
use hogsag_sdk::tracing::{info, warn};

/// How far down a header is looked for.
pub(crate) const HEADER_DEPTH: usize = 1000;

/// Whether a cell labels a row or column of totals.
pub(crate) fn is_total(cell: Cell) -> bool {
    #[rustfmt::skip]
    const TOTALS: [&str; 21] = [
        "sum", "sums", "total", "totals", "tot", "all", "σ", "marginal", "summe", "gesamt", "somme", "totaal",
        "totale", "totalt", "suma", "summa", "итого", "合计", "总计", "合計", "합계",
    ];
    if cell.text().starts_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let words = words(cell.text());
    let leading = words.iter().find(|word| !matches!(word.as_str(), "row" | "column" | "col" | "grand"));
    cell.text() == "∑" || leading.is_some_and(|word| TOTALS.contains(&word.as_str()))
}

/// Whether a cell labels some other statistic of the rows or columns.
pub(crate) fn is_statistic(cell: Cell) -> bool {
    const STARTS: [&str; 10] =
        ["cum", "acc", "mean", "av", "min", "max", "std", "percent", "exceed", "median"];
    if cell.text().starts_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let word = words(cell.text()).into_iter().next().unwrap_or_default();
    cell.text() == "%" || STARTS.iter().any(|start| word.starts_with(start))
}

/// The rows after `header`, less comments, repeats of the header and the notes at the end.
///
/// `numeric` are the columns in which data has numbers or labels.
pub(crate) fn rows_under<'a>(header: Row<'a>, numeric: &[usize]) -> Vec<Row<'a>> {
    let below = header.table.rows().skip_while(|row| row.line() <= header.line());
    data_among(below.filter(|row| !row.repeats(header)), numeric)
}

/// The rows less comments and the notes at the end.
pub(crate) fn data_among<'a>(rows: impl Iterator<Item = Row<'a>>, numeric: &[usize]) -> Vec<Row<'a>> {
    let (all, mut comments) = (rows, Vec::new());
    let mut rows = Vec::with_capacity(all.size_hint().1.unwrap_or(0));
    all.for_each(|row| if row.is_comment() { comments.push(row) } else { rows.push(row) });
    let looks_like_data =
        |row: &&Row| !numeric.is_empty() && numeric.iter().all(|&at| row.cell(at).is_number());
    let hidden: Vec<&Row> = comments.iter().filter(looks_like_data).collect();
    if let Some(first) = hidden.first() {
        let (path, count) = (first.path().display(), hidden.len());
        info!(
            "{path}:{}: data that is commented out is not read ({count} of the lines from here)",
            first.line()
        );
    }
    let notes = rows.iter().rev().take_while(|&&row| is_note(row, rows[0], numeric)).count();
    let notes = rows.split_off(rows.len() - notes);
    // A word and a number may have been meant as data: `Calm,20`.
    for row in notes.iter().filter(|row| {
        row.filled().count() == 2 && row.filled().any(Cell::is_number) && !row.to_string().contains(':')
    }) {
        warn!(
            "{}:{}: `{}` is taken for a note, and is not read",
            row.path().display(),
            row.line(),
            shortened(&row.to_string())
        );
    }
    if let Some(&first) = notes.first() {
        pass_over(first, "notes from here on are not read");
    }
    rows
}

/// Says that a row is not read as data, and why.
pub(crate) fn pass_over(row: Row, reason: &str) {
    info!("{}:{}: {reason}: `{}`", row.path().display(), row.line(), shortened(&row.to_string()));
}

/// Whether a row is prose, and not data that is mistyped or cut off.
fn is_note(row: Row, data: Row, numeric: &[usize]) -> bool {
    let Some(lead) = row.filled().next() else { return true };
    let is_word = |cell: &Cell| {
        cell.text().contains(char::is_alphabetic) && !cell.is_bare_label() && !is_missing(cell.text())
    };
    let cut_off = Some(row.line()) == row.table.open_line && !lead.text().contains([' ', ':']);
    let like_data = !numeric.contains(&lead.column)
        && !data.cell(lead.column).is_blank()
        && (cut_off || data.cell(lead.column).text().starts_with(lead.text()));
    if like_data || is_total(lead) || lead.is_bare_label() || is_missing(lead.text()) {
        return false;
    }
    let cells = numeric.iter().map(|&at| row.cell(at)).filter(|cell| cell.column != lead.column);
    let numbers =
        cells.clone().filter(|cell| cell.part(cell.text().trim_end_matches('%')).is_number()).count();
    // `Source: Hogben, 1986` and `Exported,2024` have a number, but nothing like a row of them.
    let wordy = numeric.contains(&lead.column) && !lead.text().contains(|c: char| c.is_ascii_digit());
    let is_pair = numeric.len() > 2 && row.filled().all(|cell| cell.column <= lead.column + 1);
    let is_remark = wordy && (is_pair || lead.text().contains(':'));
    numbers == 0 || is_remark || cells.filter(is_word).count() >= numbers
}

/// Checks that each row has the header's `width`, so that no value is in the wrong column or cut off.
pub(crate) fn check_widths(rows: &[Row], width: usize) -> Result<()> {
    let Some(table) = rows.first().map(|row| row.table) else { return Ok(()) };
    limits::check_fill(rows.len().saturating_mul(width), table.cells.spans.len())
        .map_err(|error| error.in_file(table.path()))?;
    let spaced = table.delimiter == Delimiter::Spaces;
    let miscount =
        |row: Row, count| row.error(format!("the row has {count} cells, and the header calls for {width}"));
    for &row in rows.iter().filter(|row| row.width() > width) {
        // A remark beside the table does no harm.
        if let Some(last) = row.filled().rfind(|cell| cell.column >= width && cell.is_number())
            && !(spaced && row.cell(width).text().starts_with('#'))
        {
            return Err(miscount(row, last.column + 1).help(match table.delimiter {
                Delimiter::Byte(b',') => {
                    "give every column a header; with decimal commas, part cells by semicolons"
                }
                Delimiter::Spaces => "give every column a header, and put names with spaces in quotes",
                _ => "give every column a header",
            }));
        }
    }
    let short: Vec<Row> = rows.iter().copied().filter(|row| row.width() < width).collect();
    match short[..] {
        _ if table.delimiter == Delimiter::Sheet => Ok(()),
        [] => Ok(()),
        [.., last] if Some(last.line()) == table.open_line => {
            Err(miscount(last, last.width()).help("the file seems to be cut off; copy or export it again"))
        }
        [first, ..] if spaced => Err(miscount(first, first.width())
            .help("between spaces a blank cell cannot be told; fill every cell, or part them by commas")),
        [only] => {
            Err(miscount(only, only.width())
                .help("fill in the missing cells, or end the row with delimiters"))
        }
        // Some programs leave out the delimiters of blank cells at a row's end.
        [first, ..] => {
            let (path, count) = (table.path().display(), short.len());
            info!("{path}:{}: {count} rows end early, and their last cells are taken as blank", first.line());
            Ok(())
        }
    }
}
