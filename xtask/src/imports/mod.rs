//! Checks that imports run one way: no module of a crate depends on itself through another, and the plugin's
//! folders keep their [`order`].
//!
//! Cycles are sought between files, and between folders taken as wholes. A name counts as coming from the file that
//! defines it, whatever re-exports it on the way, and declaring or re-exporting a module is not a use of it.

mod graph;
mod modules;
mod order;

use std::{fs, path::PathBuf};

use anyhow::{Result, ensure};

use graph::Graph;
use modules::{Modules, Name};

const PLUGIN: &str = "crates/bevy_steerlib/src";

/// Checks every library and program of the project.
pub fn run() -> Result<()> {
    let mut folders = vec![PathBuf::from("mobile"), PathBuf::from("xtask")];
    for entry in fs::read_dir("crates")? {
        folders.push(entry?.path());
    }
    let roots = folders.iter().flat_map(|folder| ["src/lib.rs", "src/main.rs"].map(|root| folder.join(root)));
    let (mut found, mut files) = (Vec::new(), 0);
    for root in roots.filter(|root| root.exists()) {
        let modules = Modules::read(&root)?;
        files += modules.count();
        let describe = |cycle: Vec<_>| format!("{}: a cycle:\n  {}", root.display(), cycle.join("\n  "));
        found.extend(cycles(&modules).into_iter().map(describe));
        if root.starts_with(PLUGIN) {
            found.extend(order::violations(PLUGIN.as_ref(), &modules)?);
        }
    }
    ensure!(found.is_empty(), "the imports break these rules:\n{}", found.join("\n"));
    println!("the imports of {files} files have no cycle, and the plugin's folders are in order");
    Ok(())
}

/// The imports that make up each cycle.
fn cycles(modules: &Modules) -> Vec<Vec<String>> {
    let (mut files, mut folders) = (Graph::default(), Graph::default());
    for (user, source, name) in modules.imports() {
        let import = format!("{} uses {name} of {}", title(user), title(source));
        let shared = user.iter().zip(source).take_while(|(a, b)| a == b).count();
        if let (Some(from), Some(to)) = (user.get(..=shared), source.get(..=shared)) {
            folders.add(from, to, &import);
        }
        files.add(user, source, &import);
    }
    let mut all = [folders.cycles(), files.cycles()].concat();
    all.sort();
    all.dedup();
    all
}

fn title(module: &Name) -> String {
    if module.is_empty() { "the root".into() } else { module.join("::") }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree(files: &[(&str, &str)]) -> (tempfile::TempDir, Modules) {
        let folder = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let modules = Modules::read(&folder.path().join("lib.rs")).unwrap();
        (folder, modules)
    }

    fn cycles_in(files: &[(&str, &str)]) -> Vec<Vec<String>> {
        cycles(&tree(files).1)
    }

    /// What a valid plugin breaks once `file` has this `text`.
    fn violations_with(file: &str, text: &str) -> String {
        let (folder, modules) = tree(&[
            ("lib.rs", "mod agent; mod world; mod draw; mod plugin; pub use agent::Agent;"),
            ("plugin.rs", "use crate::{Agent, draw::Boid};"),
            ("agent/mod.rs", "pub struct Agent; #[macro_export] macro_rules! check { () => {} }"),
            ("world/mod.rs", "mod wall; pub(crate) use wall::*; use crate::{agent::Agent, check};"),
            ("world/wall.rs", "use super::*; /** [`crate::Agent`] */ fn f() { crate::check!() }"),
            ("draw/mod.rs", "pub struct Boid(crate::world::Wall);"),
            (file, text),
        ]);
        order::violations(folder.path(), &modules).unwrap().join("\n")
    }

    #[test]
    fn each_rule_of_the_plugins_layout_can_fail() {
        assert_eq!(violations_with("prelude.rs", ""), "");
        let wall = "world/wall.rs";
        for (file, text, expected) in [
            (wall, "use crate::{draw::Boid};", "wall.rs: `crate::draw::Boid`: world may import only"),
            (wall, "pub use super::super::draw::*;", "`crate::draw::*`: world may import only"),
            (wall, "fn f() { vec![crate::draw::Boid]; }", "`crate::draw::Boid`: world may import only"),
            (wall, "struct Wall(crate::Agent);", "wall.rs: `crate::Agent`: import by the folder's"),
            (wall, "use crate::prelude::*;", "`crate::prelude::*`: import by the folder's"),
            ("agent/mod.rs", "use super::*;", "`crate::*`: import by the folder's"),
            ("view.rs", "", "view.rs: the only loose files"),
            ("misc/mod.rs", "", "misc: the only folders"),
        ] {
            let found = violations_with(file, text);
            assert!(found.contains(expected), "{text}: {found}");
        }
    }

    #[test]
    fn a_cycle_is_seen_through_re_exports_and_inline_paths() {
        let root = ("lib.rs", "mod a; mod b; pub use a::A; pub use b::*;");
        let a = ("a.rs", "use crate::B; pub struct A(B);");
        assert!(cycles_in(&[root, a, ("b.rs", "pub struct B;")]).is_empty());
        let found = cycles_in(&[root, a, ("b.rs", "pub struct B; fn f(_: crate::A) {}")]);
        assert_eq!(found, [["a uses B of b", "b uses A of a"]]);
        assert_eq!(cycles_in(&[root, a, ("b.rs", "#[require(crate::A)] pub struct B;")]), found);
    }

    #[test]
    fn folders_count_as_wholes() {
        let found = cycles_in(&[
            ("lib.rs", "mod a; mod b;"),
            ("a/mod.rs", "pub mod x; pub mod y;"),
            ("a/x.rs", "use crate::b::B;"),
            ("a/y.rs", "pub struct Y;"),
            ("b.rs", "use crate::a::y; pub struct B(y::Y);"),
        ]);
        assert_eq!(found, [["a::x uses B of b", "b uses Y of a::y"]]);
    }

    #[test]
    fn a_file_may_not_use_the_parent_that_uses_it() {
        let found = cycles_in(&[
            ("lib.rs", "mod a; struct Root; fn f() { a::g() }"),
            ("a.rs", "use super::Root; pub fn g() {}"),
        ]);
        assert_eq!(found, [["the root uses g of a", "a uses Root of the root"]]);
    }
}
