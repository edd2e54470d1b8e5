//! Files that are being written, and that vanish if the run fails or is interrupted.

use anyhow::{Context, Result};
use std::{
    collections::BTreeMap,
    fs::{File, Metadata},
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
    process,
    sync::{Mutex, MutexGuard, PoisonError},
};
use tempfile::TempPath;

/// The status that shells give a command ended by Ctrl+C.
const INTERRUPTED: i32 = 130;

/// The temporary file for each target, where the signal handler can reach it. Dropping one deletes it.
static PENDING: Mutex<BTreeMap<PathBuf, TempPath>> = Mutex::new(BTreeMap::new());

pub(super) struct TempFile {
    pub file: File,
    target: PathBuf,
}

impl TempFile {
    /// Starts a file for `target`, with the owner and permissions of the one that it `replaces`.
    pub fn new(target: PathBuf, replaces: Option<&Metadata>) -> Result<Self> {
        let mut pending = pending();
        // A rename is atomic only within one file system. `create_new` follows the umask, as any new file should.
        let (file, path) = tempfile::Builder::new()
            .prefix(".steerlib-")
            .make_in(target.parent().unwrap_or(Path::new(".")), |path| File::create_new(path))
            .context("no file can be made in its folder")?
            .into_parts();
        if let Some(old) = replaces {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only root may give a file away, but anyone may keep a group that they are in.
                let _ = fchown(&file, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(&file, None, Some(old.gid())));
            }
            file.set_permissions(old.permissions())?;
        }
        pending.insert(target.clone(), path);
        Ok(Self { file, target })
    }
}

impl Drop for TempFile {
    fn drop(&mut self) {
        pending().remove(&self.target);
    }
}

/// Renames each file to its target. An interrupt cannot come between two of them.
pub(super) fn persist(finished: &[TempFile]) -> Result<()> {
    let mut pending = pending();
    for (target, path) in finished.iter().filter_map(|temp_file| pending.remove_entry(&temp_file.target)) {
        path.persist(&target)
            .map_err(io::Error::from)
            .with_context(|| format!("cannot replace {}", target.display()))?;
    }
    Ok(())
}

/// Makes Ctrl+C, termination and a hang-up delete the temporary files and exit.
///
/// The handler has a thread of its own, so it acts at once even in a long tick or on a full pipe.
pub fn discard_on_interrupt() -> Result<()> {
    #[cfg(unix)]
    let under_nohup = ignore_hang_ups();
    ctrlc::set_handler(|| {
        let mut pending = pending();
        pending.clear();
        let newline = if io::stderr().is_terminal() { "\n" } else { "" };
        let _ = writeln!(io::stderr(), "{newline}error: interrupted");
        process::exit(INTERRUPTED);
    })
    .context("cannot watch for interrupts")?;
    #[cfg(unix)]
    if under_nohup {
        ignore_hang_ups();
    }
    Ok(())
}

/// Returns whether they were ignored already.
#[cfg(unix)]
#[expect(
    unsafe_code,
    reason = "`ctrlc` takes over hang-ups even under `nohup`, and has no call to give them back"
)]
fn ignore_hang_ups() -> bool {
    // SAFETY: the signal is valid, and ignoring it installs no code.
    unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) == libc::SIG_IGN }
}

fn pending() -> MutexGuard<'static, BTreeMap<PathBuf, TempPath>> {
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}
