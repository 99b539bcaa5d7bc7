//! A child process that cannot outlive its welcome, nor can any that it starts.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

/// A running process. On Unix it leads a process group, which is killed when this is dropped or hogsag is
/// interrupted.
pub struct Process(Child);

impl Process {
    /// Starts the command.
    pub fn start(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let child = command.spawn()?;
        #[cfg(unix)]
        groups::add(child.id());
        Ok(Self(child))
    }

    /// Waits for its end, or gives `None` as soon as `give_up` says so.
    pub fn wait(&mut self, mut give_up: impl FnMut() -> bool) -> io::Result<Option<ExitStatus>> {
        let start = Instant::now();
        loop {
            match self.0.try_wait()? {
                None if !give_up() => {
                    let pause = start.elapsed() / 16;
                    std::thread::sleep(pause.clamp(Duration::from_micros(500), Duration::from_millis(20)));
                }
                status => return Ok(status),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            // First a signal that can be caught, so that a hogsag in turn kills the programs that it runs.
            if matches!(self.0.try_wait(), Ok(None)) {
                groups::signal(self.0.id(), libc::SIGTERM);
                let start = Instant::now();
                let _ = self.wait(|| start.elapsed() > Duration::from_secs(1));
            }
            groups::remove(self.0.id());
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// How a process ended, as words that follow its name.
pub fn ending(status: ExitStatus) -> String {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        let crash = crate::signals::crash(signal);
        return crash.map_or(format!("was killed by signal {signal}"), |crash| format!("crashed ({crash})"));
    }
    format!("ended with status {}", status.code().unwrap_or(-1))
}

/// The last lines in a file of messages, without control characters. It is empty if the file cannot be read.
pub fn last_words(path: &Path) -> String {
    const BYTES: u64 = 4000;
    const LINES: usize = 20;
    let mut bytes = Vec::new();
    let _ = File::open(path).and_then(|mut file| {
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(BYTES)))?;
        file.take(BYTES).read_to_end(&mut bytes)
    });
    let text = String::from_utf8_lossy(&bytes).replace(|c: char| c.is_control() && c != '\n', " ");
    let lines: Vec<_> = text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
    lines[lines.len().saturating_sub(LINES)..].join("\n")
}

/// The process groups that are running. Ctrl-C at a terminal does not reach them, so a handler ends them.
#[cfg(unix)]
mod groups {
    use crate::signals;
    use std::sync::Once;
    use std::sync::atomic::{AtomicU32, Ordering::SeqCst};

    /// 0 where there is none.
    static LEADERS: [AtomicU32; 1024] = [const { AtomicU32::new(0) }; 1024];

    fn replace(old: u32, new: u32) {
        let _ = LEADERS.iter().find(|slot| slot.compare_exchange(old, new, SeqCst, SeqCst).is_ok());
    }

    pub fn add(leader: u32) {
        static INSTALL: Once = Once::new();
        let endings = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT];
        INSTALL.call_once(|| signals::handle(endings, interrupted));
        replace(0, leader);
    }

    /// Kills what is left of a group.
    pub fn remove(leader: u32) {
        signal(leader, libc::SIGKILL);
        replace(leader, 0);
    }

    pub fn signal(leader: u32, signal: libc::c_int) {
        // SAFETY: it touches no memory, and is async-signal-safe.
        unsafe { libc::kill(-leader.cast_signed(), signal) };
    }

    unsafe extern "C" fn interrupted(
        number: libc::c_int,
        info: *mut libc::siginfo_t,
        context: *mut libc::c_void,
    ) {
        let leaders = LEADERS.iter().map(|slot| slot.load(SeqCst)).filter(|&leader| leader != 0);
        // As in `drop`, a hogsag among them must be able to pass it on.
        leaders.for_each(|leader| signal(leader, libc::SIGTERM));
        // SAFETY: only the system calls this handler.
        unsafe { signals::pass_on(number, info, context) };
    }
}
