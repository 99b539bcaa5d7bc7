//! PDSTRIP's `geomet.out` files.
//!
//! The first line has the count of stations, `T` if one side is given or `F` for both, and a reference
//! draught. Each station has its x and its counts of points and of gaps, then all its y, and then all its z.
//! The axes point as ours do.

use super::words::{Line, Words};
use super::{Offset, Outline};
use hogsag_sdk::Result;
use hogsag_sdk::tracing::info;
use hogsag_tables::parse_number;
use std::path::Path;

/// The place of the first line, if the lines have this format.
pub(super) fn start(lines: &[Line]) -> Option<usize> {
    let is_logical =
        |word: &str| matches!(&*word.trim_matches('.').to_lowercase(), "t" | "f" | "true" | "false");
    lines.iter().take(20).position(|line| match &line.words[..] {
        [count, symmetric, draught, ..] => {
            parse_number(count).is_some() && is_logical(symmetric) && parse_number(draught).is_some()
        }
        _ => false,
    })
}

pub(super) fn read(path: &Path, lines: &[Line]) -> Result<Vec<Outline>> {
    // The points show whether there are two sides, and end at the waterline, so only the count is needed.
    let count = Words::new(lines).count("the count of stations", 1)?;
    let mut words = Words::new(&lines[1..]);
    let outlines = (0..count).map(|_| station(&mut words)).collect::<Result<Vec<_>>>()?;
    match words.next_line() {
        Some(line) if parse_number(&line.words[0]).is_some() => Err(words
            .error(format!("there are more numbers after the {count} stations that the first line counts"))
            .help("mend the count")
            .at_line(line.number)),
        Some(line) => {
            info!("{}:{}: notes from here on are not read", path.display(), line.number);
            Ok(outlines)
        }
        None => Ok(outlines),
    }
}

fn station(words: &mut Words) -> Result<Outline> {
    let (x, line) = (words.number("a station's x")?, words.line);
    let count = words.count("a station's count of points", 1)?;
    if words.count("a station's count of gaps", 0)? > 0 {
        return Err(words
            .error(format!("the station at x = {x:.3} m has gaps between separate parts"))
            .help(
                "only a single hull can be computed; join a bulb to the part above it by points at y = 0",
            ));
    }
    words.end_line("a station's x and counts")?;
    let ys =
        (0..count).map(|_| Ok((words.number("a point's y")?, words.line))).collect::<Result<Vec<_>>>()?;
    words.end_line("a station's last y")?;
    let point = |(y, line)| Ok(Offset { y, z: words.number("a point's z")?, line });
    let points = ys.into_iter().map(point).collect::<Result<_>>()?;
    words.end_line("a station's last z")?;
    Ok(Outline { x, line, points })
}
