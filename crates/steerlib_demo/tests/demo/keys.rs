//! The controls, worked from a keyboard.

use bevy::prelude::*;
use bevy_steerlib::prelude::*;

use crate::phone::{Phone, UPRIGHT};

#[test]
fn keys_pause_reset_and_step() {
    let [mut phone, mut reference] = [UPRIGHT; 2].map(Phone::new);
    [KeyCode::Space, KeyCode::KeyR, KeyCode::KeyS, KeyCode::KeyS].into_iter().for_each(|key| phone.key(key));
    phone.wait(5);
    // The reference has had three frames, of which the first takes no time.
    assert!(phone.shows("Play") && phone.motion() == reference.motion());
}

#[test]
fn digits_switch_the_rules_and_the_space_bar_does_not() {
    let mut phone = Phone::new(UPRIGHT);
    let switched_off = |phone: &mut Phone| {
        [
            phone.count(|rule: &Separation| !rule.enabled),
            phone.count(|rule: &Alignment| !rule.enabled),
            phone.count(|rule: &Cohesion| !rule.enabled),
        ]
    };
    for (key, expected) in
        [(KeyCode::Digit1, [500, 0, 0]), (KeyCode::Digit3, [500, 0, 500]), (KeyCode::Digit2, [500; 3])]
    {
        phone.key(key);
        assert_eq!(switched_off(&mut phone), expected);
    }
    phone.press("Cohesion switch");
    phone.key(KeyCode::Space);
    assert_eq!(switched_off(&mut phone), [500, 500, 0]);
}
