//! `mobile ios --device --measure`, but for cargo-apple's part.

use anyhow::Result;

use super::stand_ins::{Computer, DRAWS, MEASURE, MEASURED, MEASURES, STAYS, assert_fails};
use crate::mobile::{devicectl::Iphone, launch::Outcome};

const XCODE_26: &str = r#"{"connectionProperties": {"pairingState": "paired", "tunnelState": "disconnected"},
    "deviceProperties": {"name": "Phone"}, "hardwareProperties": {"platform": "iOS", "udid": "0008-A"}}"#;
const XCODE_27: &str = r#"{"visibilityClass": "default", "properties": {"connection": {"state": "connected"},
    "state": {"name": "Tablet"}, "hardware": {"platform": "iOS", "udid": "0008-B"}}}"#;

fn mac(devices: &[&str], app: &[&str]) -> Computer {
    let mac = Computer::new(true);
    let (devices, app) = (devices.join(","), app.join("\n"));
    mac.install(
        "bin/xcrun",
        &format!(
            r#"log() {{ echo "$1" >&2; }}
            case "$*" in
                'devicectl list devices --json-output '*) echo '{{"result": {{"devices": [{devices}]}}}}' >"$5" ;;
                'devicectl device process launch --console '*) {app} ;;
                *) exit 64 ;;
            esac"#
        ),
    );
    mac
}

fn measure(mac: &Computer) -> Result<Outcome> {
    MEASURE.confirm(&mac.host, &mut Iphone::only(&mac.host)?.measure(&mac.host, "com.example.game")?)
}

#[test]
fn the_one_connected_device_is_measured_in_either_format() {
    let absent = XCODE_26.replace("disconnected", "unavailable");
    let watch = XCODE_26.replace("iOS", "watchOS");
    let simulator = XCODE_27.replace("default", "simulators");
    for (device, udid) in [(XCODE_26, "0008-A"), (XCODE_27, "0008-B")] {
        let mac = mac(&[&absent, &watch, &simulator, device], &[DRAWS, MEASURES, STAYS]);
        assert_eq!(measure(&mac).unwrap(), MEASURED);
        mac.assert_ran(&[&format!(r#"{{"STEERLIB_MEASURE":"1"}} --device {udid} com.example.game"#)]);
    }
}

#[test]
fn no_device_or_two_is_an_error() {
    assert_fails(measure(&mac(&[], &[STAYS])), &["connected iPhone", "iOS 17"]);
    assert_fails(measure(&mac(&[XCODE_26, XCODE_27], &[STAYS])), &["just one", "Phone, Tablet"]);
}

#[test]
fn a_refused_launch_fails() {
    let mac = mac(&[XCODE_26], &["log 'ERROR: The application failed to launch.'; exit 1"]);
    assert_fails(measure(&mac), &["no frame was drawn", "did not start"]);
}
