//! A column that repeats a few values, as the headings of a long table do.

use crate::Cell;
use hogsag_sdk::Result;
use std::collections::HashMap;

/// The different values in a column, and which of them each row has.
pub struct Distinct<T> {
    values: Vec<T>,
    places: Vec<u32>,
}

impl<'a> Distinct<Cell<'a>> {
    pub(crate) fn of(cells: impl ExactSizeIterator<Item = Cell<'a>>) -> Self {
        let (mut values, mut known, mut last) = (Vec::<Cell>::new(), HashMap::new(), 0);
        let place = |cell: Cell<'a>| {
            // In a sorted table a row has the last row's value, the one that came after it before, or the first.
            let is_at = |&at: &usize| values.get(at).is_some_and(|value| value.text() == cell.text());
            last = [last, last + 1, 0].into_iter().find(is_at).unwrap_or_else(|| {
                *known.entry(cell.text()).or_insert_with(|| {
                    values.push(cell);
                    values.len() - 1
                })
            });
            last as u32
        };
        let places = cells.map(place).collect();
        Distinct { values, places }
    }
}

impl<T> Distinct<T> {
    /// In the order in which they first come.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// That of a row, counted from 0.
    #[inline]
    pub fn in_row(&self, row: usize) -> &T {
        &self.values[self.places[row] as usize]
    }

    /// Converts each value.
    pub fn try_map<U>(self, convert: impl FnMut(&T) -> Result<U>) -> Result<Distinct<U>> {
        Ok(Distinct { values: self.values.iter().map(convert).collect::<Result<_>>()?, places: self.places })
    }
}
