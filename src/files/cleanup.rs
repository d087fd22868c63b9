//! Scratch folders and child processes, none of which may outlive the program.
//!
//! Their owners remove them on drop. A signal runs no destructor, so they are listed here too.

use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io, thread, time::Duration};

struct Leftovers {
    folders: Vec<PathBuf>,
    process_groups: Vec<u32>,
}

static LEFTOVERS: Mutex<Leftovers> = Mutex::new(Leftovers {
    folders: Vec::new(),
    process_groups: Vec::new(),
});

fn leftovers() -> MutexGuard<'static, Leftovers> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `step` to its end before any signal takes effect. It must not make or drop a [`Scratch`].
pub(crate) fn uninterrupted<T>(step: impl FnOnce() -> T) -> T {
    let _held = leftovers();
    step()
}

/// Makes Ctrl-C and the other fatal signals clean up before they end the program. A library leaves signals alone,
/// so only the command line calls this.
pub(crate) fn watch_signals() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
        let hangup = (!is_ignored(SIGHUP)).then_some(SIGHUP);
        let watched = [SIGINT, SIGTERM, SIGQUIT, SIGXFSZ]
            .into_iter()
            .chain(hangup);
        // The thread registers the handlers itself: if it cannot start, signals keep their effect.
        let (registered, wait) = std::sync::mpsc::channel::<()>();
        let _ = thread::Builder::new().stack_size(1 << 18).spawn(move || {
            let Ok(mut signals) = signal_hook::iterator::Signals::new(watched) else {
                return;
            };
            drop(registered);
            // Catching SIGXFSZ turns a file size limit into an ordinary write error.
            if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
                let held = leftovers();
                held.process_groups.iter().copied().for_each(kill_group);
                held.folders.iter().for_each(|path| remove_folder(path));
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
        let _ = wait.recv();
    }
}

/// Whether the parent had `signal` ignored, as `nohup` does. Only Linux reports that.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    if let Some(leader) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
        let _ = kill_process_group(leader, Signal::KILL);
    }
}

/// Tries more than once, because a process that is just dying may still add a file.
fn remove_folder(path: &Path) {
    for _ in 0..20 {
        if fs::remove_dir_all(path).is_ok() || !path.exists() {
            return;
        }
        thread::sleep(Duration::from_millis(10));
    }
}

/// A folder that is removed with all it holds.
#[derive(Debug)]
pub(crate) struct Scratch {
    path: PathBuf,
}

impl Scratch {
    pub(crate) fn inside(parent: &Path) -> io::Result<Self> {
        fs::metadata(parent)?;
        let mut held = leftovers();
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        // Only the error's kind is kept, because its message would name a folder that the user never asked for.
        let made = builder.prefix(".ffht-").tempdir_in(parent);
        let path = made.map_err(|cause| cause.kind())?.keep();
        held.folders.push(path.clone());
        Ok(Self { path })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut held = leftovers();
        remove_folder(&self.path);
        held.folders.retain(|path| *path != self.path);
    }
}

/// A child process that is killed with all that it started.
#[derive(Debug)]
pub(crate) struct ProcessGroup {
    pub(crate) leader: Child,
}

impl ProcessGroup {
    pub(crate) fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut held = leftovers();
        let leader = command.spawn()?;
        held.process_groups.push(leader.id());
        Ok(Self { leader })
    }

    /// The exit status, once there is one. After a signal this never returns, so that a child
    /// killed by the clean-up is not reported as a failure.
    pub(crate) fn status(&mut self) -> io::Result<Option<ExitStatus>> {
        uninterrupted(|| self.leader.try_wait())
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        let mut held = leftovers();
        let id = self.leader.id();
        #[cfg(unix)]
        kill_group(id);
        let _ = self.leader.kill();
        let _ = self.leader.wait();
        held.process_groups.retain(|&leader| leader != id);
    }
}
