//! From text to cells, which are ranges of the one buffer.

use crate::delimiter::Delimiter;
use crate::limits;
use crate::number::{is_missing, parse_either};
use crate::scan::{self, CellEnds};
use hogsag_sdk::{Error, Result};
use memchr::memchr;
use std::ops::Range;

/// The cells in one part in this many of a text show how much room all of them need.
const SAMPLE: usize = 16;

/// The rows that are not blank, and their cells.
#[derive(Debug, Default)]
pub(crate) struct Cells {
    pub spans: Vec<Range<u32>>,
    pub rows: Vec<RowSpan>,
}

#[derive(Debug)]
pub(crate) struct RowSpan {
    pub line: u32,
    pub cells: Range<u32>,
    pub comment: bool,
}

impl Cells {
    #[inline]
    pub fn push(&mut self, span: Range<usize>) {
        self.spans.push(span.start as u32..span.end as u32);
    }

    /// Makes room for a little more than `factor` times those so far. A list that grows by itself is copied again and again.
    fn reserve(&mut self, factor: f64) -> Result<()> {
        let more = |count: usize| (count as f64 * (1.1 * factor - 1.0)) as usize;
        let spans = self.spans.try_reserve(more(self.spans.len()));
        spans.and(self.rows.try_reserve(more(self.rows.len()))).map_err(|_| limits::out_of_memory())
    }

    /// Makes a row of the cells pushed since the last one, unless they are blank or only draw a rule.
    #[inline]
    pub fn end_row(&mut self, text: &str, line: usize) -> Result<()> {
        let first = self.rows.last().map_or(0, |row| row.cells.end as usize);
        limits::check_cells(self.spans.len() - first, self.spans.len())
            .map_err(|error| error.at_line(line))?;
        // Most rows start with a letter or a digit, so are neither rules nor comments.
        let lead = self
            .spans
            .get(first)
            .and_then(|span| text.as_bytes().get(span.start as usize..span.end as usize));
        let is_plain = lead.and_then(<[u8]>::first).is_some_and(u8::is_ascii_alphanumeric);
        let comment = if is_plain { Some(false) } else { self.settle_marks(text, first) };
        let cells = first as u32..self.spans.len() as u32;
        self.rows.extend(comment.map(|comment| RowSpan { line: line as u32, cells, comment }));
        Ok(())
    }

    /// Whether the cells from `first` on are a comment, whose mark is then dropped. `None` drops them all.
    fn settle_marks(&mut self, text: &str, first: usize) -> Option<bool> {
        let cell = |span: &Range<u32>| text.get(span.start as usize..span.end as usize).unwrap_or("\"");
        let is_rule = |span: &Range<u32>| {
            cell(span)
                .bytes()
                .all(|byte| matches!(byte, b'-' | b'=' | b'_' | b'+' | b':' | b'|' | b'#' | b' '))
        };
        if self.spans[first..].iter().all(is_rule) {
            self.spans.truncate(first);
            return None;
        }
        let lead = cell(&self.spans[first]);
        let comment = (lead.starts_with(['#', '%', '!']) || lead.starts_with("//")) && !is_missing(lead);
        // A cell that is only the mark is a corner such as `%`, or a column such as `#`.
        let comment = comment && lead.len() > 1;
        if comment {
            let bare = lead.trim_start_matches(['#', '%', '!', '/']).trim_start();
            self.spans[first].start += (lead.len() - bare.len()) as u32;
        }
        Some(comment)
    }

    /// Readers walk every column of every row, as if all rows were as long as the longest.
    pub fn check_fill(&self) -> Result<()> {
        let data = self.rows.iter().filter(|row| !row.comment);
        let Some(longest) = data.max_by_key(|row| row.cells.len()) else { return Ok(()) };
        limits::check_fill(self.rows.len().saturating_mul(longest.cells.len()), self.spans.len())
            .map_err(|error| error.at_line(longest.line as usize))
    }
}

/// Splits `text` from the line `skip` + 1 on. Cells with doubled quotes are respelt at its end.
pub(crate) fn split(text: &mut String, delimiter: Delimiter, skip: usize) -> Result<Cells> {
    let at = text.split_inclusive('\n').take(skip).map(str::len).sum();
    let mut splitter = Splitter { text, at, line: skip + 1, cells: Cells::default(), respelt: String::new() };
    let mut ends = match delimiter {
        Delimiter::Byte(byte) => Some(CellEnds::new(text.as_bytes(), byte)),
        _ => None,
    };
    let mut has_room = false;
    while splitter.at < text.len() {
        if !has_room && splitter.at > text.len() / SAMPLE {
            splitter.cells.reserve(text.len() as f64 / splitter.at as f64)?;
            has_room = true;
        }
        let line = splitter.line;
        match &mut ends {
            Some(ends) => splitter.delimited_row(ends)?,
            None => splitter.spaced_row(),
        }
        splitter.cells.end_row(text, line)?;
        splitter.line += 1;
    }
    let Splitter { cells, respelt, .. } = splitter;
    text.push_str(&respelt);
    cells.check_fill()?;
    Ok(cells)
}

struct Splitter<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    cells: Cells,
    respelt: String,
}

