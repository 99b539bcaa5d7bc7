//! Finds delimiters and words 64 bytes at a time. A test of each byte in turn stalls at the end of every cell.

use std::ops::Range;

const BLOCK: usize = 64;

/// A bit for each of the first 64 `bytes` that passes the `test`. Line ends follow the last.
#[inline(never)]
fn mask(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let block = bytes.first_chunk().copied().unwrap_or_else(|| {
        let mut block = [b'\n'; BLOCK];
        block[..bytes.len()].copy_from_slice(bytes);
        block
    });
    let mut passed = [0; BLOCK];
    passed.iter_mut().zip(block).for_each(|(passed, byte)| *passed = u8::from(test(byte)));
    // The product gathers the lowest bit of each of eight bytes in its top byte.
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    passed.as_chunks().0.iter().rfold(0, |mask, eight| mask << 8 | gather(eight))
}

/// Where the cells of a delimited text end.
pub(crate) struct CellEnds<'a> {
    bytes: &'a [u8],
    delimiter: u8,
    /// The start of the block that was last looked at, and its ends.
    start: usize,
    ends: u64,
}

impl<'a> CellEnds<'a> {
    pub fn new(bytes: &'a [u8], delimiter: u8) -> Self {
        let mut ends = Self { bytes, delimiter, start: 0, ends: 0 };
        ends.look_at(0);
        ends
    }

    fn look_at(&mut self, start: usize) {
        let delimiter = self.delimiter;
        (self.start, self.ends) = (start, mask(&self.bytes[start..], |b| (b == delimiter) | (b == b'\n')));
    }

    /// The first delimiter or line end at or after `from`, or else the text's end.
    #[inline]
    pub fn next_from(&mut self, mut from: usize) -> usize {
        loop {
            if from.wrapping_sub(self.start) >= BLOCK {
                self.look_at(from);
            }
            match self.ends >> (from - self.start) {
                0 => from = self.start + BLOCK,
                ends => return from + ends.trailing_zeros() as usize,
            }
        }
    }
}

/// Where the runs of bytes lie that are no gap. A line end must be a gap.
#[inline]
pub(crate) fn spans(bytes: &[u8], is_gap: impl Fn(u8) -> bool) -> impl Iterator<Item = Range<usize>> {
    Spans { bytes, is_gap, next: 0, edges: 0, was_inside: 0 }
}

struct Spans<'a, IsGap> {
    bytes: &'a [u8],
    is_gap: IsGap,
    /// The start of the next block.
    next: usize,
    /// Where words start or end in the last block, and whether its last byte is in one.
    edges: u64,
    was_inside: u64,
}

impl<IsGap: Fn(u8) -> bool> Spans<'_, IsGap> {
    #[inline(always)]
    fn edge(&mut self) -> Option<usize> {
        while self.edges == 0 {
            let inside = !mask(self.bytes.get(self.next..)?, &self.is_gap);
            self.edges = inside ^ (inside << 1 | self.was_inside);
            (self.was_inside, self.next) = (inside >> 63, self.next + BLOCK);
        }
        let at = self.next - BLOCK + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        Some(at)
    }
}

impl<IsGap: Fn(u8) -> bool> Iterator for Spans<'_, IsGap> {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        Some(self.edge()?..self.edge()?)
    }
}

/// The words of a line that a program wrote: what stands between ASCII's spaces and control characters, and any of
/// the ASCII `marks`.
#[inline]
pub fn words<const N: usize>(line: &str, marks: [u8; N]) -> impl Iterator<Item = &str> {
    let is_gap = move |byte| marks.iter().fold(byte <= b' ', |is_gap, &mark| is_gap | (byte == mark));
    spans(line.as_bytes(), is_gap).map(|span| &line[span])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_find_what_a_plain_search_does() {
        let long = format!("{}{},{} x", "1.5, é,,\t-20\n".repeat(7), "y".repeat(130), " ".repeat(70));
        for (cut, _) in long.char_indices() {
            for text in [&long[cut..], &long[..cut]] {
                let plain = text.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty());
                assert!(words(text, *b",").eq(plain), "{text}");
                let mut ends = CellEnds::new(text.as_bytes(), b',');
                for from in (0..=text.len()).chain([0]) {
                    let length = text.bytes().skip(from).take_while(|byte| !b",\n".contains(byte)).count();
                    assert_eq!(ends.next_from(from), from + length);
                }
            }
        }
    }
}
