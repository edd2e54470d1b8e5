use crate::Folder;

const HENS: &str = r#"spawn: [
    (name: "hens", count: 2, with: {"HoldCourse": (pace: 0.5)}),
    (name: "hens.old", with: {"HoldCourse": ()}),
    (name: "hens", with: {"Agent": (radius: 3), "HoldCourse": (direction: (0, 1))}),
]"#;

#[test]
fn set_gives_the_motion_of_a_file_that_has_those_values() {
    let edited = Folder::new(
        r#"spawn: [
        (name: "hens", count: 2, with: {"HoldCourse": (pace: 0.2), "Agent": (max_speed: Range(10, 20))}),
        (name: "hens.old", count: 3, with: {"HoldCourse": (direction: (-1, 0))}),
        (name: "hens", with: {"Agent": (radius: 3, max_speed: Range(10, 20)), "HoldCourse": (direction: (0, 1), pace: 0.2)}),
    ]"#,
    );
    let set = "--set hens.HoldCourse.pace=0.2 --set hens.Agent.max_speed=Range(10,20) \
        --set hens.old.count=3 --set hens.old.HoldCourse=(direction:(-1,0))";
    let (folder, run) = (Folder::new(HENS), "--seconds 1 --csv -");
    assert_eq!(folder.run(&format!("{run} {set}")), edited.run(run));
    assert_ne!(folder.run(run), edited.run(run));
}

#[test]
fn a_wrong_name_gets_the_nearest_and_a_wrong_value_its_cause() {
    let folder = Folder::new(HENS);
    for (set, cause) in [
        ("hen.Agent.radius=1", "`hen` is not a group of this scenario; the nearest is `hens`"),
        ("hens.HoldCorse.pace=1", "the nearest is `HoldCourse`"),
        (
            "hens.HoldCourse.pase=1",
            "cannot set `hens.HoldCourse.pase=1`: `pase` is not a field of HoldCourse; the nearest is `pace`",
        ),
        ("hens.HoldCourse.pace=2", "cannot set `hens.HoldCourse.pace=2`: in HoldCourse"),
        ("hens.HoldCourse.pace=(", "cannot set `hens.HoldCourse.pace=(`"),
        ("hens.HoldCourse.pace.x=1", "has no named fields"),
        ("hens.HoldCourse.pace", "expected GROUP.Component.field=VALUE"),
        ("=", "expected GROUP.Component.field=VALUE"),
    ] {
        folder.refuses(&format!("run scene.ron --seconds 1 --set {set}"), cause);
    }
}

#[test]
fn a_save_resumes_only_with_the_values_that_it_was_made_with() {
    let (folder, set) = (Folder::new(HENS), "--set hens.HoldCourse.pace=0.2");
    folder.run(&format!("--seconds 1 --save state {set}"));
    folder.run(&format!("--seconds 2 --resume state {set}"));
    folder.refuses("run scene.ron --seconds 2 --resume state", "before an edit");
}
