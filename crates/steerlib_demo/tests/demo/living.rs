//! The controls and chart of scenes with births and deaths.

use std::fs;

use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use steerlib_demo::{Selection, Source};

use crate::crowd::{offers, open, shown};
use crate::phone::{Phone, UPRIGHT};
use crate::touch::assert_usable;

/// Nobody is born, and nobody meets.
const ANIMALS: &str = r#"
    (name: "foxes", count: 2, at: Point((2000, 0)), with: {
        "Agent": (layers: 2), "Life": (age: 20, fertility: 0, cap: 10), "Hunt": (),
    }),
    (name: "hares", count: 10, at: Circle(centre: (0, 0), radius: 200), with: {
        "Life": (age: 20, fertility: 0, cap: 50, life_span: 100),
    }),
"#;

/// Puts a slider at its far end, or its near one.
fn push(phone: &mut Phone, slider: &str, far: bool) {
    let slider = phone.control(slider);
    phone.tap(slider.center().with_x(if far { slider.max.x - 1.0 } else { slider.min.x + 1.0 }));
}

fn members(phone: &mut Phone, name: &str) -> usize {
    phone.count(|group: &Group| group.name() == name)
}

#[test]
fn settings_reach_one_group_and_outlast_a_reset_but_not_a_change_of_scene() {
    let (mut phone, folder) = open(UPRIGHT, ANIMALS);
    let tuned = |phone: &mut Phone| phone.count(|life: &Life| (life.cap, life.life_span) == (150, 300.0));
    for slider in ["hares Number on reset slider", "hares Cap slider", "hares Life span slider"] {
        push(&mut phone, slider, true);
    }
    assert_eq!((tuned(&mut phone), members(&mut phone, "hares")), (10, 10));

    phone.press("foxes button");
    assert!(!offers(&mut phone, "hares Cap slider"));
    push(&mut phone, "foxes Number on reset slider", false);
    phone.press("Reset button");
    phone.wait(2);
    assert_eq!((tuned(&mut phone), members(&mut phone, "foxes")), (30, 1));
    assert!(phone.shows("hares 30") && phone.shows("300 s") && offers(&mut phone, "foxes Cap slider"));

    let other = folder.path().join("other.ron");
    fs::copy(folder.path().join("scene.ron"), &other).unwrap();
    phone.0.world_mut().resource_mut::<Selection>().source = Source::File(other);
    phone.wait(2);
    assert_eq!((tuned(&mut phone), members(&mut phone, "hares")), (0, 10));
}

#[test]
fn the_chart_follows_a_group_that_dies_out() {
    let (mut phone, _folder) = open(UPRIGHT, ANIMALS);
    assert!(["hares 10", "foxes 2", "no cycle to fit yet"].iter().all(|words| phone.shows(words)));
    push(&mut phone, "hares Life span slider", false);
    phone.wait(125);
    assert!(phone.shows("hares 0") && phone.shows("foxes 2"));
}

#[test]
fn every_control_for_living_groups_fits_a_fingertip() {
    for size in [UPRIGHT, UVec2::new(320, 640), UVec2::new(1280, 720)] {
        let (mut phone, _folder) = open(size, ANIMALS);
        assert_usable(&shown(&mut phone), size);
    }
}

#[test]
fn the_young_grow_at_the_speed_of_the_clock_and_food_is_drawn() {
    let scene = r#"(with: {"Life": (maturity: 2, fertility: 0), "BoidSprite": (shape: Grazer, size: 40)}),
        (with: {"FoodSite": (radius: 100)})"#;
    let (mut phone, _folder) = open(UPRIGHT, scene);
    let sized = |phone: &mut Phone, sizes: std::ops::RangeInclusive<f32>| {
        phone.count(|sprite: &Sprite| sprite.custom_size.is_some_and(|size| sizes.contains(&size.x)))
    };
    assert_eq!((sized(&mut phone, 20.0..=21.0), sized(&mut phone, 200.0..=250.0)), (1, 1));

    phone.press("x1 button");
    phone.wait(12);
    assert!(phone.shows("x4"));
    assert_eq!(sized(&mut phone, 28.0..=32.0), 1);
    phone.wait(20);
    assert_eq!(sized(&mut phone, 40.0..=40.0), 1);
}
