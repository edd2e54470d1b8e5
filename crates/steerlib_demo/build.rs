//! Embeds `assets/scenarios`, so that adding a file there adds a scene, and the scenes' pictures.

use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The scene that the demo opens with.
const FIRST: &str = "flock";

fn main() -> Result<()> {
    // Checkouts that share a target directory share this script, so the path is read at run time. Printing
    // it in full makes cargo run the script again in another checkout, however old that one's files are.
    let assets = cargo_path("CARGO_MANIFEST_DIR")?.join("../../assets");
    println!("cargo::rerun-if-changed={}", assets.display());

    let folder = assets.join("scenarios");
    let paths = files_under(&folder, "")?;
    let mut names: Vec<_> = paths
        .iter()
        .filter(|path| !path.contains('/'))
        .filter_map(|path| path.strip_suffix(".ron"))
        .collect();
    names.sort_by_key(|&name| (name != FIRST, name));
    if names.first() != Some(&FIRST) {
        return Err(format!("{} has no {FIRST}.ron", folder.display()).into());
    }

    let (files, thumbnails) = (embed("FILES", &folder)?, embed("THUMBNAILS", &assets.join("thumbnails"))?);
    let code = format!("const NAMES: &[&str] = &{names:?};\n{files}{thumbnails}");
    Ok(fs::write(cargo_path("OUT_DIR")?.join("embedded.rs"), code)?)
}

/// A table of the files in `folder`. They are literals, because `include_bytes!` would tie the output to this checkout.
fn embed(table: &str, folder: &Path) -> Result<String> {
    let mut code = format!("static {table}: &[(&str, &[u8])] = &[\n");
    for path in files_under(folder, "")? {
        let bytes = fs::read(folder.join(&path)).map_err(|error| format!("cannot read {path}: {error}"))?;
        code += &format!("    ({path:?}, b\"{}\"),\n", bytes.escape_ascii());
    }
    Ok(code + "];\n")
}

fn cargo_path(variable: &str) -> Result<PathBuf> {
    Ok(env::var_os(variable).ok_or_else(|| format!("{variable} is not set"))?.into())
}

/// The path of every file in the tree, after `prefix`. Hidden files, such as an editor's, are left out.
fn files_under(folder: &Path, prefix: &str) -> Result<Vec<String>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("cannot list {}: {error}", folder.display()))? {
        let entry = entry?;
        let name = entry.file_name().into_string().map_err(|name| format!("{name:?} is not Unicode"))?;
        if name.starts_with('.') {
            continue;
        }
        if entry.path().is_dir() {
            paths.extend(files_under(&entry.path(), &format!("{prefix}{name}/"))?);
        } else {
            paths.push(format!("{prefix}{name}"));
        }
    }
    paths.sort();
    Ok(paths)
}
