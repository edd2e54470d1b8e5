//! Reading what a launched app writes to standard error.

use std::{
    io::{self, BufRead, BufReader},
    process::Command,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Result, bail, ensure};

use super::host;
use crate::process::{self, Running};

/// What Bevy logs when it gives up drawing. On iOS the process lives on, as winit cannot exit there.
const RENDERER_FAILED: &str = "Quitting the application due to";

/// How long the log may be silent before the app is looked for.
const SILENCE: Duration = Duration::from_secs(1);

/// The lines of a running app, each shown as it is read.
pub struct AppLog {
    _reader: Running,
    lines: Receiver<String>,
    probe: Option<Command>,
    crash_hint: String,
}

impl AppLog {
    /// Starts `reader`, which prints the log. If it does not end with the app, `probe` must fail once the app has
    /// gone. `crash_hint` says where to learn why.
    pub fn start(mut reader: Command, probe: Option<Command>, crash_hint: String) -> Result<Self> {
        let (output, input) = io::pipe()?;
        let running = process::start(reader.stdout(input.try_clone()?).stderr(input))?;
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            let mut lines = BufReader::new(output).split(b'\n').map_while(Result::ok);
            lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).trim_end().to_owned()))
        });
        Ok(Self { _reader: running, lines, probe, crash_hint })
    }

    /// Waits for a line that holds `text`, and returns what follows it.
    pub fn wait_for(&mut self, text: &str, patience: Duration) -> Result<String> {
        let deadline = Instant::now() + patience;
        while Instant::now() < deadline {
            let Some(line) = self.read()? else {
                bail!("the app has stopped, or did not start; {}", self.crash_hint);
            };
            if let Some((_, rest)) = line.split_once(text) {
                return Ok(rest.trim().to_owned());
            }
        }
        bail!("the app did not log `{text}` within {patience:?}; is the screen on and unlocked?")
    }

    /// Shows the log until the app ends.
    pub fn follow(mut self) -> Result<()> {
        while self.read()?.is_some() {}
        println!("The app has ended. If it crashed, {}", self.crash_hint);
        Ok(())
    }

    /// The next line, which is empty after a silence, or `None` if the app has gone.
    fn read(&mut self) -> Result<Option<String>> {
        match self.lines.recv_timeout(SILENCE) {
            Ok(line) => {
                eprintln!("{line}");
                ensure!(
                    !line.contains(RENDERER_FAILED),
                    "the renderer failed; its error is in the log above"
                );
                Ok(Some(line))
            }
            Err(RecvTimeoutError::Timeout) => {
                Ok(self.probe.as_mut().is_none_or(|probe| host::ask(probe).is_some()).then(String::new))
            }
            Err(RecvTimeoutError::Disconnected) => Ok(None),
        }
    }
}
