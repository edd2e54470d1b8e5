use crate::{AWKWARD_NAMES, Folder, WANDERERS};
use serde_json::{Value, json};

fn report(folder: &Folder, seconds: f64) -> Value {
    serde_json::from_str(&folder.run(&format!("--seconds {seconds} --report -"))).unwrap()
}

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < 1e-4, "{value} is not {expected}");
}

#[test]
fn arrivals_speeds_and_population_are_counted_by_group() {
    // A step is 10 units, and an agent arrives in the tick that brings its edge to the goal.
    let folder = Folder::new(
        r#"tick_rate: 10, spawn: [
            (name: "runners", at: Points([(-103, 0), (-203, 0), (-303, 0), (-9000, 0)]), with: {
                "Motion": (velocity: (100, 0)), "Seek": (target: Point((0, 0))),
            }),
            (name: "idlers", at: Point((0, 500)), with: {"Agent": ()}),
        ]"#,
    );
    let report = report(&folder, 8.0);
    let (runners, idlers) = (&report["groups"][0], &report["groups"][1]);
    let travel = json!({"mean": 2.0, "min": 1.0, "max": 3.0, "median": 2.0, "p95": 3.0, "p99": 3.0});
    assert_eq!(runners["arrivals"], json!({"count": 3, "travel_seconds": travel}));
    assert_eq!(idlers["arrivals"], json!({"count": 0, "travel_seconds": null}));
    assert_eq!(runners["series"][25]["arrived"], 2);
    assert_near(&runners["speed"]["max"], 100.0);
    assert_near(&idlers["speed"]["max"], 0.0);
    assert_near(&report["all"]["series"][0]["mean_speed"], 80.0);
    assert_eq!(
        report["all"]["population"],
        json!({"start": 5, "end": 5, "peak": 5, "spawned": 5, "despawned": 0})
    );
    assert_eq!(report["ticks"], 80);
    assert!(
        ["min", "median", "p95", "p99", "max"]
            .map(|key| report["tick_ms"][key].as_f64().unwrap())
            .is_sorted()
    );
}

#[test]
fn overlaps_count_each_pair_once_across_sizes_and_wrap_edges() {
    let folder = Folder::new(
        r#"bounds: Wrap(min: (0, 0), max: (1000, 1000)), spawn: [
            (name: "seam", at: Points([(2, 50), (998, 50)]), with: {"Agent": (radius: 8)}),
            (name: "touching", at: Points([(100, 50), (116, 50)]), with: {"Agent": (radius: 8)}),
            (name: "mouse", at: Point((590, 500)), with: {"Agent": (radius: 1)}),
            (name: "whale", at: Point((500, 500)), with: {"Agent": (radius: 99)}),
        ]"#,
    );
    let report = report(&folder, 0.1);
    for (group, (pairs, depth)) in [(1.0, 0.75), (0.0, 0.0), (1.0, 0.1), (1.0, 0.1)].into_iter().enumerate() {
        assert_near(&report["groups"][group]["overlaps"]["pairs"]["mean"], pairs);
        assert_near(&report["groups"][group]["overlaps"]["worst_depth"], depth);
    }
    assert_near(&report["all"]["overlaps"]["pairs"]["max"], 2.0);
}

#[test]
fn a_pile_is_sampled() {
    let report = report(&Folder::new(r#"spawn: [(count: 5000, with: {"Agent": ()})]"#), 0.0);
    let pairs = report["all"]["overlaps"]["pairs"]["max"].as_f64().unwrap();
    assert!((5000.0..=256.0 * 5000.0).contains(&pairs), "{pairs}");
    assert_near(&report["all"]["overlaps"]["worst_depth"], 1.0);
}

#[test]
fn two_opposed_flocks_have_local_order_and_no_global_order() {
    let folder = Folder::new(
        r#"spawn: [
            (name: "east", at: Points([(0, 0), (0, 20)]), with: {"Agent": (), "Motion": (velocity: (50, 0))}),
            (name: "west", at: Points([(0, 900), (0, 920)]), with: {"Agent": (), "Motion": (velocity: (-9, 0))}),
        ]"#,
    );
    let report = report(&folder, 0.0);
    assert_near(&report["all"]["order"]["local"]["mean"], 1.0);
    assert_near(&report["all"]["order"]["global"]["mean"], 0.0);
    assert_near(&report["groups"][1]["order"]["global"]["mean"], 1.0);
}

#[test]
fn a_long_run_has_a_short_series_from_start_to_end() {
    let report = report(&Folder::new(WANDERERS), 33.35);
    let series = report["all"]["series"].as_array().unwrap();
    assert!((50..=101).contains(&series.len()));
    assert_near(&series[0]["time"], 0.0);
    assert_near(&series[series.len() - 1]["time"], 33.35);
}

#[test]
fn an_empty_world_has_no_figures() {
    let report = report(&Folder::new("spawn: []"), 1.0);
    assert_eq!((&report["groups"], &report["all"]["speed"]), (&json!([]), &Value::Null));
}

#[test]
fn names_stay_text() {
    let report = report(&Folder::with_awkward_names(), 0.0);
    let names: Vec<_> = report["groups"].as_array().unwrap().iter().map(|group| &group["name"]).collect();
    assert_eq!(names, AWKWARD_NAMES);
}
