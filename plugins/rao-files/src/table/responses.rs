//! Which columns of a long table hold responses, and their values.

use super::angles::degrees_per_unit;
use super::keys::Keys;
use super::value::{self, Value, polar};
use foldhash::{HashMap, HashMapExt};
use hogsag_sdk::Result;
use hogsag_sdk::tracing::warn;
use hogsag_tables::units::Unit;
use hogsag_tables::{Cell, Column, Header, Row};

/// What a column gives of its response.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Amplitude,
    Phase,
    Real,
    Imaginary,
}

/// The words for each part. `RAO` comes last, since `RAO phase` is a phase.
const WORDS: [(Part, &[&str]); 5] = [
    (Part::Phase, &["phase", "phases", "pha", "phs", "ph", "arg", "epsilon"]),
    (Part::Real, &["real", "re"]),
    (Part::Imaginary, &["imaginary", "imag", "im"]),
    (
        Part::Amplitude,
        &["amplitude", "amplitudes", "ampl", "amp", "magnitude", "mag", "modulus", "mod", "abs"],
    ),
    (Part::Amplitude, &["rao", "value"]),
];

/// The columns of one response: `amplitude` and `phase`, or `heave re` and `heave im`, or just `heave`.
pub(super) struct Response<'a> {
    /// Empty if its columns are named only for their parts.
    pub name: String,
    parts: [Option<Column<'a>>; 4],
}

/// The responses among the columns that are not axes.
pub(super) fn find<'a>(columns: &[Column<'a>]) -> Result<Vec<Response<'a>>> {
    let (mut responses, mut places) =
        (Vec::<Response>::with_capacity(columns.len()), HashMap::with_capacity(columns.len()));
    let names: Vec<_> = columns.iter().map(|column| name_and_part(&column.header)).collect();
    let has_plain =
        names.iter().any(|(name, part)| name.is_empty() && part.is_some_and(|part| part != Part::Phase));
    let mut rao_units = HashMap::new();
    let mut is_rao = |unit| *rao_units.entry(unit).or_insert_with(|| Unit::parse_rao(unit).is_ok());
    let mut blanks = Vec::new();
    for (column, (name, part)) in columns.iter().zip(names) {
        if column.is_blank() {
            blanks.extend(column.header.unit.as_deref().is_some_and(&mut is_rao).then_some(column));
            continue;
        }
        let key = name.to_ascii_lowercase();
        let known = places.get(&key).copied();
        let part = match (part, column.header.unit.as_deref()) {
            (Some(part), _) => part,
            // `heave_deg` after `heave`.
            (None, Some(unit)) if known.is_some() && Unit::parse_as(unit, "rad").is_ok() => Part::Phase,
            (None, Some(unit)) if is_rao(unit) => Part::Amplitude,
            // Beside a column `amplitude`, or with no name or numbers, a column is taken for a remark.
            _ if has_plain || name.is_empty() || !column.cells().any(Cell::is_number) => continue,
            _ => Part::Amplitude,
        };
        // A bare `phase` belongs to the response before it.
        let before =
            responses.len().checked_sub(1).filter(|_| name.is_empty() && part == Part::Phase && !has_plain);
        let at = known.or(before).unwrap_or_else(|| {
            places.insert(key, responses.len());
            responses.push(Response { name, parts: Default::default() });
            responses.len() - 1
        });
        if let Some(other) = responses[at].parts[part as usize].replace(column.clone()) {
            return Err(column
                .repeats(&other)
                .help("name each after its response, as in `heave [m/m]` and `heave phase [deg]`"));
        }
    }
    if let [first, others @ ..] = &blanks[..] {
        let more = if others.is_empty() { String::new() } else { format!("; so are {} more", others.len()) };
        let path = first.cell(0).row().path().display();
        warn!("{path}: the column `{}` gives no RAO, since it is empty{more}", first.title());
    }
    Ok(responses)
}

