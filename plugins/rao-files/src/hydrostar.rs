//! Bureau Veritas HydroStar's `.rao` files.
//!
//! Their conventions are ours: 180° is head seas, y is to port, and the time factor is exp(+iωt). After a
//! header of `#` lines, a row is ω, the amplitude at each heading, and then the phase at each.

use crate::files;
use crate::grid::{Sample, Samples};
use crate::line::{self, Line};
use crate::motions::ON_CENTRE;
use hogsag_sdk::tracing::{info, warn};
use hogsag_sdk::{Description, Error, GRAVITY, Parameters, Provider, Rao, RaoSource, Result, Symmetry};
use hogsag_tables::units::Unit;
use hogsag_tables::{file_stem, read_spaced};
use std::path::{Path, PathBuf};

/// The provider `hydrostar`.
pub struct HydroStar {
    files: Vec<PathBuf>,
}

impl Provider for HydroStar {
    fn describe() -> Description {
        Description::new("hydrostar", "First-order RAOs from HydroStar's .rao files")
            .reference("Bureau Veritas, HydroStar")
            .parameter(files::parameter("the files; each is one response, named after the file"))
    }

    fn new(parameters: &Parameters) -> Result<Self> {
        Ok(Self { files: parameters.get("files")? })
    }
}

impl RaoSource for HydroStar {
    fn raos(&self) -> Result<Vec<Rao>> {
        files::read_all(&self.files, |path| {
            let text = read_spaced(path)?;
            Ok(vec![File::new(path, &text).rao().map_err(|error| error.in_file(path))?])
        })
    }
}

struct File<'a> {
    path: &'a Path,
    /// The lines that start with `#`, without it.
    header: Vec<Line<'a>>,
    rows: Vec<Line<'a>>,
}

impl<'a> File<'a> {
    fn new(path: &'a Path, text: &'a str) -> Self {
        let mut file = File { path, header: Vec::new(), rows: Vec::new() };
        for line in line::filled(text, "HydroStar") {
            match line.text.strip_prefix('#') {
                Some(text) => file.header.push(Line { text: text.trim_start(), ..line }),
                None => file.rows.push(line),
            }
        }
        file
    }

