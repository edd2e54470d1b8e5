//! Runs the real executable, each test in a folder of its own.

mod errors;
mod gltf;
#[cfg(unix)]
mod outputs;
mod overrides;
mod plot;
mod populations;
#[cfg(unix)]
mod process;
mod report;
mod resuming;
mod sweep;
mod trajectories;

use std::{
    fs,
    path::PathBuf,
    process::{Command, Output},
};
use tempfile::TempDir;

const WANDERERS: &str = r#"spawn: [(name: "ants", count: 20, with: {"Wander": ()})]"#;

/// Names that would break a careless writer of CSV, JSON or XML.
const AWKWARD_NAMES: [&str; 11] = [
    "=1+1",
    "+1",
    "-1",
    "@SUM(A1)",
    "\t=1",
    "'=1+1",
    "say \"hi\", twice",
    "two\r\nlines\n",
    "nul\0 bell\u{7} \u{ffff}",
    "</text><script>&amp;]]>\\",
    "鳥 птицы 🐦",
];

/// A folder that holds `scene.ron`.
struct Folder(TempDir);

impl Folder {
    /// The scenario has these `fields` after its version.
    fn new(fields: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("scene.ron", &format!("(version: 1, {fields})"));
        folder
    }

    /// One agent for each of the [`AWKWARD_NAMES`].
    fn with_awkward_names() -> Self {
        let entries = AWKWARD_NAMES.map(|name| format!(r#"(name: {name:?}, with: {{"Wander": ()}})"#));
        Self::new(&format!(r#"title: "<b> & \u{{1}}", spawn: [{}]"#, entries.join(",")))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// The names of its files, hidden ones included.
    fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_steerlib"));
        command.current_dir(&self.0).args(arguments.split_whitespace());
        command
    }

    /// Runs the scenario, which must succeed with nothing on standard error, and returns standard output.
    #[track_caller]
    fn run(&self, flags: &str) -> String {
        let Output { status, stdout, stderr } =
            self.command(&format!("run scene.ron {flags}")).output().unwrap();
        assert!(status.success() && stderr.is_empty(), "{status}: {}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    /// Asserts that the command fails with one message, which mentions `cause`.
    #[track_caller]
    fn refuses(&self, arguments: &str, cause: &str) {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        let message = String::from_utf8(stderr).unwrap();
        assert!(
            matches!(status.code(), Some(1 | 2)) && stdout.is_empty(),
            "{arguments}: {status}: {message}"
        );
        assert!(message.matches("error:").count() == 1 && message.contains(cause), "{arguments}: {message}");
    }
}
