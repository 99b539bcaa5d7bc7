//! Results as files, written whole or not at all.

use crate::figures::Section;
use crate::spreadsheet::results_csv;
use crate::summary::Summary;
use crate::{chart, figures, page};
use hogsag_sdk::{Error, Result};
use hogsag_study::{Drawings, Results};
use std::fs::{self, Metadata};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// The folder of the figures.
const FIGURES: &str = "figures";

/// Writes the results as JSON.
pub fn json(results: &Results, mut out: impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut out, results)?;
    writeln!(out)?;
    out.flush()
}

/// A file to write. Its bytes go straight to the disk, since they may be many times the size of the results.
struct File<'a> {
    /// Its place in the folder.
    name: String,
    /// How every such file that hogsag wrote begins.
    opening: &'static str,
    write: Box<Writer<'a>>,
}

type Disk = BufWriter<fs::File>;
type Writer<'a> = dyn Fn(&mut Disk) -> io::Result<()> + 'a;

fn file<'a>(name: &str, opening: &'static str, write: impl Fn(&mut Disk) -> io::Result<()> + 'a) -> File<'a> {
    File { name: name.into(), opening, write: Box::new(write) }
}

fn files<'a>(summary: &'a Summary<'_>, sections: &'a [Section]) -> Vec<File<'a>> {
    let mut files = vec![
        file("report.html", page::OPENING, |out| out.write_all(page::report(summary, sections).as_bytes())),
        file("results.json", "{\n  \"format\": ", |out| json(summary.results, out)),
        file("results.csv", "variant,response,quantity,", |out| results_csv(summary.results, out)),
    ];
    for chart in sections.iter().flat_map(|section| &section.charts) {
        let stem = format!("{FIGURES}/{}", chart.name);
        files.push(file(&format!("{stem}.svg"), chart::SVG_OPENING, |out| {
            out.write_all(chart.svg().as_bytes())
        }));
        files.push(file(&format!("{stem}.csv"), chart::CSV_OPENING, |out| out.write_all(&chart.csv()?)));
    }
    files
}

/// Writes `report.html`, `results.json`, `results.csv` and the folder `figures` into `folder`, making it if need be, and
/// returns their paths.
///
/// Earlier results are replaced; any other file of those names is an error, and then nothing is written.
pub fn write_folder(results: &Results, drawings: &Drawings, folder: &Path) -> Result<Vec<PathBuf>> {
    let failed = |path: &Path, error: io::Error| {
        Error::new(format!("cannot write the results: {error}"))
            .help("give --out a folder that can be written to")
            .in_file(path)
    };
    let summary = Summary::new(results);
    let sections = figures::sections(&summary, drawings);
    let files = files(&summary, &sections);
    for File { name, opening, .. } in &files {
        let path = folder.join(name);
        let is_ours = |found: Metadata| found.is_file() && begins_with(&path, opening);
        if path.symlink_metadata().is_ok_and(|found| !is_ours(found)) {
            return Err(Error::new("this is not a file of results from hogsag, so it is not replaced")
                .help("move it, or give --out another folder")
                .in_file(path));
        }
    }
    let draft = |file: &File<'_>| {
        let path = folder.join(&file.name);
        Ok((draft(path.parent().unwrap_or(folder), file).map_err(|error| failed(&path, error))?, path))
    };
    for (draft, path) in files.iter().map(draft).collect::<Result<Vec<_>>>()? {
        draft.persist(&path).map_err(|error| failed(&path, error.error))?;
    }
    let mut names: Vec<&str> = files.iter().filter_map(|file| file.name.split('/').next()).collect();
    names.dedup();
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

fn begins_with(path: &Path, opening: &str) -> bool {
    let mut start = vec![0; opening.len()];
    fs::File::open(path).and_then(|mut old| old.read_exact(&mut start)).is_ok() && start == opening.as_bytes()
}

fn draft(folder: &Path, file: &File<'_>) -> io::Result<TempPath> {
    fs::create_dir_all(folder)?;
    // An ordinary file's permissions, where a temporary one's would be private.
    let (disk, path) =
        tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?.into_parts();
    let mut disk = BufWriter::with_capacity(1 << 16, disk);
    (file.write)(&mut disk)?;
    disk.flush()?;
    Ok(path)
}
