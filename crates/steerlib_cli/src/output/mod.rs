//! Where results go. A file is written under a temporary name, and renamed once the whole run has succeeded.
//! A pipe or a device is written directly.

mod temp_file;
mod used_files;

pub use temp_file::discard_on_interrupt;
pub use used_files::UsedFiles;

use anyhow::{Context, Result, bail, ensure};
use std::{
    fs::{self, File},
    io::{self, ErrorKind, IsTerminal, Write},
    path::{self, Path, PathBuf},
};
use temp_file::TempFile;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;
const STDOUT: &str = "/dev/stdout";

pub struct Output {
    /// How its errors begin.
    error_context: String,
    sink: Sink,
}

enum Sink {
    Stdout,
    Stream(File),
    TempFile(TempFile),
}

impl Output {
    /// Opens the `path` that was given to `flag`, unless it is already `used`.
    pub fn open(flag: &'static str, path: &Path, used: &mut UsedFiles) -> Result<Self> {
        let error_context = format!("cannot write {flag} {}", path.display());
        let sink = Sink::open(flag, path, used).context(error_context.clone())?;
        Ok(Self { error_context, sink })
    }

    pub fn is_terminal(&self) -> bool {
        match &self.sink {
            Sink::Stdout => io::stdout().is_terminal(),
            Sink::Stream(file) => file.is_terminal(),
            Sink::TempFile(_) => false,
        }
    }

    /// Lets `write` add to it, and names it in any error. Nothing is buffered between calls.
    pub fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let out: &mut dyn Write = match &mut self.sink {
            Sink::Stdout => &mut io::stdout(),
            Sink::Stream(file) | Sink::TempFile(TempFile { file, .. }) => file,
        };
        write(out).and_then(|()| out.flush()).with_context(|| self.error_context.clone())
    }
}

impl Sink {
    fn open(flag: &'static str, path: &Path, used: &mut UsedFiles) -> Result<Self> {
        if path == "-" || path == STDOUT {
            used.output(flag, Path::new(STDOUT))?;
            return Ok(Self::Stdout);
        }
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        let ends_as_folder = path.to_string_lossy().ends_with(path::is_separator);
        ensure!(!ends_as_folder && !path.is_dir(), "it is a folder");
        let target = resolve(path)?;
        used.output(flag, &target)?;

        let Some(existing) = existing else { return Ok(Self::TempFile(TempFile::new(target, None)?)) };
        let stream = File::options().append(true).open(&target)?;
        if !existing.is_file() || is_descriptor(&target) {
            return Ok(Self::Stream(stream));
        }
        ensure!(!existing.permissions().readonly(), "it is read-only");
        Ok(Self::TempFile(TempFile::new(target, Some(&existing))?))
    }
}

/// Puts the files in place, but none until all are safely on disk.
pub fn commit(outputs: Vec<Output>) -> Result<()> {
    let mut pending = Vec::new();
    for Output { error_context, sink } in outputs {
        if let Sink::TempFile(temp_file) = sink {
            temp_file.file.sync_all().context(error_context)?;
            pending.push(temp_file);
        }
    }
    temp_file::persist(&pending)
}

/// Follows links, even to a file that does not exist yet, so that the file is replaced and not the link.
fn resolve(path: &Path) -> Result<PathBuf> {
    let mut path = path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (folder, name) = path.parent().zip(path.file_name()).context("it does not name a file")?;
        let folder = folder.canonicalize().context("its folder cannot be opened")?;
        let target = folder.join(name);
        match fs::read_link(&target) {
            Ok(link) if !is_descriptor(&target) => path = folder.join(link),
            _ => return Ok(target),
        }
    }
    bail!("it leads through too many links")
}

/// Whether it stands for something that the shell has opened, which must not be replaced even if it is a file.
fn is_descriptor(target: &Path) -> bool {
    target.starts_with("/dev/fd") || target.starts_with("/proc")
}
