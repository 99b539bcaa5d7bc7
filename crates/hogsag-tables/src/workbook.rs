//! One sheet of an `.xlsx` workbook, as cells.

use crate::limits::{self, WHOLE_FILE};
use crate::number::{Mark, is_ambiguous, parse_either, shows};
use crate::split::{Cells, RowSpan};
use crate::text::tidy;
use calamine::{DataRef, Reader, SheetType, Xlsx};
use hogsag_sdk::tracing::info;
use hogsag_sdk::{Error, Result};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::OnceLock;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(crate) struct Sheet {
    pub text: String,
    pub cells: Cells,
    /// Set if a text is like `1.250`. Only other texts can show what that means, since stored numbers have no mark.
    pub mark: OnceLock<Option<Mark>>,
}

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheet that is named, or else of the only one with data.
pub(crate) fn read(path: &Path, bytes: &[u8], sheet: Option<&str>) -> Result<Sheet> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = worksheets.map(|sheet| sheet.name.clone()).collect();
    if let Some(sheet) = sheet {
        let same = |name: &&String| name.trim().to_lowercase() == sheet.trim().to_lowercase();
        let name = names.iter().find(same).ok_or_else(|| {
            Error::new(format!("the workbook has no sheet `{sheet}`"))
                .help(format!("its sheets are `{}`", names.join("`, `")))
                .parameter("sheet")
        })?;
        return read_sheet(&mut workbook, name, bytes.len());
    }
    let (mut filled, mut contents) = (Vec::new(), None);
    for name in &names {
        let sheet = read_sheet(&mut workbook, name, bytes.len())?;
        if names.len() == 1 || has_data(&sheet) {
            filled.push(name.as_str());
            contents = Some(sheet);
        }
    }
    if let [first, _, ..] = filled[..] {
        return Err(Error::new(format!("the workbook has data on the sheets `{}`", filled.join("`, `")))
            .help(format!("say which to read, as in `sheet = \"{first}\"`")));
    }
    let contents = contents.ok_or_else(|| {
        Error::new("no sheet of the workbook has a table of numbers").help("check that it is the right file")
    })?;
    if names.len() > 1 {
        info!("{}: reading the sheet `{}`, the only one with data", path.display(), filled[0]);
    }
    Ok(contents)
}

/// Unpacks every part to nowhere first, since the sizes that an archive states may be false.
fn check_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut size = 0;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        while let count @ 1.. =
            io::copy(&mut part.by_ref().take(1 << 20), &mut io::sink()).map_err(damaged)?
        {
            size += count;
            check_unpacked(bytes.len(), size)?;
        }
    }
    Ok(())
}

fn check_unpacked(packed: usize, unpacked: u64) -> Result<()> {
    limits::check_size(unpacked, WHOLE_FILE).and(limits::check_packing(packed as u64, unpacked))
}

/// Cell by cell: a dense range would take all memory for one stray cell in the far corner.
fn read_sheet(workbook: &mut Workbook, name: &str, packed: usize) -> Result<Sheet> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut text, mut cells) = (String::new(), Cells::default());
    let (mut row, mut width, mut filled) = (0, 0, 0);
    let (mut in_doubt, mut shown) = (false, [None; 2]);
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (content, position) = (spell(cell.get_value()), cell.get_position());
        if content.is_empty() {
            continue;
        }
        if position.0 > row {
            cells.end_row(&text, row as usize + 1)?;
            (row, width) = (position.0, 0);
        }
        if position.0 < row || position.1 < width || position.0 == u32::MAX {
            return Err(damaged("its cells are out of order"));
        }
        if matches!(cell.get_value(), DataRef::String(_) | DataRef::SharedString(_)) {
            let number = content.trim_end_matches(['%', ' ']);
            in_doubt |= is_ambiguous(number);
            for mark in [Mark::Point, Mark::Comma].into_iter().filter(|&mark| shows(number, mark)) {
                shown[mark as usize] = Some(mark);
            }
        }
        filled += 1;
        let places = cells.spans.len() + (position.1 - width) as usize;
        (limits::check_cells(position.1 as usize, places).and(limits::check_fill(places, filled)))
            .map_err(|error| error.at_line(row as usize + 1))?;
        // Every cell may name the same long text.
        check_unpacked(packed, (text.len() + content.len()) as u64)?;
        (width..position.1).for_each(|_| cells.push(0..0));
        cells.push(text.len()..text.len() + content.len());
        text.push_str(&content);
        width = position.1 + 1;
    }
    cells.end_row(&text, row as usize + 1)?;
    cells.check_fill()?;
    let mark = if in_doubt { shown[0].xor(shown[1]).into() } else { OnceLock::new() };
    Ok(Sheet { text, cells, mark })
}

fn spell(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        // The exponent shows that the point in 1.186 does not group thousands.
        DataRef::Float(number) if is_ambiguous(&number.to_string()) => format!("{number}e0"),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(value) => value.to_string(),
        DataRef::SharedString(text) => tidy(text.trim().into()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            tidy(text.trim().into())
        }
        // Never the serial number: Excel turns the class `2-3` into a date.
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let clock = format!("{hour:02}:{minute:02}:{second:02}");
            // A time of day is kept as a part of day 0.
            if time.as_f64() < 1.0 { clock } else { format!("{year}-{month:02}-{day:02} {clock}") }
        }
        DataRef::Error(error) => error.to_string(),
    }
}

/// Whether there are more numbers than a sheet of notes would have: two in a row, or ten in all.
fn has_data(Sheet { text, cells, .. }: &Sheet) -> bool {
    let numbers = |row: &RowSpan| {
        let spans = cells.spans[row.cells.start as usize..row.cells.end as usize].iter();
        spans.filter_map(|span| parse_either(&text[span.start as usize..span.end as usize])).count()
    };
    cells.rows.iter().any(|row| numbers(row) >= 2) || cells.rows.iter().map(numbers).sum::<usize>() >= 10
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("the file is cut off, or is an archive but not an .xlsx workbook ({cause})"))
        .help("save it again as .xlsx or CSV")
}
