//! `mobile ios`, from the choice of simulator on.

use anyhow::Result;

use super::stand_ins::{
    Computer, DRAWS, LAUNCH, MEASURE, MEASURED, MEASURES, RENDERER_FAILS, STAYS, assert_fails,
};
use crate::mobile::launch::{Options, Outcome};
use crate::mobile::{ios, settings::tests::example, simulator::Simulator};

const DEVICES: &str = r#"{"devices": {"com.apple.CoreSimulator.SimRuntime.iOS-26-2": [
    {"name": "iPhone 17", "udid": "A1-B2", "state": "Shutdown", "isAvailable": true}
]}}"#;

/// A Mac on which the launched app runs the commands in `app`.
fn mac(app: &[&str]) -> Computer {
    let mac = Computer::new(true);
    mac.install("bin/xcodebuild", "");
    mac.install("bin/open", "");
    let app = app.join("\n");
    mac.install(
        "bin/xcrun",
        &format!(
            r#"log() {{ printf '2026-01-01T00:00:00Z  %s\r\n' "$1" >&2; }}
            case "$*" in
                'simctl list devices available --json') echo '{DEVICES}' ;;
                'simctl bootstatus A1-B2 -b' | 'simctl install A1-B2 '*) ;;
                'simctl launch --console '*' A1-B2 com.example.game') echo 'com.example.game: 4242'
                    {app} ;;
                *) exit 64 ;;
            esac"#
        ),
    );
    mac
}

fn run(mac: &Computer, options: Options) -> Result<Outcome> {
    ios::build_and_launch(&mac.host, &Simulator::choose(&mac.host, None)?, &example(), options)
}

#[test]
fn a_launch_returns_once_the_app_has_drawn() {
    let mac = mac(&[r#"[ -z "${SIMCTL_CHILD_STEERLIB_MEASURE+set}" ] || exit"#, DRAWS, STAYS]);
    assert_eq!(run(&mac, LAUNCH).unwrap(), Outcome::Drawing);
    mac.assert_ran(&[
        "-configuration debug -destination platform=iOS Simulator,id=A1-B2",
        "bootstatus",
        "open -a Simulator",
        "debug-iphonesimulator/Game.app",
        "--terminate-running-process",
    ]);
    assert!(!mac.calls().contains("devices://"));
}

#[test]
fn a_measurement_is_asked_for_and_read() {
    let mac = mac(&[r#"[ -n "$SIMCTL_CHILD_STEERLIB_MEASURE" ] || exit"#, DRAWS, MEASURES, STAYS]);
    let outcome = run(&mac, MEASURE).unwrap();
    assert_eq!(outcome, MEASURED);
    assert_eq!(
        outcome.to_string(),
        "500 boids at 59.8 frames a second (the thesis: 50); largest crowd 12000"
    );
    mac.assert_ran(&["-configuration release", "release-iphonesimulator/Game.app"]);
}

#[test]
fn without_simulator_app_device_hub_is_opened() {
    let mac = mac(&[DRAWS, STAYS]);
    mac.install(
        "bin/open",
        r#"[ "$1" != -a ] || { echo "Unable to find application named '$2'" >&2; exit 1; }"#,
    );
    run(&mac, LAUNCH).unwrap();
    mac.assert_ran(&["bootstatus", "open devices://device/open?id=A1-B2", "simctl launch"]);
}

#[test]
fn with_no_window_at_all_the_app_still_runs() {
    let mac = mac(&[DRAWS, STAYS]);
    mac.install("bin/open", "exit 1");
    assert_eq!(run(&mac, LAUNCH).unwrap(), Outcome::Drawing);
}

#[test]
fn a_failed_build_launches_nothing() {
    let mac = mac(&[DRAWS, STAYS]);
    mac.install("bin/xcodebuild", "echo '** BUILD FAILED **' >&2; exit 65");
    assert_fails(run(&mac, LAUNCH), &["xcodebuild", "65"]);
    assert!(!mac.calls().contains("simctl install"));
}

#[test]
fn an_early_crash_fails_though_simctl_succeeds() {
    let mac = mac(&[r#"log "thread 'main' panicked""#]);
    assert_fails(run(&mac, LAUNCH), &["no frame was drawn", "has stopped", "DiagnosticReports"]);
}

#[test]
fn a_dead_renderer_fails_though_the_app_lives() {
    assert_fails(run(&mac(&[RENDERER_FAILS, STAYS]), LAUNCH), &["no frame was drawn", "renderer failed"]);
    assert_fails(run(&mac(&[DRAWS, RENDERER_FAILS, STAYS]), MEASURE), &["not measured", "renderer failed"]);
}

#[test]
fn an_app_that_never_draws_fails_whether_silent_or_not() {
    for app in [STAYS, "while log 'WARN busy'; do sleep 0.05; done"] {
        assert_fails(run(&mac(&[app]).impatient(), MEASURE), &["no frame was drawn", "did not log"]);
    }
}

#[test]
fn a_measurement_of_no_frames_fails() {
    for rate in ["0.0", "NaN", "inf"] {
        let mac = mac(&[DRAWS, &MEASURES.replace("59.8", rate), STAYS]);
        assert_fails(run(&mac, MEASURE), &["no frame of the 500 boids", rate]);
    }
}

#[test]
fn a_crash_in_the_stress_scene_keeps_the_frame_rate() {
    let mac = mac(&[DRAWS, MEASURES.lines().next().unwrap()]);
    assert_fails(run(&mac, MEASURE), &["59.8 frames a second", "stress scene", "has stopped"]);
}

#[test]
fn bytes_that_are_not_text_do_not_end_the_log() {
    assert_eq!(run(&mac(&[r"printf '\377\n'", DRAWS, STAYS]), LAUNCH).unwrap(), Outcome::Drawing);
}

#[test]
fn another_system_is_told_that_it_needs_a_mac() {
    let linux = Computer::new(false);
    assert_fails(ios::in_simulator(&linux.host, None, LAUNCH), &["needs a Mac"]);
    assert_fails(ios::on_device(&linux.host, LAUNCH), &["needs a Mac"]);
}
