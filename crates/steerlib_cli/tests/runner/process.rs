//! Watches and interrupts endless runs, which keep in step with the test by writing to a pipe.

use crate::{Folder, WANDERERS};
use std::{
    io::{BufRead, BufReader},
    process::{Child, ChildStdout, Command, Stdio},
};

const ENDLESS: &str = "run scene.ron --seconds 1e9 --csv - --report old.json --plot new.svg";

struct Running {
    child: Child,
    rows: BufReader<ChildStdout>,
}

impl Running {
    fn start(mut command: Command) -> Self {
        let mut child =
            command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut running = Self { rows: BufReader::new(child.stdout.take().unwrap()), child };
        running.read_rows(100);
        running
    }

    fn read_rows(&mut self, count: usize) {
        assert_eq!((&mut self.rows).lines().take(count).count(), count, "the run has ended");
    }

    fn signal(&self, name: &str) {
        let kill = format!("kill -s {name} {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn an_interrupt_leaves_outputs_as_they_were() {
    for signal in ["INT", "TERM"] {
        let folder = Folder::new(WANDERERS);
        folder.write("old.json", "old");
        let mut running = Running::start(folder.command(ENDLESS));
        assert_eq!(folder.listing().len(), 4, "both temporary files exist");
        running.signal(signal);
        assert_eq!(running.child.wait().unwrap().code(), Some(130));
        assert_eq!(folder.read("old.json"), "old");
        assert_eq!(folder.listing(), ["old.json", "scene.ron"]);
    }
}

#[test]
fn a_run_under_nohup_outlives_a_hang_up() {
    let folder = Folder::new(WANDERERS);
    let mut nohup = Command::new("nohup");
    nohup.current_dir(&folder.0).arg(env!("CARGO_BIN_EXE_steerlib")).args(ENDLESS.split(' '));
    let mut running = Running::start(nohup);
    running.signal("HUP");
    running.read_rows(20_000);
}

#[test]
fn a_closed_pipe_ends_the_run_and_leaves_no_files() {
    let folder = Folder::new(WANDERERS);
    let mut child = folder.command(ENDLESS).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(1));
    assert_eq!(folder.listing(), ["scene.ron"]);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_does_not_grow_with_the_run() {
    let folder = Folder::new(WANDERERS);
    let mut running = Running::start(folder.command(ENDLESS));
    let mut kilobytes_after = |ticks: usize| -> u64 {
        running.read_rows(20 * ticks);
        let status = std::fs::read_to_string(format!("/proc/{}/status", running.child.id())).unwrap();
        let heap = status.lines().find_map(|line| line.strip_prefix("RssAnon:")).unwrap();
        heap.trim_end_matches("kB").trim().parse().unwrap()
    };
    // Keeping just the positions would take 3,200 kB more.
    let (early, late) = (kilobytes_after(5000), kilobytes_after(20_000));
    assert!(late < early + 500, "{early} kB became {late} kB");
}
