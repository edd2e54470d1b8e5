//! What the binary says before it opens a window.

use std::{
    fs,
    process::{Command, Output},
};

fn run_without_display(args: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_steerlib_demo")).args(args).env_remove("DISPLAY").output().unwrap()
}

#[track_caller]
fn assert_refused(args: &[&str], cause: &str) {
    let output = run_without_display(args);
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success(), "{args:?} was accepted");
    assert!(message.contains(cause) && !message.contains("panicked"), "{args:?} said: {message}");
}

#[test]
fn list_starts_with_the_default_scene() {
    let output = run_without_display(&["--list"]);
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stdout).lines().next() == Some("flock"));
}

#[test]
fn a_bad_flag_is_refused_with_its_cause() {
    assert_refused(&["flok"], "choose from: flock");
    assert_refused(&["--agents", "0"], "1..=1000000");
    assert_refused(&["--size", "390"], "such as 390x844");
    assert_refused(&["--screenshot", "out.jpg"], "must end in .png");
    assert_refused(&["--screenshot", "absent/out.png"], "no folder absent");
    assert_refused(&["--screenshot", "out.png", "--seconds", "NaN"], "from 0 to 600");
}

#[test]
fn a_bad_file_gets_one_message_before_a_display_is_needed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.ron");
    let args = [path.to_str().unwrap()];
    assert_refused(&args, "bad.ron: cannot be read");

    fs::write(&path, "(version: 1,\nspawn: [(with: {\"Wonder\": ()})])").unwrap();
    assert_refused(&args, "bad.ron:2:");
    assert_eq!(String::from_utf8_lossy(&run_without_display(&args).stderr).lines().count(), 1);
}

#[test]
#[cfg(target_os = "linux")]
fn a_missing_display_is_named() {
    assert_refused(&[], "no display");
}
