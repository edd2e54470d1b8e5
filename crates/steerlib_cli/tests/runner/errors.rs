use crate::{Folder, WANDERERS};

#[test]
fn check_accepts_a_good_file() {
    let output = Folder::new(WANDERERS).command("check scene.ron").output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
    assert_eq!(output.stdout, b"scene.ron: ok (entities: 20, agents: 20)\n");
}

#[test]
fn a_bad_file_is_refused_by_line_and_leaves_outputs_alone() {
    let folder = Folder::new("spawn: [\n(with: {\"Wandr\": ()})]");
    folder.write("old.csv", "old");
    folder.refuses("check scene.ron", "scene.ron:2");
    folder.refuses("check absent.ron", "absent.ron");
    folder.refuses("run scene.ron --seconds 1 --csv old.csv --plot new.svg", "Wander");
    assert_eq!(folder.read("old.csv"), "old");
    assert_eq!(folder.listing(), ["old.csv", "scene.ron"]);
}

#[test]
fn check_refuses_values_that_only_the_seed_draws() {
    let region = "Rect(min: (Range(0, 10), 0), max: (Range(1, 11), 1))";
    Folder::new(&format!(r#"spawn: [(count: 50, with: {{"StayWithin": (region: {region})}})]"#))
        .refuses("check scene.ron", "region");
}

#[test]
fn bad_flags_are_refused_by_name() {
    let folder = Folder::new(WANDERERS);
    folder.refuses("run scene.ron", "--seconds");
    for seconds in ["NaN", "-1", "inf", "1e300", "1,5"] {
        folder.refuses(&format!("run scene.ron --seconds {seconds}"), "'--seconds <S>': expected a number");
    }
    for (flag, value) in
        [("every", "0"), ("every", "-2"), ("threads", "0"), ("threads", "9999"), ("seed", "-1")]
    {
        folder.refuses(&format!("run scene.ron --seconds 1 --{flag} {value}"), &format!("for '--{flag}"));
    }
}

#[test]
fn bad_outputs_are_refused_before_the_run() {
    let folder = Folder::new(WANDERERS);
    let scenario = folder.read("scene.ron");
    for (outputs, cause) in [
        ("--plot absent/p.svg", "--plot absent/p.svg: its folder"),
        ("--plot .", "it is a folder"),
        ("--plot new/", "it is a folder"),
        ("--plot ./scene.ron", "the same file as the scenario"),
        ("--report out --plot ./out", "the same file as --report"),
        ("--report -", "the same file as --csv"),
    ] {
        // A run that began would have written rows to standard output.
        folder.refuses(&format!("run scene.ron --seconds 1 --csv - {outputs}"), cause);
    }
    assert_eq!(folder.listing(), ["scene.ron"]);
    assert_eq!(folder.read("scene.ron"), scenario);
}

#[test]
fn the_plugins_warnings_reach_standard_error() {
    // It flies past the largest coordinate that the plugin accepts.
    let folder = Folder::new(
        r#"spawn: [(at: Point((9e11, 0)), with: {"Agent": (), "Motion": (velocity: (9e11, 0))})]"#,
    );
    let output = folder.command("run scene.ron --seconds 1 --report r.json --plot p.svg").output().unwrap();
    assert!(output.status.success() && output.stdout.is_empty());
    assert!(String::from_utf8(output.stderr).unwrap().contains("left out of steering"));
}
