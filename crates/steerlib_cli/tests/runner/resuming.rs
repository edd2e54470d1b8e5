use crate::{Folder, WANDERERS};
use std::fs;

const SCENES: &str = "../../assets/scenarios";

fn copy_folder(from: &std::path::Path, to: &std::path::Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

#[test]
fn every_scene_resumes_in_a_new_process_with_the_same_rows() {
    let folder = Folder::new("");
    copy_folder(SCENES.as_ref(), &folder.path("."));
    let scenes = folder.listing().into_iter().filter(|name| name.ends_with(".ron") && name != "scene.ron");
    for (scene, saved) in scenes.zip(["0", "0.017", "0.04", "0.3"].into_iter().cycle()) {
        folder.write("scene.ron", &folder.read(&scene));
        let whole = folder.run("--seconds 0.6 --every 4 --csv - --threads 1");
        folder.run(&format!("--seconds {saved} --save state --threads 2"));
        let resumed = folder.run("--seconds 0.6 --every 4 --csv - --resume state --threads 3");
        let (header, rows) = resumed.split_once('\n').unwrap();
        assert!(
            whole.starts_with(header) && whole.ends_with(rows) && rows.len() > whole.len() / 3,
            "{scene}"
        );
    }
}

#[test]
fn a_run_may_replace_the_save_that_it_resumes_and_keeps_its_seed() {
    let folder = Folder::new(WANDERERS);
    let whole = folder.run("--seconds 3 --every 180 --csv - --seed 9");
    folder.run("--seconds 1 --save state --seed 9");
    folder.run("--seconds 2 --resume state --save state");
    let resumed = folder.run(
        "--seconds 3 --every 180 --csv - --resume state --report report --plot plot --populations chart",
    );
    assert!(resumed.lines().count() == 21 && whole.ends_with(resumed.split_once('\n').unwrap().1));
    let report: serde_json::Value = serde_json::from_str(&folder.read("report")).unwrap();
    assert_eq!((report["seed"].as_u64(), report["all"]["population"]["start"].as_u64()), (Some(9), Some(20)));
}

#[test]
fn a_save_that_will_not_do_is_refused_and_no_output_is_touched() {
    let folder = Folder::new(WANDERERS);
    folder.run("--seconds 1 --save state");
    let state = fs::read(folder.path("state")).unwrap();
    fs::write(folder.path("half"), &state[..state.len() / 2]).unwrap();
    folder.write("other.ron", "(version: 1, spawn: [()])");
    for (arguments, cause) in [
        ("scene.ron --seconds 2 --resume half", "half: the save is truncated"),
        ("scene.ron --seconds 2 --resume other.ron", "not a SteerLib save"),
        ("scene.ron --seconds 2 --resume missing", "cannot resume from missing"),
        ("other.ron --seconds 2 --resume state", "for another scenario: scene.ron, and not other.ron"),
        ("scene.ron --seconds 0.5 --resume state", "already 1 s in"),
        ("scene.ron --seconds 2 --resume state --seed 3", "started with --seed 0"),
        ("scene.ron --seconds 2 --csv state", "same file as --save"),
    ] {
        folder.refuses(&format!("run {arguments} --save state"), cause);
    }
    folder.refuses("run scene.ron --seconds 2 --resume state --csv state", "same file as --resume");
    assert_eq!(fs::read(folder.path("state")).unwrap(), state);
    assert_eq!(folder.listing(), ["half", "other.ron", "scene.ron", "state"]);
}
