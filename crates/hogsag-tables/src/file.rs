//! From a path to a file's bytes, unpacked and within the limits.

use crate::limits::{self, WHOLE_FILE};
use flate2::bufread::MultiGzDecoder;
use hogsag_sdk::{Error, Result};
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek};
use std::path::Path;

/// What a file's only response is called: `Mys5` for `Mys5.rao` and for `Mys5.rao.gz`.
pub fn file_stem(path: &Path) -> String {
    let zipped = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let path = if zipped { path.with_extension("") } else { path.into() };
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// Opening a pipe waits for a writer, and a device may never end.
fn size(path: &Path, most: u64) -> Result<u64> {
    match path.metadata().map_err(unreadable)? {
        found if found.is_file() => limits::check_size(found.len(), most).map(|()| found.len()),
        found if found.is_dir() => Err(Error::new("this is a folder, not a file").help("name a file in it")),
        _ => Err(Error::new("this is a pipe or a device, not a file").help("save its data in a file first")),
    }
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    let (mut source, mut bytes) = (Source::open(path, WHOLE_FILE)?, Vec::new());
    bytes.try_reserve_exact(source.size as usize + 1).map_err(|error| unreadable(error.into()))?;
    while source.append(&mut bytes, 1 << 24)? {}
    Ok(bytes)
}

/// A file that is being read.
pub(crate) struct Source {
    reader: Reader,
    /// In bytes: its size on the disk, what it has given, and the most that it may give.
    size: u64,
    given: u64,
    most: u64,
}

enum Reader {
    Plain(BufReader<File>),
    Gzip(Box<MultiGzDecoder<BufReader<File>>>),
}

impl Source {
    pub fn open(path: &Path, most: u64) -> Result<Source> {
        let size = size(path, most)?;
        let mut file = BufReader::new(File::open(path).map_err(unreadable)?);
        let reader = match file.fill_buf().map_err(unreadable)? {
            [0x1f, 0x8b, ..] => Reader::Gzip(Box::new(MultiGzDecoder::new(file))),
            _ => Reader::Plain(file),
        };
        Ok(Source { reader, size, given: 0, most })
    }

    /// Adds up to `count` bytes, and says whether there were so many.
    pub fn append(&mut self, bytes: &mut Vec<u8>, count: usize) -> Result<bool> {
        let added = match &mut self.reader {
            Reader::Plain(file) => file.take(count as u64).read_to_end(bytes),
            Reader::Gzip(file) => file.take(count as u64).read_to_end(bytes),
        };
        let added = added.map_err(unreadable)?;
        self.given += added as u64;
        limits::check_size(self.given, self.most)?;
        if let Reader::Gzip(file) = &mut self.reader {
            limits::check_packing(file.get_mut().stream_position().map_err(unreadable)?, self.given)?;
        }
        Ok(added == count)
    }
}

fn unreadable(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound => Error::new("the file does not exist").help("check its name and folder"),
        ErrorKind::OutOfMemory => limits::out_of_memory(),
        // What is not the system's error is the unpacker's.
        _ if error.raw_os_error().is_none() => {
            Error::new(format!("the gzip file is cut off or damaged ({error})")).help("copy it again")
        }
        _ => Error::new(format!("cannot read the file: {error}")).help("name a file that you may read"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    #[test]
    fn the_limit_is_on_the_unpacked_size() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut packer = flate2::write::GzEncoder::new(file.as_file(), Default::default());
        packer.write_all(&[b'0'; 100]).and_then(|()| packer.try_finish()).unwrap();
        let read = |most| Source::open(file.path(), most).unwrap().append(&mut Vec::new(), 1000);
        assert_eq!(read(100), Ok(false));
        assert!(read(99).unwrap_err().to_string().contains("holds more than"));
    }
}
