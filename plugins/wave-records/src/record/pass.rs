//! One pass over a climate's files: each is read in turn, put in order, weighted, counted, and handed on in chunks.

use super::repeats::Seen;
use super::tally::Tally;
use super::{Batch, Build, Pick, Selection, weights};
use hogsag_sdk::{Result, Seas};
use std::path::{Path, PathBuf};

pub(super) struct Pass<'a, Batches> {
    selection: &'a Selection,
    files: &'a [PathBuf],
    /// One for each file.
    batches: Batches,
    /// The number of files read, and of chunks given.
    opened: usize,
    given: usize,
    /// The chunks that are left of the last file.
    open: Option<(Build, std::vec::IntoIter<Vec<Pick>>)>,
    seen: Seen,
    tally: Tally,
    done: bool,
}

impl<'a, Batches: Iterator<Item = Result<Batch>>> Pass<'a, Batches> {
    pub fn new(
        selection: &'a Selection,
        files: &'a [PathBuf],
        lacking: &'static str,
        batches: Batches,
    ) -> Self {
        let (seen, tally) = (Seen::default(), Tally::new(lacking, selection));
        Pass { selection, files, batches, opened: 0, given: 0, open: None, seen, tally, done: false }
    }

    fn advance(&mut self) -> Result<Option<Seas>> {
        loop {
            if let Some(seas) = self.open.as_mut().and_then(|(build, chunks)| Some(build(&chunks.next()?))) {
                self.given += 1;
                return Ok(Some(seas));
            }
            self.open = None;
            let Some((path, batch)) = self.files.get(self.opened).zip(self.batches.next()) else {
                self.seen.report()?;
                return self.tally.report(self.files, self.selection).map(|()| None);
            };
            let batch = batch?;
            let chunks = self.plan(path, &batch).map_err(|error| error.in_file(path))?;
            (self.open, self.opened) = (Some((batch.build, chunks.into_iter())), self.opened + 1);
        }
    }

    fn plan(&mut self, path: &Path, batch: &Batch) -> Result<Vec<Vec<Pick>>> {
        let stamps = &batch.stamps;
        let mut order: Vec<usize> = (0..stamps.len()).collect();
        order.sort_by_key(|&at| (stamps[at].place, stamps[at].when.seconds()));
        let mut picks = Vec::with_capacity(order.len());
        for series in order.chunk_by(|&a, &b| stamps[a].place == stamps[b].place) {
            let times: Option<Vec<i64>> = series.iter().map(|&at| stamps[at].when.seconds()).collect();
            let hours = times.and_then(|times| weights::hours(&times));
            let is_new = self.seen.enter(path, series.iter().map(|&at| &stamps[at]));
            for (i, &at) in series.iter().enumerate() {
                if is_new[i] && self.selection.takes(stamps[at].when)? {
                    let hours = hours.as_ref().map(|hours| hours[i]);
                    let weight = hours.filter(|_| self.selection.by_time).unwrap_or(1.0);
                    self.tally.add(&stamps[at], weight, hours);
                    picks.push((at, weight));
                }
            }
        }
        for &when in &batch.missing {
            self.tally.missing += usize::from(self.selection.takes(when)?);
        }
        self.tally.end_file(path, batch);
        picks.sort_by_key(|pick| stamps[pick.0].form);
        let forms = picks.chunk_by(|a, b| stamps[a.0].form == stamps[b.0].form);
        Ok(forms.flat_map(|form| form.chunks(batch.chunk)).map(Vec::from).collect())
    }
}

impl<Batches: Iterator<Item = Result<Batch>>> Iterator for Pass<'_, Batches> {
    type Item = Result<Seas>;

    fn next(&mut self) -> Option<Result<Seas>> {
        let next = if self.done { None } else { self.advance().transpose() };
        self.done = !matches!(next, Some(Ok(_)));
        next
    }

    /// An estimate: files to come are taken to be as long as those so far.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.open.as_ref().map_or(0, |(_, chunks)| chunks.len());
        let each = ((self.given + left) / self.opened.max(1)).max(1);
        (if self.done { 0 } else { left + each * (self.files.len() - self.opened) }, None)
    }
}
