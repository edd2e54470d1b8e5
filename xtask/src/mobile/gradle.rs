//! Patching the Android project, and checking the result.

use std::{collections::BTreeSet, path::Path};

use anyhow::{Context, Result, ensure};
use roxmltree::{Document, Node};

use super::patch::{self, Patch};
use super::{files, settings::Settings, tools::Tools};

/// Where the project is generated, within the shell.
pub const FOLDER: &str = "gen/android";
/// The API level that the app is built for.
pub const API: u32 = 36;

const MANIFEST: &str = "app/src/main/AndroidManifest.xml";
const APP_SCRIPT: &str = "app/build.gradle.kts";
const PLUGIN_SCRIPTS: [&str; 2] = ["build.gradle.kts", "buildSrc/build.gradle.kts"];
/// Knows [`API`], and runs on the template's Gradle 8.14.
const PLUGIN: &str = "com.android.tools.build:gradle:8.11.0";
const LARGE_PAGES: &str = "-Clink-arg=-Wl,-z,max-page-size=16384";

/// Android re-creates the activity on any change that is not listed, and winit cannot start twice.
const CONFIG_CHANGES: &str = "colorMode|density|fontScale|fontWeightAdjustment|grammaticalGender|keyboard|\
    keyboardHidden|layoutDirection|locale|mcc|mnc|navigation|orientation|screenLayout|screenSize|\
    smallestScreenSize|touchscreen|uiMode";

/// Patches the freshly generated project, and gives it our icon and theme.
pub fn patch(shell: &Path, tools: &Tools) -> Result<()> {
    let folder = shell.join(FOLDER);
    patch::file(
        &folder.join(MANIFEST),
        &[
            Patch::replace("orientation|screenSize|screenLayout|keyboardHidden", CONFIG_CHANGES),
            // A second activity would be as fatal as a re-created one.
            Patch::after("<activity", r#" android:launchMode="singleTask""#),
            Patch::after("<application", r#" android:appCategory="game""#),
        ],
    )?;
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
        &folder.join("buildSrc/src/main/kotlin/BuildTask.kt"),
        &[Patch::replace(r#"executable("cargo")"#, format!("executable({program})"))],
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
    check_manifest(&files::read(&folder.join(MANIFEST))?, settings).context(MANIFEST)?;
    for (file, line) in [
        (APP_SCRIPT, format!("applicationId = \"{}\"", settings.identifier)),
        (APP_SCRIPT, format!("minSdk = {}", settings.min_sdk)),
        (APP_SCRIPT, format!("compileSdk = {API}")),
        (APP_SCRIPT, format!("targetSdk = {API}")),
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

fn check_manifest(xml: &str, settings: &Settings) -> Result<()> {
    let document = Document::parse(xml)?;
    let activity =
        document.descendants().find(|node| node.has_tag_name("activity")).context("it has no activity")?;
    for (name, value) in [
        ("name", "android.app.NativeActivity"),
        ("exported", "true"),
        ("launchMode", "singleTask"),
        ("configChanges", CONFIG_CHANGES),
    ] {
        ensure!(attribute(activity, name) == Some(value), "the activity's {name} is not {value}");
    }
    let named = |name: &str| activity.descendants().find(|&node| attribute(node, "name") == Some(name));
    ensure!(named("android.intent.category.LAUNCHER").is_some(), "the launcher does not list the activity");
    let library = settings.library();
    let loaded = named("android.app.lib_name").and_then(|node| attribute(node, "value"));
    ensure!(loaded == Some(&library), "the activity does not load lib{library}.so");
    Ok(())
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

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attribute(("http://schemas.android.com/apk/res/android", name))
}

fn kotlin_string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('$', r"\$"))
}

#[cfg(test)]
mod tests {
    use super::{super::settings::tests::example, *};

    #[test]
    fn a_manifest_that_would_not_run_the_game_is_refused() {
        let xml = format!(
            r#"<activity xmlns:a="http://schemas.android.com/apk/res/android" a:name="android.app.NativeActivity"
                a:exported="true" a:launchMode="singleTask" a:configChanges="{CONFIG_CHANGES}">
                <meta-data a:name="android.app.lib_name" a:value="my_game"/>
                <category a:name="android.intent.category.LAUNCHER"/>
            </activity>"#
        );
        check_manifest(&xml, &example()).unwrap();
        for (right, wrong) in
            [("|uiMode", ""), ("my_game", "my-game"), ("LAUNCHER", "HOME"), ("Native", "Game")]
        {
            assert!(check_manifest(&xml.replace(right, wrong), &example()).is_err(), "{right}");
        }
    }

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
