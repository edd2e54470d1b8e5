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

/// The temporary file for each place, where the signal handler can reach it. Dropping one deletes it.
static DRAFTS: Mutex<BTreeMap<PathBuf, TempPath>> = Mutex::new(BTreeMap::new());

pub(super) struct Draft {
    pub file: File,
    place: PathBuf,
}

impl Draft {
    /// Starts a file for `place`, with the owner and permissions of the one that it `replaces`.
    pub fn new(place: PathBuf, replaces: Option<&Metadata>) -> Result<Self> {
        let mut drafts = drafts();
        // A rename is atomic only within one file system. `create_new` follows the umask, as any new file should.
        let (file, path) = tempfile::Builder::new()
            .prefix(".steerlib-")
            .make_in(place.parent().unwrap_or(Path::new(".")), |path| File::create_new(path))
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
        drafts.insert(place.clone(), path);
        Ok(Self { file, place })
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        drafts().remove(&self.place);
    }
}

/// Renames each draft into its place. An interrupt cannot come between two of them.
pub(super) fn publish(finished: &[Draft]) -> Result<()> {
    let mut drafts = drafts();
    for (place, path) in finished.iter().filter_map(|draft| drafts.remove_entry(&draft.place)) {
        path.persist(&place)
            .map_err(io::Error::from)
            .with_context(|| format!("cannot replace {}", place.display()))?;
    }
    Ok(())
}

/// Makes Ctrl+C, termination and a hang-up delete the drafts and exit.
///
/// The handler has a thread of its own, so it acts at once even in a long tick or on a full pipe.
pub fn discard_on_interrupt() -> Result<()> {
    #[cfg(unix)]
    let under_nohup = ignore_hang_ups();
    ctrlc::set_handler(|| {
        let mut drafts = drafts();
        drafts.clear();
        let past_the_bar = if io::stderr().is_terminal() { "\n" } else { "" };
        let _ = writeln!(io::stderr(), "{past_the_bar}error: interrupted");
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

fn drafts() -> MutexGuard<'static, BTreeMap<PathBuf, TempPath>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
