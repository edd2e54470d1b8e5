//! Stops an output from overwriting an input or another output, by whatever name.

use crate::simulation::Simulation;
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};

/// The files that a run uses, and what for.
#[derive(Default)]
pub struct UsedFiles(Vec<(FileId, &'static str)>);

#[derive(PartialEq)]
enum FileId {
    #[cfg(unix)]
    Inode(u64, u64),
    Path(PathBuf),
}

impl UsedFiles {
    /// Notes the scenario's file and its side files as inputs.
    pub fn scenario(&mut self, simulation: &Simulation) {
        self.input("the scenario", simulation.file());
        let folder = simulation.file().parent().unwrap_or(Path::new(""));
        for side_file in simulation.scenario().side_files() {
            self.input("a side file of the scenario", &folder.join(side_file.replace('\\', "/")));
        }
    }

    pub fn input(&mut self, purpose: &'static str, path: &Path) {
        self.0.extend(FileId::of(path).map(|id| (id, purpose)));
    }

    pub(super) fn output(&mut self, flag: &'static str, path: &Path) -> Result<()> {
        let Some(id) = FileId::of(path) else { return Ok(()) };
        if let Some((_, purpose)) = self.0.iter().find(|(other, _)| *other == id) {
            bail!("it is the same file as {purpose}");
        }
        self.0.push((id, flag));
        Ok(())
    }
}

impl FileId {
    /// `None` for a terminal or `/dev/null`, which can be shared.
    fn of(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        if let Ok(found) = path.metadata() {
            use std::os::unix::fs::{FileTypeExt, MetadataExt};
            return (!found.file_type().is_char_device()).then(|| Self::Inode(found.dev(), found.ino()));
        }
        Some(Self::Path(path.canonicalize().unwrap_or_else(|_| path.into())))
    }
}
