//! `hogsag init`: example studies, with their data.

use clap::ValueEnum;
use hogsag_sdk::{Error, Result};
use std::fs::{self, File};
use std::io::Write;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Example {
    /// From main dimensions to lifetime and combined loads, with variants
    #[default]
    Lifetime,
    /// Your own RAO table and scatter table
    Tables,
    /// One sea state, with a sweep
    OneSea,
}

macro_rules! files {
    ($folder:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../starters/", $folder, "/", $name)))),*]
    };
}

impl Example {
    fn files(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Example::Lifetime => files!("lifetime": "study.toml"),
            Example::Tables => files!("tables": "study.toml", "midship.csv", "scatter.csv"),
            Example::OneSea => files!("one-sea": "study.toml"),
        }
    }
}

/// Writes all of an example's files or none, never over another, and says what to do next.
pub fn write(example: Example) -> Result<String> {
    let mut written = Vec::new();
    for &(name, text) in example.files() {
        let outcome = File::create_new(name).and_then(|mut file| {
            written.push(name);
            file.write_all(text.as_bytes())
        });
        if let Err(error) = outcome {
            written.iter().for_each(|name| drop(fs::remove_file(name)));
            let cause = if error.kind() == std::io::ErrorKind::AlreadyExists {
                "it already exists".into()
            } else {
                error.to_string()
            };
            return Err(Error::new(format!("cannot write {name}: {cause}"))
                .help("run `hogsag init` in an empty folder of your own"));
        }
    }
    Ok(format!("Wrote {}.\nNext: hogsag run study.toml\n", written.join(", ")))
}
