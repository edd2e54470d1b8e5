use crate::{AWKWARD_NAMES, Folder, WANDERERS};
use bevy::{prelude::*, time::TimeUpdateStrategy};
use bevy_steerlib::prelude::*;
use std::time::Duration;

/// Time, id, group, position and velocity, then height.
type Row = (f64, u64, String, [f32; 4], Option<f32>);

fn rows(csv: &str) -> Vec<Row> {
    assert!(csv.starts_with("time,id,group,x,y,vx,vy,z,facing,activity\n"));
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn flock(count: u32) -> Folder {
    Folder::new(&format!(
        r#"seed: 5, tick_rate: 70, bounds: Wrap(min: (0, 0), max: (1500, 900)), spawn: [
            (name: "birds", count: {count}, at: Rect(min: (0, 0), max: (1500, 900)), degrees: Range(0, 360),
             with: {{"Separation": (), "Alignment": (), "Cohesion": (), "Wander": ()}}),
            (name: "moth", with: {{"Seek": (target: Entity("birds"))}}),
        ]"#
    ))
}

#[test]
fn threads_change_no_byte() {
    // Enough agents that even the lightest stage is split.
    let folder = flock(17_000);
    let [one, two, four] =
        [1, 2, 4].map(|threads| folder.run(&format!("--seconds 0.1 --every 7 --threads {threads} --csv -")));
    assert_eq!(one.lines().count(), 1 + 2 * 17_001);
    assert!(one == two && one == four);
}

#[test]
fn the_seed_changes_the_motion_and_other_outputs_do_not() {
    let folder = flock(30);
    let plain = folder.run("--seconds 1 --csv -");
    assert_eq!(plain, folder.run("--seconds 1 --csv - --seed 5 --report r.json --plot p.svg"));
    assert_ne!(plain, folder.run("--seconds 1 --csv - --seed 6"));
}

#[test]
fn floats_read_back_identical_to_a_game_with_its_own_frame_rate() {
    let folder = flock(200);
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, SteeringPlugin::default()))
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(9)));
    Scenario::load(folder.path("scene.ron"), app.world()).unwrap().start(app.world_mut()).unwrap();
    let clock = |app: &App| *app.world().resource::<Time<Fixed>>();
    while clock(&app).elapsed() < 140 * clock(&app).timestep() {
        app.update();
    }
    let mut agents = app.world_mut().query::<(&AgentId, &Motion)>();
    let state =
        |motion: &Motion| [motion.position().x, motion.position().y, motion.velocity.x, motion.velocity.y];
    let mut game: Vec<_> =
        agents.iter(app.world()).map(|(id, motion)| (id.get(), state(motion).map(f32::to_bits))).collect();
    game.sort_unstable();

    let last = rows(&folder.run("--seconds 2 --every 140 --csv -")).into_iter().filter(|row| row.0 == 2.0);
    assert_eq!(last.map(|(_, id, _, state, _)| (id, state.map(f32::to_bits))).collect::<Vec<_>>(), game);
}

#[test]
fn rows_come_at_the_start_and_every_so_many_ticks_in_the_order_of_ids() {
    let rows =
        rows(&Folder::new(&format!("tick_rate: 10, {WANDERERS}")).run("--seconds 1 --every 4 --csv -"));
    let expected: Vec<_> =
        [0.0, 0.4, 0.8].into_iter().flat_map(|time| (0..20).map(move |id| (time, id))).collect();
    assert_eq!(rows.iter().map(|row| (row.0, row.1)).collect::<Vec<_>>(), expected);
}

#[test]
fn the_first_rows_are_the_agents_as_spawned_inside_the_bounds() {
    let folder = Folder::new(
        r#"bounds: Wrap(min: (0, 0), max: (100, 100)), spawn: [
            (name: "post", at: Point((1, 1)), with: {}),
            (at: Point((130, 0.1)), with: {"Agent": (), "Motion": (velocity: (3, -4))}),
        ]"#,
    );
    assert_eq!(
        rows(&folder.run("--seconds 0 --csv -")),
        [(0.0, 0, String::new(), [30.0, 0.1, 3.0, -4.0], Some(0.0))]
    );
}

#[test]
fn z_is_the_height_of_the_terrain_from_the_first_row_and_empty_off_it() {
    let folder = Folder::new(
        r#"spawn: [
            (with: {"Terrain": (file: "ramp.obj", up: Z, fenced: false)}),
            (at: Point((40, 50)), with: {"Seek": (target: Point((400, 50)))}),
        ]"#,
    );
    std::fs::write(folder.path("ramp.obj"), "v 0 0 0\nv 100 0 25\nv 100 100 25\nv 0 100 0\nf 1 2 3 4")
        .unwrap();
    let rows = rows(&folder.run("--seconds 2 --csv -"));
    assert_eq!((rows[0].4, rows[rows.len() - 1].4), (Some(10.0), None));
    for (.., [x, ..], z) in rows {
        assert_eq!(z, (x <= 100.0).then_some(0.25 * x));
    }
}

#[test]
fn facing_is_in_degrees_and_the_activity_is_the_most_telling_state() {
    let folder = Folder::new(
        r#"spawn: [
            (degrees: 30, with: {"HoldCourse": (direction: (0, -1))}),
            (at: Point((900, 0)), with: {"Facing": (mode: Towards(Point((800, 100))), forward: (0, 1))}),
            (at: Point((0, 900)), with: {"Agent": (layers: 2), "Hunt": (prey: 8)}),
            (at: Point((20, 900)), with: {"Agent": (max_speed: 1), "FleePredators": ()}),
        ]"#,
    );
    let csv = folder.run("--seconds 2 --every 120 --csv -");
    let rows: Vec<Vec<_>> = csv.lines().skip(1).map(|line| line.split(',').skip(8).collect()).collect();
    let faces = |row: usize, degrees: f32| (rows[row][0].parse::<f32>().unwrap() - degrees).abs() < 0.5;
    assert!(faces(0, 30.0) && faces(4, -90.0) && faces(5, 135.0), "{rows:?}");
    assert_eq!(
        rows[4..].iter().map(|row| row[1]).collect::<Vec<_>>(),
        ["moving", "idle", "roaming", "fleeing"]
    );
}

#[test]
fn names_stay_text() {
    let rows = rows(&Folder::with_awkward_names().run("--seconds 0 --csv -"));
    let names: Vec<_> = rows.iter().map(|row| row.2.as_str()).collect();
    assert_eq!(names[..6], ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "'\t=1", "''=1+1"]);
    assert_eq!(names[6..], AWKWARD_NAMES[6..]);
}
