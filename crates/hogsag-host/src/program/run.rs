//! One run of a program: in a new, empty folder, with no shell, and within limits on its time and its output.

use super::cache::Slot;
use super::input;
use super::manifest::{Manifest, Settings};
use crate::hash::hash_file;
use crate::instance::PROVIDERS_FAULT;
use crate::process::{Process, ending, last_words};
use hogsag_sdk::{Error, Parameters, Result};
use hogsag_tables::tidy;
use serde_json::{Map, Value};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The most bytes in a program's output, and in each of its streams.
const MOST_BYTES: u64 = 256 << 20;
/// A quicker run is not worth its room on disk.
const SLOW: Duration = Duration::from_millis(200);

/// A program with its parameters.
pub(super) struct Runner {
    manifest: Arc<Manifest>,
    parameters: Map<String, Value>,
    /// The manifest, and the hash of each file that the results depend on.
    identity: String,
}

/// The files of one run.
struct Places {
    work: PathBuf,
    stdout: PathBuf,
    stderr: PathBuf,
    output: PathBuf,
}

impl Places {
    fn is_overfull(&self) -> bool {
        let size = |path: &PathBuf| fs::metadata(path).map_or(0, |file| file.len());
        [&self.stdout, &self.stderr, &self.output].into_iter().any(|path| size(path) > MOST_BYTES)
    }
}

impl Runner {
    pub fn new(manifest: &Arc<Manifest>, parameters: &Parameters) -> Result<Self> {
        let (mut files, given) = (manifest.files.clone(), Value::Object(parameters.values().clone()));
        let parameters = input::entries(&manifest.description.parameters, &given, &mut files);
        let hashes = files.iter().map(|file| hash_file(file)).collect::<Result<Vec<_>>>()?;
        Ok(Self {
            manifest: manifest.clone(),
            parameters,
            identity: format!("{:?}{hashes:?}", manifest.text),
        })
    }

    pub fn settings(&self) -> &Settings {
        &self.manifest.settings
    }

    /// What `read` makes of the program's output for its parameters and these further entries.
    pub fn ask<T>(
        &self,
        entries: impl IntoIterator<Item = (&'static str, Value)>,
        read: impl Fn(&str) -> Result<T>,
    ) -> Result<T> {
        let mut all = self.parameters.clone();
        all.extend(entries.into_iter().map(|(name, value)| (name.to_owned(), value)));
        let input = input::write(&all, self.settings().input)?;
        let slot = self.settings().cache.then(|| Slot::of(&format!("{}{input}", self.identity))).flatten();
        if let Some(answer) = slot.as_ref().and_then(Slot::read).and_then(|output| read(&output).ok()) {
            return Ok(answer);
        }

        let cannot_run = |error: io::Error| {
            Error::new(format!("cannot run {}: {error}", self.manifest.files[0].display()))
                .help("it must be an executable for this system, and the temporary folder must have room")
        };
        let scratch = tempfile::Builder::new().prefix("hogsag-").tempdir().map_err(cannot_run)?;
        let (places, start) = (self.prepare(scratch.path(), &input).map_err(cannot_run)?, Instant::now());
        let status = self.execute(&places).map_err(cannot_run)?;
        let is_slow = start.elapsed() >= SLOW;
        // Old programs print their complaints among their results.
        let failed = !status.is_some_and(|status| status.success());
        let mut said = last_words(&places.stderr);
        if said.is_empty() && (failed || places.output != places.stdout) {
            said = last_words(&places.stdout);
        }
        let quote = |error: Error| match said.as_str() {
            "" => error,
            said => Error::new(format!("{}; it said:\n{said}", error.details().message))
                .help(error.details().help.clone().unwrap_or_default()),
        };
        let output = self.output(&places, status).map_err(quote)?;
        let answer = read(&output).map_err(|error| quote(error.help(PROVIDERS_FAULT)))?;
        if !said.is_empty() {
            tracing::debug!("it said: {said}");
        }
        slot.iter().filter(|_| is_slow).for_each(|slot| slot.write(&output));
        Ok(answer)
    }

    fn prepare(&self, scratch: &Path, input: &str) -> io::Result<Places> {
        let [work, stdout, stderr] = ["work", "stdout", "stderr"].map(|name| scratch.join(name));
        fs::create_dir(&work)?;
        for (from, name) in &self.manifest.copies {
            let to = work.join(name);
            to.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::copy(from, to)?;
        }
        fs::write(work.join(input::FILE), input)?;
        let output = self.settings().output.as_ref().map_or(stdout.clone(), |name| work.join(name));
        Ok(Places { work, stdout, stderr, output })
    }

    /// Its status, or `None` if it had to be killed.
    fn execute(&self, places: &Places) -> io::Result<Option<ExitStatus>> {
        let mut command = Command::new(&self.manifest.command[0]);
        command.args(&self.manifest.command[1..]).current_dir(&places.work);
        command.stdin(File::open(places.work.join(input::FILE))?);
        command.stdout(File::create(&places.stdout)?).stderr(File::create(&places.stderr)?);
        let start = Instant::now();
        Process::start(&mut command)?
            .wait(|| start.elapsed() > self.manifest.time_limit || places.is_overfull())
    }

    fn output(&self, places: &Places, status: Option<ExitStatus>) -> Result<String> {
        let fault = |message: String| Error::new(message).help(PROVIDERS_FAULT);
        match status {
            _ if places.is_overfull() => {
                Err(fault(format!("the program wrote over {} MiB", MOST_BYTES >> 20)))
            }
            None => {
                let limit = &self.settings().time_limit;
                Err(Error::new(format!("the program was killed at its time limit of {limit}"))
                    .help(format!("raise `time_limit` in its manifest; if it hangs, {PROVIDERS_FAULT}")))
            }
            Some(status) if status.code().is_none() => Err(fault(format!("the program {}", ending(status)))),
            Some(status) if !status.success() => Err(Error::new(format!("the program {}", ending(status)))
                .help("check the study's values against what this program takes")),
            Some(_) => match fs::read(&places.output) {
                Ok(bytes) => Ok(tidy(String::from_utf8_lossy(&bytes).into_owned())),
                Err(error) => {
                    let name = places.output.file_name().unwrap_or_default().display();
                    Err(fault(format!("the program left no `{name}` to read ({})", error.kind())))
                }
            },
        }
    }
}
