use super::*;
use serde_json::{Value, json};

fn level(name: &str, values: [u8; 6]) -> Value {
    json!({"identifier": name, "iid": format!("id-{name}"), "pxWid": 48, "pxHei": 32, "layerInstances": [
        {"__identifier": "Things", "entityInstances": [
            {"__identifier": "Door", "__pivot": [0.5, 1], "px": [24, 16], "width": 8, "height": 8},
        ]},
        {"__identifier": "Ground", "__cWid": 3, "__cHei": 2, "__gridSize": 16, "layerDefUid": 7, "intGridCsv": values},
    ]})
}

fn project() -> LevelFile {
    let values = json!([{"value": 1, "identifier": "stone_wall"}, {"value": 2, "identifier": "water"}]);
    let project = json!({"jsonVersion": "1.5.3", "defs": {"layers": [{"uid": 7, "intGridValues": values}]}, "worlds": [
        {"identifier": "Surface", "levels": [level("Start", [1, 0, 0, 0, 0, 2])]},
        {"identifier": "Caves", "levels": [{"identifier": "Start", "externalRelPath": "game/0.ldtkl", "layerInstances": null}]},
    ]});
    read(&project.to_string(), &[("game/0.ldtkl", &level("Start", [0, 0, 1, 1, 0, 0]).to_string())]).unwrap()
}

#[test]
fn a_level_is_picked_from_any_world_and_any_file() {
    assert_eq!(Vec::from_iter(project().levels()), ["Surface/Start", "Caves/Start"]);
    for (name, walls) in [("", "#.. ..."), ("Start", "#.. ..."), ("Caves/Start", "..# #..")] {
        assert_eq!(picture(&open(Level::new(project()).with_level(name)), [3, 2]), walls);
    }
    let error = Level::new(project()).with_level("Cave/Start").validate().unwrap_err().to_string();
    assert!(error.contains("it has no level `Cave/Start`; the nearest is `Caves/Start`"), "{error}");
}

#[test]
fn layers_values_and_entities_can_be_named_as_walls() {
    let with = |name: &str| open(Level::new(project()).with_walls([name]));
    assert_eq!(["Ground", "water"].map(|name| picture(&with(name), [3, 2])), ["#.. ..#", "... ..#"]);
    assert_walls(&with("Door"), &[(21.0, 17.0), (27.0, 23.0)], &[(19.0, 20.0), (24.0, 15.0)]);
}

#[test]
fn mistakes_are_named() {
    let with = |level: Value| json!({"jsonVersion": "1.5.3", "levels": [level]}).to_string();
    for (text, cause) in [
        ("{}".into(), "no LDtk project"),
        (with(json!({"externalRelPath": "gone.ldtkl"})), "it needs \"gone.ldtkl\""),
        (
            with(level("A", [0; 6])).replace("\"__cWid\":3", "\"__cWid\":4"),
            "in A: `Ground` has 6 values for 4 by 2 cells",
        ),
        (with(level("A", [0; 6])).replace("\"__cWid\":3", "\"__cWid\":99999"), "a side may have 4096"),
    ] {
        let error = read(&text, &[]).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
