//! Checks that imports run one way: no module of a crate depends on itself through another.
//!
//! The rule holds between files, and between folders taken as wholes. A name counts as coming from the file that
//! defines it, whatever re-exports it on the way, and declaring or re-exporting a module is not a use of it.

mod graph;
mod modules;

use std::{fs, path::PathBuf};

use anyhow::{Result, ensure};

use graph::Graph;
use modules::{Modules, Name};

/// Checks every library and program of the project.
pub fn run() -> Result<()> {
    let mut folders = vec![PathBuf::from("mobile"), PathBuf::from("xtask")];
    for entry in fs::read_dir("crates")? {
        folders.push(entry?.path());
    }
    let roots = folders.iter().flat_map(|folder| ["src/lib.rs", "src/main.rs"].map(|root| folder.join(root)));
    let (mut found, mut files) = (0, 0);
    for root in roots.filter(|root| root.exists()) {
        let modules = Modules::read(&root)?;
        files += modules.count();
        for cycle in cycles(&modules) {
            found += 1;
            eprintln!("{}:\n  {}", root.display(), cycle.join("\n  "));
        }
    }
    ensure!(found == 0, "the imports have {found} cycles");
    println!("the imports of {files} files have no cycle");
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

    fn cycles_in(files: &[(&str, &str)]) -> Vec<Vec<String>> {
        let folder = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = folder.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        cycles(&Modules::read(&folder.path().join("lib.rs")).unwrap())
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
