//! Links, permissions, pipes and devices.

use crate::{Folder, WANDERERS};
use std::{
    fs::{self, File, Permissions},
    os::unix::fs::{FileTypeExt, PermissionsExt, symlink},
    process::Command,
    thread,
};

#[test]
fn links_are_written_through_even_if_they_dangle() {
    let folder = Folder::new(WANDERERS);
    folder.write("real.csv", "old");
    symlink("real.csv", folder.path("link.csv")).unwrap();
    symlink("real.svg", folder.path("link.svg")).unwrap();
    folder.run("--seconds 0 --csv link.csv --plot link.svg");
    assert!(folder.path("link.csv").is_symlink() && folder.path("link.svg").is_symlink());
    assert!(folder.read("real.csv").starts_with("time,") && folder.read("real.svg").ends_with("</svg>\n"));
    assert_eq!(folder.listing(), ["link.csv", "link.svg", "real.csv", "real.svg", "scene.ron"]);
}

#[test]
fn links_do_not_hide_a_clash() {
    let folder = Folder::new(WANDERERS);
    symlink("scene.ron", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("scene.ron"), folder.path("hard")).unwrap();
    symlink("new", folder.path("dangling")).unwrap();
    for outputs in ["--csv soft", "--csv hard", "--csv new --plot dangling", "--csv - --plot /dev/fd/1"] {
        folder.refuses(&format!("run scene.ron --seconds 0 {outputs}"), "the same file");
    }
}

#[test]
fn permissions_are_kept_and_obeyed() {
    let folder = Folder::new(WANDERERS);
    let mode = |name: &str| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    for (name, mode) in [("shared", 0o660), ("locked", 0o444)] {
        folder.write(name, "old");
        fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
    }
    folder.run("--seconds 0 --csv shared --plot new");
    assert_eq!((mode("shared"), mode("new")), (0o660, mode("scene.ron")));
    folder.refuses("run scene.ron --seconds 0 --csv locked", "cannot write --csv locked");
    assert_eq!(folder.read("locked"), "old");
}

#[test]
fn pipes_and_devices_are_written_directly() {
    let folder = Folder::new(WANDERERS);
    let csv = folder.run("--seconds 1 --csv -");
    assert_eq!(folder.run("--seconds 1 --csv /dev/stdout --report /dev/null --plot /dev/null"), csv);

    let pipe = folder.path("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let reader = thread::spawn(move || fs::read_to_string(pipe).unwrap());
    folder.run("--seconds 1 --csv pipe");
    assert!(fs::metadata(folder.path("pipe")).unwrap().file_type().is_fifo());
    assert_eq!(reader.join().unwrap(), csv);
}

#[test]
fn a_file_that_the_shell_appends_to_is_not_replaced() {
    let folder = Folder::new(WANDERERS);
    for name in ["/dev/stdout", "/dev/fd/1"] {
        folder.write("log", "old\n");
        let log = File::options().append(true).open(folder.path("log")).unwrap();
        let status = folder.command(&format!("run scene.ron --seconds 0 --csv {name}")).stdout(log).status();
        assert!(status.unwrap().success() && folder.read("log").starts_with("old\ntime,"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failure_in_the_last_output_leaves_the_others_as_they_were() {
    let folder = Folder::new(WANDERERS);
    folder.write("old.csv", "old");
    folder.refuses(
        "run scene.ron --seconds 1 --csv old.csv --report new.json --plot /dev/full",
        "--plot /dev/full",
    );
    assert_eq!(folder.read("old.csv"), "old");
    assert_eq!(folder.listing(), ["old.csv", "scene.ron"]);
}
