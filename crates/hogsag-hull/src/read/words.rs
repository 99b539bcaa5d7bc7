//! Text as Fortran reads it: numbers one after another, wherever the lines break.

use crate::limits;
use hogsag_sdk::{Error, Result};
use hogsag_tables::parse_number;

/// A line that is neither blank nor a comment.
pub(super) struct Line {
    pub number: usize,
    pub words: Vec<String>,
}

impl Line {
    /// Whether it is just `count` numbers.
    pub fn is_numbers(&self, count: usize) -> bool {
        self.words.len() == count && self.words.iter().all(|word| parse_number(word).is_some())
    }
}

pub(super) fn lines(text: &str) -> Result<Vec<Line>> {
    let is_gap = |c: char| c.is_whitespace() || ";\"".contains(c);
    limits::WORDS.check(text.split(|c| is_gap(c) || c == ',').filter(|word| !word.is_empty()).count())?;
    let between_digits = |mark: u8| {
        text.as_bytes()
            .windows(3)
            .filter(|w| w[1] == mark && w[0].is_ascii_digit() && w[2].is_ascii_digit())
            .count()
    };
    // With hardly any decimal points, the commas are decimal marks, and not delimiters.
    let comma = if between_digits(b',') > 10 * between_digits(b'.') { "." } else { " " };
    let line = |(index, text): (usize, &str)| {
        let text = text.split(['#', '!']).next().unwrap_or("").replace(", ", " ").replace(',', comma);
        let words = text.split(is_gap).filter(|word| !word.is_empty());
        Line { number: index + 1, words: words.map(String::from).collect() }
    };
    Ok(text.lines().enumerate().map(line).filter(|line| !line.words.is_empty()).collect())
}

/// The words of some lines, in turn.
pub(super) struct Words<'a> {
    lines: &'a [Line],
    /// How many words of the first line are read.
    taken: usize,
    /// The line of the last word read.
    pub line: usize,
}

impl<'a> Words<'a> {
    pub fn new(lines: &'a [Line]) -> Self {
        Self { lines, taken: 0, line: 1 }
    }

    /// The line of the next word.
    pub fn next_line(&self) -> Option<&'a Line> {
        self.lines.first()
    }

    /// The next word, which is `what`.
    pub fn word(&mut self, what: &str) -> Result<&'a str> {
        let Some(line) = self.lines.first() else {
            return Err(self
                .error(format!("the file ends before {what}"))
                .help("it seems to be cut off; copy it again"));
        };
        let word = &line.words[self.taken];
        (self.line, self.taken) = (line.number, self.taken + 1);
        if self.taken == line.words.len() {
            (self.lines, self.taken) = (&self.lines[1..], 0);
        }
        Ok(word)
    }

    pub fn number(&mut self, what: &str) -> Result<f64> {
        let word = self.word(what)?;
        parse_number(word).ok_or_else(|| {
            self.error(format!("`{word}` is not a finite number")).help(format!("give {what}"))
        })
    }

    /// A whole number from `least` up.
    pub fn count(&mut self, what: &str, least: usize) -> Result<usize> {
        let number = self.number(what)?;
        if number.fract() != 0.0 || number < least as f64 {
            return Err(self.error(format!("{number} cannot be {what}")).help(MISCOUNTED));
        }
        Ok(number as usize)
    }

    /// Checks that `what`, which was just read, ends its line. If not, a number is missing or a count is
    /// wrong.
    pub fn end_line(&self, what: &str) -> Result<()> {
        match self.taken {
            0 => Ok(()),
            _ => Err(self.error(format!("the line goes on after {what}")).help(MISCOUNTED)),
        }
    }

    pub fn error(&self, message: String) -> Error {
        Error::new(message).at_line(self.line)
    }
}

const MISCOUNTED: &str = "check that each station has as many points as it says";
