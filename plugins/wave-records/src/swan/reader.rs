//! The lines of a SWAN file. What follows a line's values is a remark, as is a line that starts with `$`.

use hogsag_sdk::{Error, Result};
use hogsag_tables::{parse_number, words};
use std::iter::Peekable;

pub(super) struct Reader<'a> {
    lines: Peekable<Box<dyn Iterator<Item = (usize, &'a str)> + 'a>>,
    /// The number of the last line read.
    line: usize,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        let lines = (1_usize..)
            .zip(text.lines().map(str::trim))
            .filter(|(_, line)| !line.is_empty() && !line.starts_with(['$', '!']));
        Self { lines: (Box::new(lines) as Box<dyn Iterator<Item = _>>).peekable(), line: 1 }
    }

    /// The first word of the next line, which is not used up.
    pub fn peek(&mut self) -> Option<&'a str> {
        words(self.lines.peek()?.1, []).next()
    }

    pub fn is_at_end(&mut self) -> bool {
        self.lines.peek().is_none()
    }

    fn next_line(&mut self) -> Result<&'a str> {
        let Some((number, line)) = self.lines.next() else {
            return Err(self.error("the file ends too soon").help("it seems to be cut off; copy it again"));
        };
        self.line = number;
        Ok(line)
    }

    /// The first word of the next line.
    pub fn word(&mut self) -> Result<&'a str> {
        Ok(words(self.next_line()?, []).next().unwrap_or_default())
    }

    /// A line with a count of 1 or more.
    pub fn count(&mut self) -> Result<usize> {
        let word = self.word()?;
        word.parse().ok().filter(|&count| count > 0).ok_or_else(|| self.unexpected(word, "a count"))
    }

    /// So many numbers, from as many lines as they take.
    pub fn numbers(&mut self, count: usize) -> Result<Vec<f64>> {
        let mut numbers = Vec::new();
        while numbers.len() < count {
            for word in words(self.next_line()?, []) {
                match parse_number(word) {
                    Some(number) if numbers.len() < count => numbers.push(number),
                    Some(_) => return Err(self.unexpected(word, "the end of the line")),
                    None if numbers.len() < count => return Err(self.unexpected(word, "a number")),
                    None => break,
                }
            }
        }
        Ok(numbers)
    }

    /// An error at the last line read.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.locate(Error::new(message))
    }

    pub fn locate(&self, error: Error) -> Error {
        error.at_line(self.line)
    }

    pub fn unexpected(&self, word: &str, wanted: &str) -> Error {
        let word: String = word.chars().take(40).collect();
        self.error(format!("`{word}` stands where a SWAN spectral file has {wanted}"))
            .help("use the file as SPECOUT writes it, with counts that match what follows them")
    }
}
