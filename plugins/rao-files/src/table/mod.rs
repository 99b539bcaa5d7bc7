//! RAOs in plain tables: one row for each heading and frequency, or a matrix of the two.

mod angles;
mod curve;
mod frequency;
mod keys;
mod labels;
mod long;
mod matrix;
mod responses;
mod value;

use crate::files;
use curve::Curves;
use hogsag_sdk::{Description, Parameters, Provider, Rao, RaoSource, Result};
use hogsag_tables::{Layout, Table};
use keys::Keys;
use std::path::Path;

/// The provider `table`.
pub struct RaoTable(Keys);

impl Provider for RaoTable {
    fn describe() -> Description {
        Description::new("table", "RAOs from text or .xlsx tables, in long or matrix form")
            .parameters(Keys::parameters())
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        parameters.parse::<Keys>()?.checked().map(Self)
    }
}

impl RaoSource for RaoTable {
    fn raos(&self) -> Result<Vec<Rao>> {
        files::read_all(&self.0.files, |path| read(path, &self.0))
    }
}

fn read(path: &Path, keys: &Keys) -> Result<Vec<Rao>> {
    let table = Table::read(path, keys.sheet.as_deref())?;
    if table.rows().any(|row| row.is_comment() && row.cell(0).text().starts_with("NBHEADING")) {
        return Err(table.error("this is a HydroStar file").help("read it with `provider = \"hydrostar\"`"));
    }
    let mut curves = Curves::new(keys, path);
    match table.layout([&frequency::names(), angles::HEADING])? {
        Some(Layout::Long(columns)) => long::read(&columns, keys, &mut curves)?,
        Some(Layout::Matrix(matrix)) => matrix::read(&matrix, keys, &mut curves)?,
        None => {
            return Err(table.error("there is no RAO table in the file").help(
                "start with a row such as `heading [deg],omega [rad/s],amplitude [N*m/m]`, or \
                 `omega [rad/s] \\ heading [deg],0,90,180`, with data under it",
            ));
        }
    }
    Ok(curves.into_raos())
}
