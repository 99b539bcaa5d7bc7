//! The lines of a file that a program wrote, and the numbers on them.

use hogsag_sdk::{Error, Result};
use hogsag_tables::{parse_number, words};

/// A line, or the part of it after a keyword.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
    /// What wrote it.
    pub program: &'static str,
}

/// The lines that are not blank, trimmed.
pub(crate) fn filled<'a>(text: &'a str, program: &'static str) -> impl Iterator<Item = Line<'a>> {
    let lines =
        (1..).zip(text.lines()).map(move |(number, text)| Line { number, text: text.trim_ascii(), program });
    lines.filter(|line| !line.text.is_empty())
}

/// Refuses a text that stops inside its last number, where `0.2E-10` would be read as `0.2` or `0.2E-1`.
pub(crate) fn check_last_number(text: &str) -> Result<()> {
    let exponent_width = |word: &str| word.split_once(['E', 'e', 'D', 'd']).map_or(0, |(_, rest)| rest.len());
    let mut widths = text.split_whitespace().rev().map(exponent_width);
    match !text.ends_with(char::is_whitespace) && widths.next() < widths.next() {
        true => Err(cut_off("inside its last number").at_line(text.lines().count())),
        false => Ok(()),
    }
}

pub(crate) fn cut_off(place: &str) -> Error {
    Error::new(format!("the file is cut off {place}")).help("copy it again")
}

impl<'a> Line<'a> {
    pub fn words(self) -> impl Iterator<Item = &'a str> {
        words(self.text, *b"()\"")
    }

    /// Its first `N` words as numbers.
    pub fn leading<const N: usize>(self) -> Result<[f64; N]> {
        let (mut numbers, mut found) = ([0.0; N], self.numbers());
        for number in &mut numbers {
            *number = found.next().ok_or_else(|| self.error("a number is missing from this line"))??;
        }
        Ok(numbers)
    }

    /// Its numbers, which are just the `N` that `content` lists.
    pub fn exactly<const N: usize>(self, content: &str) -> Result<[f64; N]> {
        let (mut numbers, mut count) = ([0.0; N], 0);
        for number in self.numbers() {
            numbers[count.min(N - 1)] = number?;
            count += 1;
        }
        if count != N {
            return Err(
                self.error(format!("the line should hold {content}, but has {count} numbers, not {N}"))
            );
        }
        Ok(numbers)
    }

    pub fn numbers(self) -> impl Iterator<Item = Result<f64>> {
        let parse = move |word| {
            parse_number(word).ok_or_else(|| self.error(format!("`{word:.60}` is not a finite number")))
        };
        self.words().map(parse)
    }

    pub fn starts_with_number(self) -> bool {
        self.leading::<1>().is_ok()
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error::new(message).help(format!("use the file as {} writes it", self.program)).at_line(self.number)
    }
}
