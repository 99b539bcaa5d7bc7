//! One location's spectrum at one time.

use super::header::{Header, Quantity};
use super::reader::Reader;
use crate::spectrum::{Directions, Harmonics, Spectrum};
use hogsag_sdk::Result;
use num_complex::Complex64;
use std::sync::Arc;

/// `None` if it is missing.
pub(super) fn read(reader: &mut Reader, header: &Header) -> Result<Option<Spectrum>> {
    let mut word = reader.word()?;
    if word == "LOCATION" && matches!(reader.peek(), Some("ZERO" | "NODATA")) {
        word = reader.word()?;
    }
    match (word, &header.sectors) {
        ("NODATA", _) => Ok(None),
        ("ZERO", _) => Ok(Some(Spectrum::undirected(Vec::new()))),
        ("FACTOR", Some(sectors)) => two_dimensional(reader, header, sectors),
        ("LOCATION", None) => one_dimensional(reader, header),
        (_, Some(_)) => Err(reader.unexpected(word, "FACTOR, ZERO or NODATA")),
        (_, None) => Err(reader.unexpected(word, "LOCATION, ZERO or NODATA")),
    }
}

fn two_dimensional(
    reader: &mut Reader,
    header: &Header,
    (directions, sectors): &(Arc<[f64]>, Vec<f64>),
) -> Result<Option<Spectrum>> {
    let (factor, widths) = (reader.numbers(1)?[0], &header.widths);
    let values = reader.numbers(widths.len() * sectors.len())?;
    let all = || values.iter().chain([&factor]);
    if all().any(|&value| value < 0.0 && value == header.quantities[0].1) {
        return Ok(None);
    }
    check_sign(reader, all())?;
    let mut variance = Vec::with_capacity(values.len());
    for (at, sector) in sectors.iter().enumerate() {
        let densities = values[at..].iter().step_by(sectors.len()).zip(widths);
        variance.extend(densities.map(|(value, width)| value * factor * width * sector));
    }
    Ok(Some(Spectrum::from_cells(directions.clone(), variance)))
}

fn one_dimensional(reader: &mut Reader, header: &Header) -> Result<Option<Spectrum>> {
    let widths = &header.widths;
    let rows = widths.iter().map(|_| reader.numbers(header.quantities.len())).collect::<Result<Vec<_>>>()?;
    let column = |wanted: Quantity| header.quantities.iter().position(|(quantity, _)| *quantity == wanted);
    let get = |row: &[f64], wanted| {
        let at = column(wanted)?;
        Some(row[at]).filter(|&value| value != header.quantities[at].1)
    };
    // A band with no energy may have the exception value too.
    let densities: Vec<_> = rows.iter().map(|row| get(row, Quantity::Density)).collect();
    if densities.iter().all(Option::is_none) {
        return Ok(None);
    }
    check_sign(reader, densities.iter().flatten())?;
    let variance: Vec<f64> =
        densities.iter().zip(widths).map(|(value, width)| value.unwrap_or(0.0) * width).collect();
    let is_spread = column(Quantity::Spread).is_some();
    let harmonics = |row: &Vec<f64>| {
        // Kuik and others (1988): σ² = 2 (1 − r₁).
        let sigma = if is_spread { get(row, Quantity::Spread)?.to_radians() } else { 0.0 };
        let from = header.coming_from(get(row, Quantity::Direction)?).to_radians();
        Some(Harmonics {
            first: Complex64::from_polar((1.0 - sigma * sigma / 2.0).max(0.0), from),
            second: None,
        })
    };
    let directions = Directions::from_bands(&variance, &rows.iter().map(harmonics).collect::<Vec<_>>());
    let mut spectrum = Spectrum { directions, ..Spectrum::undirected(variance) };
    if !is_spread {
        spectrum.directions = Directions::Mean(spectrum.mean_direction());
    }
    Ok(Some(spectrum))
}

fn check_sign<'a>(reader: &Reader, mut values: impl Iterator<Item = &'a f64>) -> Result<()> {
    values.find(|&&value| value < 0.0).map_or(Ok(()), |value| {
        Err(reader
            .error(format!("the spectrum that ends here has the negative value {value}"))
            .help("mend it, or give it as the header's exception value"))
    })
}