impl Splitter<'_> {
    fn delimited_row(&mut self, ends: &mut CellEnds) -> Result<()> {
        let bytes = self.text.as_bytes();
        let comment = bytes[self.at] == b'#';
        loop {
            let mut end = ends.next_from(self.at);
            let mut span = self.trimmed(self.at..end);
            if !span.is_empty() && bytes[span.start] == b'"' {
                let close = self.closing_quote(span.start + 1);
                let inside = &self.text[span.start + 1..close.unwrap_or(bytes.len())];
                match close {
                    _ if comment && inside.contains('\n') => {}
                    // Text that only starts with a quotation is taken as it stands.
                    Some(close) if !self.trimmed(close + 1..ends.next_from(close)).is_empty() => {}
                    Some(close) => {
                        self.line += inside.matches('\n').count();
                        end = ends.next_from(close);
                        span = self.unquoted(span.start + 1..close);
                    }
                    None => {
                        return Err(Error::new("a quotation mark opens a cell, and none closes it")
                            .help("close the quotation, or check whether the file is cut off")
                            .at_line(self.line));
                    }
                }
            }
            self.cells.push(span);
            self.at = end + 1;
            if bytes.get(end).is_none_or(|&byte| byte == b'\n') {
                return Ok(());
            }
        }
    }

    fn closing_quote(&self, mut from: usize) -> Option<usize> {
        loop {
            let quote = from + self.text[from..].find('"')?;
            if !self.text[quote + 1..].starts_with('"') {
                return Some(quote);
            }
            from = quote + 2;
        }
    }

    fn unquoted(&mut self, inside: Range<usize>) -> Range<usize> {
        let inside = self.trimmed(inside);
        if !self.text[inside.clone()].contains('"') {
            return inside;
        }
        let start = self.text.len() + self.respelt.len();
        self.respelt.push_str(&self.text[inside].replace("\"\"", "\""));
        start..self.text.len() + self.respelt.len()
    }

    #[inline(always)]
    fn trimmed(&self, span: Range<usize>) -> Range<usize> {
        match self.text.as_bytes()[span.clone()] {
            [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => span,
            _ => self.without_spaces(span),
        }
    }

    fn without_spaces(&self, span: Range<usize>) -> Range<usize> {
        let cell = self.text[span.clone()].trim_start();
        let start = span.end - cell.len();
        start..start + cell.trim_end().len()
    }

    /// Words, of which those that belong together make one cell: `omega [rad/s]`, `Hs \ Tz`, `< 1`.
    fn spaced_row(&mut self) {
        let line = &self.text.as_bytes()[self.at..];
        let line = &line[..memchr(b'\n', line).unwrap_or(line.len())];
        let end = self.at + line.len();
        // Most lines have only numbers, and none of the signs that join words.
        let is_plain =
            |byte: &u8| matches!(byte, b' ' | b'\t' | b'+'..=b'.' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z');
        if line.iter().fold(true, |all, byte| all & is_plain(byte)) {
            for word in scan::spans(line, |byte| byte <= b' ') {
                self.cells.push(self.at + word.start..self.at + word.end);
            }
            self.at = end + 1;
            return;
        }
        let mut open: Option<Range<usize>> = None;
        let mut rest = self.text[self.at..end].trim_start();
        while !rest.is_empty() {
            let (start, length) = (end - rest.len(), word_length(rest));
            let word = &rest[..length];
            open = match open {
                Some(cell) if joins(&self.text[cell.clone()], word) => Some(cell.start..start + length),
                Some(cell) => {
                    self.push_word(cell);
                    Some(start..start + length)
                }
                None => Some(start..start + length),
            };
            rest = rest[length..].trim_start();
        }
        if let Some(cell) = open {
            self.push_word(cell);
        }
        self.at = end + 1;
    }

    fn push_word(&mut self, span: Range<usize>) {
        let word = &self.text[span.clone()];
        let quoted = word.len() >= 2 && word.starts_with('"') && word.ends_with('"');
        let span = if quoted { self.unquoted(span.start + 1..span.end - 1) } else { span };
        self.cells.push(span);
    }
}

/// The length of the first word, counting spaces inside quotes and brackets.
fn word_length(text: &str) -> usize {
    let closers: &[char] = match text.as_bytes()[0] {
        b'"' => &['"'],
        b'[' | b'(' => &[']', ')'],
        _ => &[],
    };
    let phrase = &text[..text.floor_char_boundary(limits::PHRASE)];
    let from = if closers.is_empty() { 0 } else { phrase[1..].find(closers).map_or(0, |at| at + 1) };
    // A no-break space is what groups thousands.
    let is_space = |c: char| c.is_whitespace() && !matches!(c, '\u{a0}' | '\u{202f}');
    text[from..].find(is_space).map_or(text.len(), |length| from + length)
}

fn joins(cell: &str, word: &str) -> bool {
    let links = |text: &str| matches!(text, "\\" | "/" | "|" | "=");
    let is_unit = || {
        let class_or_complex = word.contains(',') || word.ends_with("j)") || word.ends_with("i)");
        word.starts_with(['[', '(']) && !class_or_complex && !cell.starts_with(['[', '('])
    };
    matches!(cell, "#" | "%" | "!" | "//" | "<" | ">" | "≤" | "≥" | "<=" | ">=")
        || links(word)
        || cell.ends_with(['\\', '/', '|', '='])
        || (is_unit() && parse_either(cell).is_none())
}
