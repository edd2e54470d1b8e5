//! Patching the Android project, and checking the result.

use std::{collections::BTreeSet, path::Path};

use anyhow::{Context, Result, ensure};
use roxmltree::Document;

use super::patch::{self, Patch};
use super::{android_manifest, files, settings::Settings, tools::Tools};

/// Where the project is generated, within the shell.
pub const FOLDER: &str = "gen/android";
/// The API level that the app is built for.
pub const API: u32 = 36;

const MANIFEST: &str = "app/src/main/AndroidManifest.xml";
const APP_SCRIPT: &str = "app/build.gradle.kts";
const RUST_TASK: &str = "buildSrc/src/main/kotlin/BuildTask.kt";
const PLUGIN_SCRIPTS: [&str; 2] = ["build.gradle.kts", "buildSrc/build.gradle.kts"];
/// Knows [`API`], and runs on the template's Gradle 8.14.
const PLUGIN: &str = "com.android.tools.build:gradle:8.11.0";
const LARGE_PAGES: &str = "-Clink-arg=-Wl,-z,max-page-size=16384";

/// cargo-android looks for the library in the shell's own `target`, whatever cargo's `build.target-dir` says.
const TARGET_DIR: &str = r#"environment("CARGO_TARGET_DIR", "target")"#;

/// Patches the freshly generated project, and gives it our icon and theme.
pub fn patch(shell: &Path, tools: &Tools) -> Result<()> {
    let folder = shell.join(FOLDER);
    patch::file(&folder.join(MANIFEST), &android_manifest::patches())?;
    patch::file(
        &folder.join(APP_SCRIPT),
        &[
            Patch::replace("compileSdk = 34", format!("compileSdk = {API}")),
            Patch::replace("targetSdk = 34", format!("targetSdk = {API}")),
            // No device installs an unsigned build.
            Patch::after(
                r#"getByName("release") {"#,
                "\n            signingConfig = signingConfigs.getByName(\"debug\")",
            ),
        ],
    )?;
    for script in PLUGIN_SCRIPTS {
        patch::file(&folder.join(script), &[Patch::replace("com.android.tools.build:gradle:8.0.0", PLUGIN)])?;
    }
    // Our cargo-android is not on Gradle's path.
    let program = kotlin_string(&tools.program("cargo-android").to_string_lossy());
    patch::file(
        &folder.join(RUST_TASK),
        &[Patch::replace(
            r#"executable("cargo")"#,
            format!("executable({program})\n            {TARGET_DIR}"),
        )],
    )?;
    // NDKs before r28 align to 4 KB, which devices with 16 KB pages cannot load.
    patch::file(
        &shell.join(".cargo/config.toml"),
        &[Patch::after(r#""-Clink-arg=-landroid""#, &format!(", \"{LARGE_PAGES}\""))],
    )?;
    files::copy("res", &shell.join("android"), &folder.join("app/src/main"))
}

/// Checks that the patched project describes the app in `settings`.
pub fn check(shell: &Path, settings: &Settings) -> Result<()> {
    let folder = shell.join(FOLDER);
    android_manifest::check(&files::read(&folder.join(MANIFEST))?, settings).context(MANIFEST)?;
    for (file, line) in [
        (APP_SCRIPT, format!("applicationId = \"{}\"", settings.identifier)),
        (APP_SCRIPT, format!("minSdk = {}", settings.min_sdk)),
        (APP_SCRIPT, format!("compileSdk = {API}")),
        (APP_SCRIPT, format!("targetSdk = {API}")),
        (RUST_TASK, TARGET_DIR.into()),
        (PLUGIN_SCRIPTS[0], PLUGIN.into()),
        (PLUGIN_SCRIPTS[1], PLUGIN.into()),
        ("gradle/wrapper/gradle-wrapper.properties", "gradle-8.14".into()),
    ] {
        ensure!(files::read(&folder.join(file))?.contains(&line), "{file} lacks `{line}`");
    }
    let config: toml::Table = files::read(&shell.join(".cargo/config.toml"))?.parse()?;
    let flags =
        config.get("target").and_then(|all| all.get("aarch64-linux-android")?.get("rustflags")?.as_array());
    ensure!(
        flags.is_some_and(|flags| flags.contains(&LARGE_PAGES.into())),
        "the library is not aligned to 16 KB"
    );
    check_resources(&folder.join("app/src/main"))
}

/// Checks that every XML file is well formed, and that each `@kind/name` in them is defined.
fn check_resources(main: &Path) -> Result<()> {
    let (mut defined, mut used) = (BTreeSet::new(), BTreeSet::new());
    for file in files::under(&main.join("res"))?.into_iter().chain([main.join("AndroidManifest.xml")]) {
        let folder = file.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
        let kind = folder.split('-').next().unwrap_or_default();
        defined.insert(format!("@{kind}/{}", file.file_stem().unwrap_or_default().display()));
        if file.extension().is_none_or(|extension| extension != "xml") {
            continue;
        }
        let xml = files::read(&file)?;
        for node in Document::parse(&xml).with_context(|| file.display().to_string())?.descendants() {
            defined.extend(node.attribute("name").map(|name| format!("@{}/{name}", node.tag_name().name())));
            let values = node.attributes().map(|attribute| attribute.value()).chain(node.text());
            used.extend(
                values.filter(|value| value.starts_with('@') && !value.contains(':')).map(String::from),
            );
        }
    }
    used.retain(|resource| resource != "@null" && !defined.contains(resource));
    ensure!(used.is_empty(), "these Android resources are not defined: {}", Vec::from_iter(used).join(", "));
    Ok(())
}

fn kotlin_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('$', r"\$"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_undefined_resource_is_named() {
        let main = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| files::write(&main.path().join(name), text).unwrap();
        write("AndroidManifest.xml", r#"<application icon="@mipmap/icon" tint="@color/sky"/>"#);
        write("res/mipmap-hdpi/icon.webp", "");
        assert!(check_resources(main.path()).unwrap_err().to_string().ends_with(": @color/sky"));
        write("res/values/colors.xml", r#"<resources><color name="sky">#000</color></resources>"#);
        check_resources(main.path()).unwrap();
    }

    #[test]
    fn kotlin_does_not_interpolate_a_path() {
        assert_eq!(kotlin_string(r#"C:\$a"b"#), r#""C:\\\$a\"b""#);
    }
}
