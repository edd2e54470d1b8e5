//! `mobile android`, but for cargo-android's part.

use anyhow::Result;

use super::stand_ins::{
    Computer, DRAWS, LAUNCH, MEASURE, MEASURED, MEASURES, RENDERER_FAILS, STAYS, assert_fails,
};
use crate::mobile::android::{self, Processor};
use crate::mobile::launch::{Options, Outcome};
use crate::mobile::{adb::Device, settings::tests::example};

const PHONE: &str = "0a388e93\tdevice";
const EMULATOR: &str = "emulator-5554\tdevice";
/// The app's process ends. logcat goes on regardless.
const DIES: &str = r#"rm "$HOME/pid""#;

/// A computer with `devices` attached, on which the launched app runs the commands in `app`. `quirks` are cases
/// of the script that come before the usual ones.
fn computer(devices: &[&str], app: &[&str], quirks: &str) -> Computer {
    let computer = Computer::new(false);
    let (devices, app) = (devices.join("\n"), app.join("\n"));
    computer.install(
        "platform-tools/adb",
        &format!(
            r#"log() {{ printf 'I/RustStdoutStderr( 4242): \033[2m2026-01-01T00:00:00Z\033[0m %s\n' "$1"; }}
            if [ "$1" = devices ]; then
                echo '* daemon started successfully' >&2
                printf 'List of devices attached\n%s\n\n' '{devices}'
                exit
            fi
            [ "$1" = -s ] || {{ echo 'adb: more than one device/emulator' >&2; exit 1; }}
            shift 2
            case "$*" in
                {quirks}
                'shell getprop ro.product.cpu.abi') printf 'arm64-v8a\r\n' ;;
                'shell getprop sys.boot_completed') echo 1 ;;
                'install -r '*) echo Success ;;
                'shell input keyevent '* | 'shell am force-stop '*) ;;
                'shell am start '*) echo 4242 >"$HOME/pid" ;;
                'shell pidof -s com.example.game') cat "$HOME/pid" ;;
                'logcat '*'--pid 4242 -s RustStdoutStderr:I *:W') echo '--------- beginning of main'
                    {app}
                    {STAYS} ;;
                *) exit 64 ;;
            esac"#
        ),
    );
    computer
}

fn run(computer: &Computer, options: Options) -> Result<Outcome> {
    let device = Device::choose(&computer.host, computer.home())?;
    android::launch(&computer.host, &device, &Processor::of(&device)?.apk(options), &example(), options)
}

#[test]
fn a_launch_follows_the_log_until_the_app_ends() {
    let computer = computer(&[PHONE], &[DRAWS, DIES], "");
    assert_eq!(run(&computer, LAUNCH).unwrap(), Outcome::Drawing);
    computer.assert_ran(&[
        "install -r mobile/gen/android/app/build/outputs/apk/arm64/debug/app-arm64-debug.apk",
        "am start -S -n com.example.game/android.app.NativeActivity --ez STEERLIB_MEASURE false",
        "logcat",
        "pidof",
    ]);
}

#[test]
fn a_measurement_is_asked_for_and_read_and_the_app_stopped() {
    let computer = computer(&[PHONE], &[DRAWS, MEASURES], "");
    assert_eq!(run(&computer, MEASURE).unwrap(), MEASURED);
    computer.assert_ran(&[
        "app-arm64-release.apk",
        "--ez STEERLIB_MEASURE true",
        "force-stop com.example.game",
    ]);
}

#[test]
fn two_devices_need_a_serial_which_every_command_then_names() {
    let mut computer = computer(&[PHONE, EMULATOR], &[DRAWS, MEASURES], "");
    assert_fails(run(&computer, MEASURE), &["set ANDROID_SERIAL", "0a388e93, emulator-5554"]);
    computer.set("ANDROID_SERIAL", "other");
    assert_fails(run(&computer, MEASURE), &["ANDROID_SERIAL is other", "0a388e93, emulator-5554"]);
    computer.set("ANDROID_SERIAL", "emulator-5554");
    assert_eq!(run(&computer, MEASURE).unwrap(), MEASURED);
    let calls = computer.calls();
    assert!(
        calls.lines().all(|call| call == "adb devices" || call.starts_with("adb -s emulator-5554 ")),
        "{calls}"
    );
}

#[test]
fn a_device_that_is_absent_or_not_ready_is_explained() {
    for (listing, named) in [
        ("", "no device"),
        ("0a388e93\tunauthorized", "allow USB debugging"),
        ("0a388e93\toffline", "offline"),
        ("0a388e93\tno permissions (missing udev rules?)", "udev"),
    ] {
        assert_fails(run(&computer(&[listing], &[], ""), LAUNCH), &[named]);
    }
    assert_fails(run(&computer(&[PHONE], &[], "*cpu.abi) echo riscv64 ;;"), LAUNCH), &["riscv64"]);
}

#[test]
fn an_emulator_is_given_time_to_start() {
    let slow = r#"*boot_completed) [ -e "$HOME/asked" ] && echo 1; touch "$HOME/asked" ;;"#;
    let computer = computer(&[EMULATOR], &[DRAWS, MEASURES], slow);
    run(&computer, MEASURE).unwrap();
    computer.assert_ran(&["boot_completed", "boot_completed", "install"]);
}

#[test]
fn an_emulator_that_never_starts_fails() {
    let computer = computer(&[EMULATOR], &[], "*boot_completed) echo ;;").impatient();
    assert_fails(run(&computer, LAUNCH), &["emulator-5554 has not finished starting"]);
}

#[test]
fn a_failed_install_launches_nothing() {
    let refusal =
        "install*) echo 'adb: failed to install: Failure [INSTALL_FAILED_OLDER_SDK]' >&2; exit 1 ;;";
    let computer = computer(&[PHONE], &[DRAWS], refusal);
    assert_fails(run(&computer, LAUNCH), &["install -r"]);
    assert!(!computer.calls().contains("am start"));
}

#[test]
fn a_crash_before_the_process_is_seen_or_after_points_to_the_crash_log() {
    let hint = ["has stopped", "adb -s 0a388e93 logcat -d -b crash"];
    assert_fails(run(&computer(&[PHONE], &[], "*pidof*) exit 1 ;;").impatient(), LAUNCH), &hint);
    assert_fails(run(&computer(&[PHONE], &[DIES], ""), LAUNCH), &hint);
}

#[test]
fn a_dead_renderer_fails_before_or_after_the_first_frames() {
    assert_fails(run(&computer(&[PHONE], &[RENDERER_FAILS], ""), MEASURE), &["no frame", "renderer failed"]);
    assert_fails(run(&computer(&[PHONE], &[DRAWS, RENDERER_FAILS], ""), LAUNCH), &["renderer failed"]);
}
