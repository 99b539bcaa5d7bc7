//! What a SWAN file says before its spectra.

use super::reader::Reader;
use crate::spectrum::grid;
use hogsag_math::wrap_360;
use hogsag_sdk::tracing::info;
use hogsag_sdk::{DENSITY, GRAVITY, Result};
use hogsag_tables::check_grid;
use std::sync::Arc;

/// Fewer than in other spectra, since one word `ZERO` stands for them all.
const MOST_FREQUENCIES: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Density,
    Direction,
    Spread,
    Other,
}

#[derive(Default)]
pub(super) struct Header {
    pub is_timed: bool,
    pub is_cartesian: bool,
    /// The bits of each location's coordinates.
    pub places: Vec<[u64; 2]>,
    /// Of the bands, in Hz.
    pub edges: Vec<f64>,
    /// In a 2-D file, the directions that waves come from, and each one's width in degrees.
    pub sectors: Option<(Arc<[f64]>, Vec<f64>)>,
    /// Each column, from the density on, with the value that marks it as missing.
    pub quantities: Vec<(Quantity, f64)>,
    /// What turns each band's density into variance.
    pub widths: Vec<f64>,
}

impl Header {
    pub fn read(reader: &mut Reader) -> Result<Header> {
        let mut header = Header::default();
        expect(reader, &["SWAN"])?;
        if expect(reader, &["TIME", "LONLAT", "LOCATIONS"])? == "TIME" {
            header.is_timed = true;
            if reader.count()? != 1 {
                return Err(reader
                    .error("times are not coded as option 1")
                    .help("write them like 20240201.130000"));
            }
            expect(reader, &["LONLAT", "LOCATIONS"])?;
        }
        for _ in 0..reader.count()? {
            let place = reader.numbers(2)?;
            header.places.push([place[0].to_bits(), place[1].to_bits()]);
        }
        expect(reader, &["AFREQ", "RFREQ"])?;
        header.edges = grid::edges(&list(reader, MOST_FREQUENCIES, "frequencies")?)
            .map_err(|error| reader.locate(error))?;
        let word = expect(reader, &["NDIR", "CDIR", "QUANT"])?;
        if word != "QUANT" {
            header.is_cartesian = word == "CDIR";
            let directions: Arc<[f64]> = list(reader, grid::MOST_DIRECTIONS, "directions")?
                .into_iter()
                .map(|angle| header.coming_from(angle))
                .collect();
            let widths = grid::sectors(&directions).map_err(|error| reader.locate(error))?;
            header.sectors = Some((directions, widths));
            expect(reader, &["QUANT"])?;
        }
        header.read_quantities(reader)?;
        Ok(header)
    }

    fn read_quantities(&mut self, reader: &mut Reader) -> Result<()> {
        let count = reader.count()?;
        let (energy, to_variance) = match expect(reader, &["VaDens", "EnDens"])? {
            "EnDens" => ("J/m2", 1.0 / (DENSITY * GRAVITY)),
            _ => ("m2", 1.0),
        };
        let unit = format!("{energy}/Hz{}", if self.sectors.is_some() { "/deg" } else { "" });
        let stated = reader.word()?;
        if !stated.replace('^', "").trim_end_matches(['r', 'e']).eq_ignore_ascii_case(&unit) {
            return Err(reader.unexpected(stated, &format!("the unit {unit}")));
        }
        self.widths = self.edges.windows(2).map(|edge| (edge[1] - edge[0]) * to_variance).collect();
        self.quantities.push((Quantity::Density, reader.numbers(1)?[0]));
        for _ in 1..count {
            let name = reader.word()?.to_uppercase();
            self.is_cartesian |= name == "CDIR";
            let quantity = match name.as_str() {
                "NDIR" | "CDIR" => Quantity::Direction,
                "DSPRDEGR" | "DSPRD" | "DEGR" => Quantity::Spread,
                _ => {
                    info!("the SWAN quantity `{name}` is not used");
                    Quantity::Other
                }
            };
            reader.word()?;
            self.quantities.push((quantity, reader.numbers(1)?[0]));
        }
        Ok(())
    }

    /// A direction of the file as a nautical one. A Cartesian one is where waves go, anticlockwise from east.
    pub fn coming_from(&self, angle: f64) -> f64 {
        wrap_360(if self.is_cartesian { 270.0 - angle } else { angle })
    }
}

/// The next line's keyword, which must be one of `keywords`.
fn expect(reader: &mut Reader, keywords: &[&'static str]) -> Result<&'static str> {
    let word = reader.word()?;
    let found = keywords.iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
    found.copied().ok_or_else(|| reader.unexpected(word, &keywords.join(" or ")))
}

/// A count of at `most` so many of `what`, and then their numbers.
fn list(reader: &mut Reader, most: usize, what: &str) -> Result<Vec<f64>> {
    let count = reader.count()?;
    check_grid(count, most, what).map_err(|error| reader.locate(error))?;
    reader.numbers(count)
}
