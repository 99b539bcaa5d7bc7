//! How much a file may ask of time and memory. `docs/limits.md` lists these.

use hogsag_sdk::{Error, Result};

const MIB: u64 = 1 << 20;

/// The bytes of a file that is held whole. Decoded, that still fits 32-bit offsets.
pub(crate) const WHOLE_FILE: u64 = 1024 * MIB;
/// The bytes of a file that is read a part at a time.
pub(crate) const STREAMED_FILE: u64 = 16 * WHOLE_FILE;
/// The bytes of a line.
pub(crate) const LINE: usize = 32 * MIB as usize;
/// The bytes of a header, a label or a unit. Longer text is a remark.
pub(crate) const PHRASE: usize = 400;

const CELLS_IN_ROW: usize = 1_000_000;
const CELLS: usize = 200_000_000;
const SAMPLES: usize = 250_000_000;

/// Refuses an axis of a grid with more than `most` nodes, which messages call `what`.
pub fn check_grid(count: usize, most: usize, what: &str) -> Result<()> {
    if count <= most {
        return Ok(());
    }
    Err(Error::new(format!("there are {count} {what}, and the limit is {most}"))
        .help("give fewer, or check that the right numbers are read as these"))
}

pub(crate) fn check_size(bytes: u64, most: u64) -> Result<()> {
    if bytes <= most {
        return Ok(());
    }
    Err(Error::new(format!("the file holds more than {} GiB", most / WHOLE_FILE))
        .help("split it into several files"))
}

/// Tables of numbers pack to a tenth or so. Far less is what a file that is made to fill the memory does.
pub(crate) fn check_packing(packed: u64, unpacked: u64) -> Result<()> {
    if unpacked <= (64 * MIB).max(packed.saturating_mul(100)) {
        return Ok(());
    }
    Err(Error::new("the file unpacks to more than 64 MiB, and to more than 100 times its size")
        .help("if it is sound, unpack it or save it as CSV"))
}

#[inline]
pub(crate) fn check_cells(in_row: usize, in_all: usize) -> Result<()> {
    if in_row > CELLS_IN_ROW {
        return Err(Error::new("the row has more than a million cells")
            .help("check the file's line ends, or give each value a row of its own"));
    }
    if in_all > CELLS {
        return Err(
            Error::new("the table has more than 200 million cells").help("split it into several files")
        );
    }
    Ok(())
}

pub(crate) fn check_samples(count: usize) -> Result<()> {
    if count <= SAMPLES {
        return Ok(());
    }
    Err(Error::new("the record has more than 250 million samples").help("split it into several files"))
}

pub(crate) fn out_of_memory() -> Error {
    Error::new("the file does not fit in memory").help("split it into several files")
}

/// A few cells far apart must not call for a vast grid of `places`.
pub(crate) fn check_fill(places: usize, cells: usize) -> Result<()> {
    if places <= 2_000_000.max(cells.saturating_mul(100)) {
        return Ok(());
    }
    Err(Error::new(format!("the table's rows and columns span {places} cells, and it has only {cells}"))
        .help("remove what lies far to the right of the data, or fill the rows"))
}