    /// What follows a keyword, and any colon, in the header.
    fn field(&self, keyword: &str) -> Option<Line<'a>> {
        self.header.iter().find_map(|line| {
            let (start, rest) = line.text.split_at_checked(keyword.len())?;
            let whole = start.eq_ignore_ascii_case(keyword) && !rest.starts_with(char::is_alphabetic);
            whole
                .then(|| Line { text: rest.split_once(':').map_or(rest, |(_, value)| value).trim(), ..*line })
        })
    }

    fn required(&self, keyword: &str) -> Result<Line<'a>> {
        self.field(keyword).ok_or_else(|| {
            Error::new(format!(
                "the header has no `{keyword}` line, so this is not a whole HydroStar RAO file"
            ))
            .help("check whether it is cut off; for a plain table, use `provider = \"table\"`")
        })
    }

    fn rao(&self) -> Result<Rao> {
        if let Some(line) = self.field("QTFTYPE") {
            return Err(line
                .error("the file holds second-order loads (`#QTFTYPE`), which are not a linear RAO")
                .help("use a file with `#RAOTYPE`, such as a motion or an internal load"));
        }
        let headings = self.headings()?;
        self.check_end()?;
        let unit = self.unit()?;
        let mut rao = self.samples(&headings, unit.factor())?.rao(&file_stem(self.path), &unit.si())?;
        rao.speed = self.speed()?;
        rao.depth = self.depth()?;
        rao.gravity = self.field("Gravity acceleration").map_or(Ok([GRAVITY]), Line::leading)?[0];
        rao.reference = self.field("Ref.pt incident wave").map(Line::leading).transpose()?;
        rao.symmetry = self.symmetry(&rao)?;
        Ok(rao)
    }

    fn headings(&self) -> Result<Vec<f64>> {
        let line = self.required("HEADING")?;
        let headings: Vec<f64> = line.numbers().collect::<Result<_>>()?;
        let [count] = self.required("NBHEADING")?.leading()?;
        if headings.is_empty() || headings.len() as f64 != count {
            return Err(
                line.error(format!("{} headings are listed, but `#NBHEADING` is {count}", headings.len()))
            );
        }
        Ok(headings)
    }

    /// The rows are not counted anywhere, so only `#ENDFILE` shows that they are all there.
    fn check_end(&self) -> Result<()> {
        let last = self.rows.last().or(self.header.last()).map_or(1, |line| line.number);
        let Some(end) = self.field("ENDFILE") else {
            return Err(Error::new("the file is cut off: it ends without `#ENDFILE`")
                .help("copy it again; if it is whole, add `#ENDFILE` as its last line")
                .at_line(last));
        };
        match self.rows.iter().find(|row| row.number > end.number) {
            Some(row) => Err(row.error("there is more after `#ENDFILE`").help("keep one RAO in each file")),
            None => Ok(()),
        }
    }

    fn unit(&self) -> Result<Unit> {
        let line = self.required("UNIT")?;
        Unit::parse_rao(line.text).map_err(|error| error.at_line(line.number))
    }

    fn samples(&self, headings: &[f64], factor: f64) -> Result<Samples> {
        if let Some(line) = self.header.iter().find(|line| is_other_form(line.text)) {
            return Err(line
                .error(format!(
                    "`#{}` is not amplitude and phase against wave frequency",
                    line.text.trim_end_matches('-')
                ))
                .help("have HydroStar write amplitudes and phases against w(r/s)"));
        }
        let (count, mut samples, mut numbers) = (headings.len(), Samples::default(), Vec::new());
        // Phases are optional, but not from row to row.
        let lacks_phases = self.rows.first().is_some_and(|row| row.words().count() == 1 + count);
        let width = if lacks_phases { 1 + count } else { 1 + 2 * count };
        for row in &self.rows {
            numbers.clear();
            row.numbers().try_for_each(|number| number.map(|number| numbers.push(number)))?;
            if numbers.len() != width {
                return Err(row.error(format!(
                    "the row has {} numbers, and {count} headings call for {width}",
                    numbers.len()
                )));
            }
            for (i, &heading) in headings.iter().enumerate() {
                let (amplitude, phase) = (numbers[1 + i] * factor, numbers.get(1 + count + i).copied());
                samples.push(Sample { heading, omega: numbers[0], amplitude, phase, line: row.number })?;
            }
        }
        Ok(samples)
    }

    fn speed(&self) -> Result<f64> {
        let Some(line) = self.field("Forward speed") else {
            warn!("{}: the header gives no forward speed, so it is taken as 0", self.path.display());
            return Ok(0.0);
        };
        let unit = Unit::parse_as(line.words().nth(1).unwrap_or("m/s"), "m/s");
        Ok(line.leading::<1>()?[0] * unit.map_err(|error| error.at_line(line.number))?.factor())
    }

    fn depth(&self) -> Result<f64> {
        let Some(line) = self.field("Waterdepth").or(self.field("Water depth")) else {
            warn!("{}: the header gives no water depth, so it is taken as deep", self.path.display());
            return Ok(f64::INFINITY);
        };
        if line.text.to_lowercase().starts_with("inf") {
            return Ok(f64::INFINITY);
        }
        match line.leading()? {
            [depth] if depth > 0.0 => Ok(depth),
            [depth] => Err(line
                .error(format!("the water depth {depth} is not above 0"))
                .help("write `Inf.` for deep water")),
        }
    }

    /// Components 1, 3 and 5 lie in the centre plane, and 2, 4 and 6 change sign across it.
    fn symmetry(&self, rao: &Rao) -> Result<Symmetry> {
        let point = self.field("COORD").or(self.field("Reference point of body"));
        let y = point.map(Line::leading::<2>).transpose()?.map_or(0.0, |[_, y]| y);
        let component = self.field("COMPONENT").and_then(|line| line.words().next()?.parse::<u32>().ok());
        let kind = self.field("RAOTYPE").map_or(String::new(), |line| line.text.to_uppercase());
        let is_of_body =
            ["MOTION", "LOAD", "VELOCITY", "ACCELERATION"].iter().any(|word| kind.contains(word));
        let is_scalar = ["PRESSURE", "RWE"].contains(&kind.as_str());
        // The body turns alike at every point, but forces and translations pick up a lever.
        let is_rotation = !kind.contains("LOAD") && matches!(component, Some(4..=6));
        let reason = match component {
            _ if y.abs() > ON_CENTRE && !is_rotation => format!("its point is {y} m off the centre plane"),
            Some(1 | 3 | 5) if is_of_body => return Ok(Symmetry::Even),
            Some(2 | 4 | 6) if is_of_body => return Ok(Symmetry::Odd),
            _ if is_scalar && self.field("COORD").is_some() => return Ok(Symmetry::Even),
            _ => "its type and component do not show its symmetry".into(),
        };
        if rao.headings.iter().all(|&heading| heading <= 180.0) {
            info!(
                "{}: `{}` is not mirrored to headings above 180°: {reason}",
                self.path.display(),
                rao.response
            );
        }
        Ok(Symmetry::None)
    }
}

/// Whether a header line announces real and imaginary parts, or a first column other than `w(r/s)`.
fn is_other_form(text: &str) -> bool {
    let text = text.to_lowercase().replace(' ', "");
    let axis = text.trim_matches('-');
    let other_axis = text.starts_with("--") && axis.contains('(') && !["w(r/s)", "w(rad/s)"].contains(&axis);
    other_axis || ["re/im", "real/im", "cos/sin"].iter().any(|form| text.starts_with(form))
}
