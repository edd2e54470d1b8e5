//! Where results go. A file is drafted beside its place and renamed into it once the whole run has succeeded.
//! A pipe or a device is written directly.

mod claims;
mod draft;

pub use claims::Claims;
pub use draft::discard_on_interrupt;

use anyhow::{Context, Result, bail, ensure};
use draft::Draft;
use std::{
    fs::{self, File},
    io::{self, ErrorKind, IsTerminal, Write},
    path::{self, Path, PathBuf},
};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;
const STDOUT: &str = "/dev/stdout";

pub struct Output {
    /// How its errors begin.
    complaint: String,
    sink: Sink,
}

enum Sink {
    Stdout,
    AgentRng(File),
    Draft(Draft),
}

impl Output {
    /// Opens the `path` that was given to `flag`, unless it is one of the `claims`.
    pub fn open(flag: &'static str, path: &Path, claims: &mut Claims) -> Result<Self> {
        let complaint = format!("cannot write {flag} {}", path.display());
        let sink = Sink::open(flag, path, claims).context(complaint.clone())?;
        Ok(Self { complaint, sink })
    }

    pub fn is_terminal(&self) -> bool {
        match &self.sink {
            Sink::Stdout => io::stdout().is_terminal(),
            Sink::AgentRng(file) => file.is_terminal(),
            Sink::Draft(_) => false,
        }
    }

    /// Lets `write` add to it, and names it in any error. Nothing is buffered between calls.
    pub fn write(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let out: &mut dyn Write = match &mut self.sink {
            Sink::Stdout => &mut io::stdout(),
            Sink::AgentRng(file) | Sink::Draft(Draft { file, .. }) => file,
        };
        write(out).and_then(|()| out.flush()).with_context(|| self.complaint.clone())
    }
}

impl Sink {
    fn open(flag: &'static str, path: &Path, claims: &mut Claims) -> Result<Self> {
        if path == "-" || path == STDOUT {
            claims.output(flag, Path::new(STDOUT))?;
            return Ok(Self::Stdout);
        }
        let existing = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            found => Some(found?),
        };
        let ends_as_folder = path.to_string_lossy().ends_with(path::is_separator);
        ensure!(!ends_as_folder && !path.is_dir(), "it is a folder");
        let place = resolve(path)?;
        claims.output(flag, &place)?;

        let Some(existing) = existing else { return Ok(Self::Draft(Draft::new(place, None)?)) };
        let stream = File::options().append(true).open(&place)?;
        if !existing.is_file() || is_descriptor(&place) {
            return Ok(Self::AgentRng(stream));
        }
        ensure!(!existing.permissions().readonly(), "it is read-only");
        Ok(Self::Draft(Draft::new(place, Some(&existing))?))
    }
}

/// Puts the files in place, but none until all are safely on disk.
pub fn commit(outputs: Vec<Output>) -> Result<()> {
    let mut drafts = Vec::new();
    for Output { complaint, sink } in outputs {
        if let Sink::Draft(draft) = sink {
            draft.file.sync_all().context(complaint)?;
            drafts.push(draft);
        }
    }
    draft::publish(&drafts)
}

/// Follows links, even to a file that does not exist yet, so that the file is replaced and not the link.
fn resolve(path: &Path) -> Result<PathBuf> {
    let mut path = path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (folder, name) = path.parent().zip(path.file_name()).context("it does not name a file")?;
        let folder = folder.canonicalize().context("its folder cannot be opened")?;
        let place = folder.join(name);
        match fs::read_link(&place) {
            Ok(target) if !is_descriptor(&place) => path = folder.join(target),
            _ => return Ok(place),
        }
    }
    bail!("it leads through too many links")
}

/// Whether it stands for something that the shell has opened, which must not be replaced even if it is a file.
fn is_descriptor(place: &Path) -> bool {
    place.starts_with("/dev/fd") || place.starts_with("/proc")
}