/// Parts `heave_phase` into `heave` and the phase.
fn name_and_part(header: &Header) -> (String, Option<Part>) {
    let is_separator =
        |c: char| c.is_whitespace() || matches!(c, '_' | '-' | '.' | ',' | ':' | '|' | '(' | ')');
    let (mut name, mut found) = (header.name.trim_matches(is_separator), None);
    for (part, words) in WORDS {
        let is_word = |word: &str| words.iter().any(|known| known.eq_ignore_ascii_case(word));
        let bare = name
            .strip_suffix(" part")
            .or(name.strip_suffix(" angle").filter(|_| part == Part::Phase))
            .unwrap_or(name);
        let first = bare.split_once(is_separator).map(|(word, rest)| (rest, word));
        let last = first.and_then(|_| bare.rsplit_once(is_separator)).unwrap_or(("", bare));
        if let Some((rest, _)) = [Some(last), first].into_iter().flatten().find(|(_, word)| is_word(word)) {
            (name, found) = (rest.trim_matches(is_separator), found.or(Some(part)));
        }
    }
    (if found.is_some() { name } else { &header.name }.into(), found)
}

impl<'a> Response<'a> {
    pub fn columns(&self) -> impl Iterator<Item = &Column<'a>> {
        self.parts.iter().flatten()
    }

    /// The unit that its header gives, and how to read its values. `row` is the header's.
    pub fn form(&self, keys: &Keys, row: Row, may_be_complex: bool) -> Result<(Option<&str>, Form)> {
        match &self.parts {
            [Some(amplitude), Some(phase), ..] => {
                let (stated, asked) = (phase.header.unit.as_deref(), keys.phase_unit.as_deref());
                let phases =
                    phase.cells().filter(|cell| !cell.is_blank()).filter_map(|cell| cell.number().ok());
                let degrees = degrees_per_unit("phase", stated, asked, phases, row)?;
                let form = Form::Polar { amplitude: amplitude.index(), phase: phase.index(), degrees };
                Ok((amplitude.header.unit.as_deref(), form))
            }
            [_, _, Some(real), Some(imaginary)] => {
                let units = [real, imaginary].map(|part| part.header.unit.as_deref());
                if units.iter().all(Option::is_some) && units[0] != units[1] {
                    return Err(row
                        .error("the real and imaginary parts have different units")
                        .help("give both in one"));
                }
                Ok((units[0].or(units[1]), Form::Parts { real: real.index(), imaginary: imaginary.index() }))
            }
            [Some(amplitude), None, None, None] => {
                let form = Form::Cell {
                    at: amplitude.index(),
                    is_complex: may_be_complex && value::are_complex(amplitude.cells()),
                };
                Ok((amplitude.header.unit.as_deref(), form))
            }
            _ => {
                let titles: Vec<&str> = self.columns().map(Column::title).collect();
                Err(row
                    .error(format!("`{}` is not a whole response", titles.join("` with `")))
                    .help("give an amplitude, an amplitude and a phase, or a real and an imaginary part"))
            }
        }
    }
}

/// The columns in which a row has a response's value.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// With the degrees in the phases' unit.
    Polar {
        amplitude: usize,
        phase: usize,
        degrees: f64,
    },
    Parts {
        real: usize,
        imaginary: usize,
    },
    Cell {
        at: usize,
        is_complex: bool,
    },
}

impl Form {
    #[inline(always)]
    pub fn value(self, row: Row) -> Result<Value> {
        match self {
            Form::Polar { amplitude, phase, degrees } => {
                let (amplitude, phase) = (row.cell(amplitude).number()?, row.cell(phase));
                Ok((amplitude, if phase.is_blank() { None } else { Some(degrees * phase.number()?) }))
            }
            Form::Parts { real, imaginary } => {
                Ok(polar(row.cell(real).number()?, row.cell(imaginary).number()?))
            }
            Form::Cell { at, is_complex } => value::read(row.cell(at), is_complex),
        }
    }
}
