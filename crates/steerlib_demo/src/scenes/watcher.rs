//! Notices when a scenario file or one of its side files is saved.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
    time::SystemTime,
};

use bevy::prelude::*;
use bevy_steerlib::{Scenario, ScenarioError};

/// The files that a scenario was read from. They are polled by path, so a save by rename counts too.
#[derive(Resource, Default)]
pub(super) struct FileWatcher {
    paths: Vec<PathBuf>,
    when_read: Vec<Option<Stamp>>,
    last_poll: Vec<Option<Stamp>>,
}

#[derive(PartialEq)]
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
        let now: Vec<_> = self.paths.iter().map(|path| Stamp::of(path)).collect();
        let saved = now != self.when_read && now == self.last_poll;
        self.last_poll = now;
        saved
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
}
