use crate::Folder;
use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::Value;

/// The times and the values of the `path` of the node called `name`.
fn channel(gltf: &Value, name: &str, path: &str) -> Option<(Vec<f32>, Vec<f32>)> {
    let at = |list: &str, index: &Value| &gltf[list][index.as_u64().unwrap() as usize];
    let bytes = STANDARD.decode(gltf["buffers"][0]["uri"].as_str()?.split_once(',')?.1).unwrap();
    let read = |accessor: &Value| {
        let view = at("bufferViews", &at("accessors", accessor)["bufferView"]);
        let [start, length] =
            ["byteOffset", "byteLength"].map(|field| view[field].as_u64().unwrap() as usize);
        bytes[start..start + length].as_chunks().0.iter().map(|&it| f32::from_le_bytes(it)).collect()
    };
    let is_wanted =
        |it: &&Value| it["target"]["path"] == path && at("nodes", &it["target"]["node"])["name"] == name;
    let channel = gltf["animations"][0]["channels"].as_array()?.iter().find(is_wanted)?;
    let sampler = &gltf["animations"][0]["samplers"][channel["sampler"].as_u64()? as usize];
    Some((read(&sampler["input"]), read(&sampler["output"])))
}

fn export(scene: &str) -> Value {
    serde_json::from_str(&Folder::new(scene).run("--seconds 2 --gltf -")).unwrap()
}

#[test]
fn agents_move_and_turn_in_metres_with_y_up_and_vanish_when_they_go() {
    let gltf = export(
        r#"units_per_metre: 10, spawn: [
            (name: "north", at: Point((20, 0)), with: {"Arrive": (target: Point((20, 50)))}),
            (name: "gone", with: {"Arrive": (target: Point((30, 0))), "DespawnOnArrival": ()}),
        ]"#,
    );
    let near = |found: &[f32], wanted: &[f32]| found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 0.02);
    let (times, places) = channel(&gltf, "north 0", "translation").unwrap();
    assert_eq!((times.len(), times[30]), (31, 2.0));
    assert!(near(&places[..3], &[2.0, 0.0, 0.0]) && near(&places[90..], &[2.0, 0.0, -5.0]));
    let (_, turns) = channel(&gltf, "north 0", "rotation").unwrap();
    assert!(near(&turns[120..], &[0.0, 0.71, 0.0, 0.71]), "{:?}", &turns[120..]);

    assert_eq!(channel(&gltf, "north 0", "scale"), None);
    let (times, sizes) = channel(&gltf, "gone 1", "scale").unwrap();
    assert!(times[1] < 1.5 && sizes == [0.8, 0.8, 0.8, 0.0, 0.0, 0.0]);
}

#[test]
fn a_wrap_edge_is_a_jump_and_not_a_flight_back() {
    let gltf = export(
        r#"units_per_metre: 1, bounds: Wrap(min: (0, 0), max: (80, 80)), spawn: [(with: {"HoldCourse": ()})]"#,
    );
    let (times, places) = channel(&gltf, "0", "translation").unwrap();
    let steps =
        (1..times.len()).map(|key| (times[key] - times[key - 1], places[3 * key] - places[3 * key - 3]));
    let back: Vec<_> = steps.filter(|&(_, way)| way < 0.0).collect();
    assert!(times.is_sorted_by(|a, b| a < b) && back.len() == 2 && back.iter().all(|&(time, _)| time < 1e-5));
}
