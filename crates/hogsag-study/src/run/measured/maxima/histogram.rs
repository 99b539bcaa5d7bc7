//! Maxima as classes with counts. Each stands at the middle of its class.

use crate::plan::Section;
use hogsag_sdk::Result;
use hogsag_sdk::tracing::info;
use hogsag_tables::{Class, Column, Columns, Header, file_stem};

const COUNT: &[&str] = &["count", "counts", "frequency", "occurrences", "number of occurrences"];
const EDGES: [&[&str]; 2] = [&["from", "lower", "lower edge"], &["to", "upper", "upper edge"]];

/// The most values that a histogram may hold.
const MOST: f64 = 2e6;

pub(super) struct Histogram<'a> {
    counts: Column<'a>,
    edges: Option<[Column<'a>; 2]>,
}

impl<'a> Histogram<'a> {
    /// `None` if no column has counts.
    pub fn find(columns: &'a Columns<'_>, section: &Section) -> Result<Option<Self>> {
        let counts = match section.get::<Option<String>>("counts")? {
            Some(name) => Some(columns.named(&name)?),
            None => columns.find(COUNT)?,
        };
        let edges = columns.find(EDGES[0])?.zip(columns.find(EDGES[1])?).map(Into::into);
        Ok(counts.map(|counts| Self { counts, edges }))
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column<'a>> {
        self.edges.iter().flatten().chain([&self.counts])
    }

    pub fn lower_edges(&self) -> Option<&Column<'a>> {
        self.edges.as_ref().map(|edges| &edges[0])
    }

    /// The column of upper edges, if `classes` has the lower ones.
    fn upper_edges(&self, classes: &Column<'_>) -> Option<&Column<'a>> {
        self.edges.as_ref().filter(|edges| edges[0].index() == classes.index()).map(|edges| &edges[1])
    }

    /// The two edges of each closed class. Classes that are given by their middles meet midway.
    pub fn classes(&self, classes: &Column<'_>) -> Result<Vec<[f64; 2]>> {
        let (mut all, mut middles) = (Vec::new(), Vec::new());
        for (row, label) in classes.labels()?.1.iter().enumerate() {
            match (label.class, self.upper_edges(classes)) {
                (Class::At(lower), Some(upper)) => all.extend(upper.cell(row).number().map(|to| [lower, to])),
                (Class::At(middle), None) => middles.push(middle),
                (Class::Between(lower, upper), _) => all.push([lower, upper]),
                _ => (),
            }
        }
        middles.sort_by(f64::total_cmp);
        middles.dedup();
        if let ([first, second, ..], [.., before, last]) = (&middles[..], &middles[..]) {
            let mut edges = vec![1.5 * first - 0.5 * second];
            edges.extend(middles.windows(2).map(|pair| 0.5 * (pair[0] + pair[1])));
            edges.push(1.5 * last - 0.5 * before);
            all.extend(edges.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        Ok(all)
    }

    /// The header with the classes' unit, and each row's middle as often as it is counted.
    pub fn readings(&self, classes: &Column<'_>) -> Result<(Header, Vec<(usize, f64)>)> {
        let (mut header, labels) = classes.labels()?;
        let upper = self.upper_edges(classes);
        if let Some(upper) = upper {
            if upper.header.unit != header.unit {
                return Err(upper.error("the two edges are not in one unit").help("give both the same"));
            }
            header.name = file_stem(labels[0].cell.row().path());
        }
        let mut readings = Vec::new();
        for (row, label) in labels.iter().enumerate() {
            let cell = self.counts.cell(row);
            let count = if cell.is_blank() { 0.0 } else { cell.number()? };
            if count < 0.0 || count.fract() != 0.0 {
                let help = "give the numbers of values, not shares: the bounds depend on them";
                return Err(cell.error(format!("`{cell}` is not a count")).help(help));
            }
            if readings.len() as f64 + count > MOST {
                return Err(cell
                    .error(format!("the counts come to more than {MOST}"))
                    .help("use longer blocks"));
            }
            let middle = match (label.class, upper) {
                _ if count == 0.0 => continue,
                (Class::At(lower), Some(upper)) => 0.5 * (lower + upper.cell(row).number()?),
                (Class::At(middle), None) => middle,
                (Class::Between(lower, upper), _) => 0.5 * (lower + upper),
                _ => {
                    let message = format!("the class `{}` is open, so it has no middle", label.cell);
                    return Err(label.cell.error(message).help("give both its edges"));
                }
            };
            readings.extend(std::iter::repeat_n((row, middle), count as usize));
        }
        let (title, total) = (self.counts.title(), readings.len());
        info!("`{title}` makes this a histogram of {total} values, each at the middle of its class");
        if let blanks @ 1.. = self.counts.cells().filter(|cell| cell.is_blank()).count() {
            info!("`{title}` is blank in {blanks} of the classes, and is read as 0 there");
        }
        Ok((header, readings))
    }
}
