//! A display with no monitor, which can be looked at and clicked on.

use std::{
    ffi::OsStr,
    fs,
    io::{BufRead, BufReader},
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::picture::Picture;
use crate::process::{self, Running};

/// It holds a desktop's window, and an upright phone's.
const SIZE: [usize; 2] = [1280, 900];

/// How long anything may take to show before the program counts as hung. Drawing is in software.
const TIMEOUT: Duration = Duration::from_secs(120);

/// An Xvfb server, which ends when this is dropped.
pub struct Screen {
    _server: Running,
    display: String,
    folder: TempDir,
}

impl Screen {
    /// Starts one on the first free display.
    pub fn open() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let mut server = process::start(
            Command::new("Xvfb")
                .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-screen", "0"])
                .arg(format!("{}x{}x24", SIZE[0], SIZE[1]))
                .arg("-fbdir")
                .arg(folder.path())
                .stdout(Stdio::piped()),
        )?;
        // It prints its number once it is ready.
        let number = server.0.stdout.take().and_then(|output| BufReader::new(output).lines().next());
        Ok(Self { _server: server, display: format!(":{}", number.context("Xvfb did not start")??), folder })
    }

    /// A command whose windows open here.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        // Mesa prints errors when there is no runtime folder, as in a container.
        command
            .env("DISPLAY", &self.display)
            .env("XDG_RUNTIME_DIR", self.folder.path())
            .env("RUST_LOG", "error");
        command
    }

    /// Runs `xdotool` with `args` split at spaces, and returns what it prints.
    pub fn xdotool(&self, args: &str) -> Result<String> {
        process::read(self.command("xdotool").args(args.split(' ')))
    }

    /// Looks until `find` finds something, for as long as `program` runs. `what` names that in an error.
    pub fn wait_for<T>(
        &self,
        program: &mut Running,
        what: &str,
        mut find: impl FnMut(Picture) -> Option<T>,
    ) -> Result<T> {
        let start = Instant::now();
        loop {
            let dump = fs::read(self.folder.path().join("Xvfb_screen0")).context("cannot read the screen")?;
            if let Some(found) = find(Picture::from_xwd(&dump, SIZE)?) {
                return Ok(found);
            }
            program.check().with_context(|| format!("while waiting for {what}"))?;
            ensure!(start.elapsed() < TIMEOUT, "gave up waiting for {what}");
            thread::sleep(Duration::from_millis(100));
        }
    }
}
