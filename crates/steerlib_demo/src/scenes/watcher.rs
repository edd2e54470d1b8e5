//! Notices when a scenario file or one of its side files is saved.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
    sync::mpsc::{self, RecvTimeoutError, Sender},
    thread,
    time::{Duration, SystemTime},
};

use bevy::prelude::*;
use bevy_steerlib::{Scenario, ScenarioError};

pub(super) const POLL_PERIOD: Duration = Duration::from_millis(100);

/// The files that a scenario was read from. They are polled by path, so a save by rename counts too.
#[derive(Resource, Default, Clone)]
pub(crate) struct FileWatcher {
    paths: Vec<PathBuf>,
    when_read: Vec<Option<Stamp>>,
    last_poll: Vec<Option<Stamp>>,
}

/// A thread that watches the files, until this is dropped.
pub(crate) struct BackgroundWatch {
    _stop: Sender<()>,
}

#[derive(PartialEq, Clone)]
struct Stamp {
    bytes: u64,
    modified: Option<SystemTime>,
    /// Tells a replacement from the original, even if it kept the size and the time of modification.
    created: Option<SystemTime>,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let file = fs::metadata(path).ok()?;
        Some(Self { bytes: file.len(), modified: file.modified().ok(), created: file.created().ok() })
    }
}

impl FileWatcher {
    /// Reads a scenario, and watches every file that it asks for, missing ones included.
    pub fn load(&mut self, path: &Path, world: &World) -> Result<Scenario, ScenarioError> {
        // Only the loader can express this failure as a `ScenarioError`.
        let Ok(bytes) = self.read(path) else { return Scenario::load(path, world) };
        let folder = path.parent().unwrap_or(Path::new(""));
        Scenario::from_bytes(&path.display().to_string(), &bytes, world, |side| self.read(&folder.join(side)))
    }

    /// Whether a file has changed and then been stable since the last poll, so is not in mid-save.
    pub fn poll(&mut self) -> bool {
        let now = self.stamps();
        let saved = now != self.when_read && now == self.last_poll;
        self.last_poll = now;
        saved
    }

    /// Whether a file has changed since it was read.
    pub fn is_stale(&self) -> bool {
        self.stamps() != self.when_read
    }

    /// Calls `notify` when that is so, for an app that runs no frames meanwhile. With no files there is nothing to watch.
    pub fn when_stale(&self, notify: impl FnOnce() + Send + 'static) -> Option<BackgroundWatch> {
        if self.paths.is_empty() {
            return None;
        }
        let (watcher, (stop, stopped)) = (self.clone(), mpsc::channel());
        thread::spawn(move || {
            while stopped.recv_timeout(POLL_PERIOD) == Err(RecvTimeoutError::Timeout) {
                if watcher.is_stale() {
                    return notify();
                }
            }
        });
        Some(BackgroundWatch { _stop: stop })
    }

    fn stamps(&self) -> Vec<Option<Stamp>> {
        self.paths.iter().map(|path| Stamp::of(path)).collect()
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        // Stamped first, so that a save during the reading is not missed.
        self.paths.push(path.into());
        self.when_read.push(Stamp::of(path));
        let mut bytes = Vec::new();
        File::open(path)?.take(Scenario::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_file_is_noticed_once_it_is_written_and_still() {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut watcher) = (folder.path().join("cave.map"), FileWatcher::default());
        assert!(watcher.read(&path).is_err());
        assert!(!watcher.poll() && !watcher.poll());

        for text in ["", "half", "half and whole"] {
            fs::write(&path, text).unwrap();
            assert!(!watcher.poll());
        }
        assert!(watcher.poll());
    }

    #[test]
    fn a_background_watch_reports_a_save_and_ends_when_dropped() {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut watcher) = (folder.path().join("cave.map"), FileWatcher::default());
        assert!(watcher.read(&path).is_err());
        let watch = || {
            let (report, reports) = mpsc::channel();
            (watcher.when_stale(move || report.send(()).unwrap()), reports)
        };
        let ((_kept, reports), (dropped, no_reports)) = (watch(), watch());
        drop(dropped);
        assert!(no_reports.recv().is_err());

        fs::write(&path, "saved").unwrap();
        assert!(reports.recv_timeout(Duration::from_secs(60)).is_ok());
    }
}
