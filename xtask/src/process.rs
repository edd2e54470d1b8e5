//! Running other programs, with errors that name the command.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Child, Command, ExitStatus, Stdio},
};

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;

/// Moves to the root of the checkout, which is looked up at run time because checkouts may share a
/// target directory, and so this binary.
pub fn enter_checkout() -> Result<()> {
    let manifest = read(&mut cargo("locate-project --workspace --message-format plain"))?;
    let root = Path::new(manifest.trim_end()).parent().context("cargo named no workspace")?;
    env::set_current_dir(root).with_context(|| format!("cannot enter {}", root.display()))
}

/// Where cargo puts what it builds.
pub fn target_dir() -> Result<PathBuf> {
    let metadata: Value = serde_json::from_str(&read(&mut cargo("metadata --no-deps --format-version 1"))?)?;
    Ok(metadata["target_directory"].as_str().context("cargo named no target directory")?.into())
}

/// A command for the cargo that started us, with `args` split at spaces.
pub fn cargo(args: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(args.split_whitespace());
    // `cargo run` describes xtask in these. Build scripts that watch them would be run again, and
    // all that depends on those rebuilt.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(&name);
        }
    }
    command
}

/// Builds `binary` with the features of the packages that `selection` picks, and returns its path.
pub fn build(selection: &str, binary: &str) -> Result<PathBuf> {
    let messages = read(&mut cargo(&format!(
        "build {selection} --bin {binary} --message-format json-render-diagnostics"
    )))?;
    messages
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .with_context(|| format!("cargo built no executable for {binary}"))
}

/// Announces `command` and runs it to a successful end.
pub fn run(command: &mut Command) -> Result<()> {
    eprintln!("$ {}", describe(command));
    let status = command.status().with_context(|| cannot_start(command))?;
    check(command, status)
}

/// Runs `command` to a successful end, and returns its standard output.
pub fn read(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output().with_context(|| cannot_start(command))?;
    check(command, output.status)?;
    String::from_utf8(output.stdout).with_context(|| format!("`{}` did not print UTF-8", describe(command)))
}

/// Unpacks a tar `archive`, compressed or not, into `folder`.
pub fn unpack(archive: &Path, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    // With the times that the archive gives, cargo would take an earlier build for this one.
    run(Command::new("tar").arg("-xmf").arg(archive).arg("-C").arg(folder))
}

/// A program that is stopped when this is dropped.
pub struct Running(pub Child);

/// Starts `command`, and leaves it running.
pub fn start(command: &mut Command) -> Result<Running> {
    command.spawn().map(Running).with_context(|| cannot_start(command))
}

impl Running {
    /// Fails if the program has ended.
    pub fn check(&mut self) -> Result<()> {
        self.0.try_wait()?.map_or(Ok(()), |status| Err(anyhow!("the program ended ({status})")))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn check(command: &Command, status: ExitStatus) -> Result<()> {
    ensure!(status.success(), "`{}` failed ({status})", describe(command));
    Ok(())
}

fn cannot_start(command: &Command) -> String {
    format!("cannot start `{}`; is it installed?", command.get_program().display())
}

fn describe(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = std::iter::once(program).chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}
