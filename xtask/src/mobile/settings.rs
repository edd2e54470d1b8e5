//! The shell's settings, read strictly: cargo-mobile2 ignores misspelt keys, and all of Apple's except on a Mac.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use toml::{Table, Value};

use super::files;

/// The oldest Android that Bevy runs on.
const OLDEST_ANDROID: i64 = 26;
/// The oldest iOS that current Xcode builds for.
const OLDEST_IOS: u32 = 15;

const LOG_FILTERS: &str = "android.logcat-filter-specs";

/// The keys that cargo-mobile2 reads in each table, by type. `lib-name`, `asset-dir` and `project-dir`
/// are left out, because the patches rely on their defaults, and `asset-packs` because an APK cannot hold them.
const KEYS: &[(&str, &str, &str)] = &[
    ("app", "string", "name stylized-name identifier template-pack"),
    ("android", "integer", "min-sdk-version"),
    ("android", "array", "logcat-filter-specs"),
    (
        "apple",
        "string",
        "development-team bundle-version bundle-version-short ios-version export-options-plist-path",
    ),
    ("apple", "boolean", "use-legacy-build-system"),
    ("cargo-apple.ios", "boolean", "no-default-features"),
    (
        "cargo-apple.ios",
        "array",
        "cargo-args features libraries frameworks valid-archs vendor-frameworks vendor-sdks asset-catalogs \
         additional-targets pre-build-scripts post-compile-scripts post-build-scripts command-line-arguments",
    ),
    ("cargo-android", "boolean", "no-default-features vulkan-validation"),
    ("cargo-android", "string", "app-activity-name"),
    ("cargo-android", "table", "env-vars"),
    (
        "cargo-android",
        "array",
        "cargo-args features app-sources app-plugins project-dependencies app-dependencies \
         app-dependencies-platform app-permissions",
    ),
];

/// What `mobile.toml` and the shell's `Cargo.toml` say about the app.
#[derive(Debug)]
pub struct Settings {
    /// The package's name.
    pub name: String,
    /// The name under the icon.
    pub title: String,
    /// The bundle identifier, which is the application ID too.
    pub identifier: String,
    /// The lowest Android API level.
    pub min_sdk: i64,
    /// The team that signs builds for Apple devices.
    pub team: Option<String>,
    /// The frameworks linked beyond the template's.
    pub frameworks: Vec<String>,
    /// The asset catalogues, relative to the shell.
    pub catalogues: Vec<String>,
    /// Other files for Xcode to build, relative to the shell.
    pub sources: Vec<String>,
    /// What to show of Android's log besides the app's own output.
    pub log_filters: Vec<String>,
}

impl Settings {
    /// Reads and validates the settings of the crate in `shell`.
    pub fn read(shell: &Path) -> Result<Self> {
        Self::parse(&files::read(&shell.join("mobile.toml"))?, &files::read(&shell.join("Cargo.toml"))?)
            .with_context(|| format!("the settings in {} are wrong", shell.display()))
    }

    /// The library's name, without prefix or extension.
    pub fn library(&self) -> String {
        self.name.replace('-', "_")
    }

    /// The path of the file called `name` among those for Xcode to build.
    pub fn source(&self, name: &str) -> Result<&str> {
        let source = self.sources.iter().find(|source| Path::new(source).ends_with(name));
        Ok(source.with_context(|| format!("{name} is not among the `additional-targets` in Cargo.toml"))?)
    }

    fn parse(mobile: &str, manifest: &str) -> Result<Self> {
        let mobile = Value::Table(mobile.parse::<Table>().context("mobile.toml")?);
        let manifest = Value::Table(manifest.parse::<Table>().context("Cargo.toml")?);
        let metadata = get(&manifest, "package.metadata")?;
        check_keys("", &mobile)?;
        for tool in ["cargo-apple", "cargo-android"] {
            check_keys(tool, get(metadata, tool)?)?;
        }

        let settings = Self {
            name: text(&mobile, "app.name")?.into(),
            title: text(&mobile, "app.stylized-name")?.into(),
            identifier: text(&mobile, "app.identifier")?.into(),
            min_sdk: get(&mobile, "android.min-sdk-version")?.as_integer().unwrap_or_default(),
            team: text(&mobile, "apple.development-team").ok().map(String::from),
            frameworks: texts(metadata, "cargo-apple.ios.frameworks")?,
            catalogues: texts(metadata, "cargo-apple.ios.asset-catalogs")?,
            sources: texts(metadata, "cargo-apple.ios.additional-targets")?,
            log_filters: get(&mobile, LOG_FILTERS).map_or(Ok(Vec::new()), |_| texts(&mobile, LOG_FILTERS))?,
        };
        ensure!(settings.name == text(&manifest, "package.name")?, "`app.name` must be the package's name");
        ensure!(text(&mobile, "app.template-pack")? == "bevy", "`app.template-pack` must be \"bevy\"");
        ensure!(
            is_identifier(&settings.identifier),
            "`app.identifier` must be like com.example.game: words of letters and digits, with no `-` or `_`"
        );
        ensure!(
            settings.min_sdk >= OLDEST_ANDROID,
            "`android.min-sdk-version` must be at least {OLDEST_ANDROID}"
        );
        ensure!(
            settings
                .team
                .as_ref()
                .is_none_or(|id| id.len() == 10 && id.chars().all(|c| c.is_ascii_alphanumeric())),
            "`apple.development-team` must be a team ID of ten letters and digits"
        );
        check_apple(&mobile)?;
        let crate_types = texts(&manifest, "lib.crate-type")?;
        for needed in ["staticlib", "cdylib"] {
            ensure!(
                crate_types.iter().any(|kind| kind == needed),
                "`lib.crate-type` must include \"{needed}\""
            );
        }
        Ok(settings)
    }
}

fn check_keys(table: &str, value: &Value) -> Result<()> {
    for (key, value) in value.as_table().with_context(|| format!("`{table}` must be a table"))? {
        let path = if table.is_empty() { key.clone() } else { format!("{table}.{key}") };
        let known =
            KEYS.iter().find(|(owner, _, keys)| *owner == table && keys.split(' ').any(|known| known == key));
        match known {
            Some((_, kind, _)) => ensure!(value.type_str() == *kind, "`{path}` must be of type {kind}"),
            None if KEYS.iter().any(|(owner, ..)| *owner == path) => check_keys(&path, value)?,
            None => bail!("`{path}` is not a supported setting"),
        }
    }
    Ok(())
}

fn check_apple(mobile: &Value) -> Result<()> {
    ensure!(
        get(mobile, "apple.use-legacy-build-system")?.as_bool() == Some(false),
        "`apple.use-legacy-build-system` must be false: Xcode has dropped that system"
    );
    ensure!(
        matches!(numbers(text(mobile, "apple.ios-version")?).as_deref(), Some(&[major, _]) if major >= OLDEST_IOS),
        "`apple.ios-version` must be \"{OLDEST_IOS}.0\" or later, in that form"
    );
    // Three numbers, because the template leaves these unquoted, and YAML would make a float of two.
    for key in ["apple.bundle-version", "apple.bundle-version-short"] {
        if let Ok(version) = text(mobile, key) {
            ensure!(numbers(version).is_some_and(|parts| parts.len() == 3), "`{key}` must be like \"1.2.3\"");
        }
    }
    Ok(())
}

/// Whether both platforms take `identifier`: Apple forbids `_`, and Android `-`.
fn is_identifier(identifier: &str) -> bool {
    let is_word = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic()) && word.chars().all(|c| c.is_ascii_alphanumeric())
    };
    identifier.contains('.') && identifier.split('.').all(is_word)
}

fn numbers(version: &str) -> Option<Vec<u32>> {
    version.split('.').map(|part| part.parse().ok()).collect()
}

fn get<'a>(root: &'a Value, path: &str) -> Result<&'a Value> {
    path.split('.')
        .try_fold(root, |value, key| value.get(key))
        .with_context(|| format!("`{path}` is missing"))
}

fn text<'a>(root: &'a Value, path: &str) -> Result<&'a str> {
    get(root, path)?.as_str().with_context(|| format!("`{path}` must be a string"))
}

fn texts(root: &Value, path: &str) -> Result<Vec<String>> {
    get(root, path)?.clone().try_into().with_context(|| format!("`{path}` must be a list of strings"))
}

#[cfg(test)]
pub mod tests {
    use super::*;

    const MOBILE: &str = r#"
        app = { name = "my-game", stylized-name = "Game", identifier = "com.example.game", template-pack = "bevy" }
        android = { min-sdk-version = 26, logcat-filter-specs = ["*:W"] }
        apple = { ios-version = "15.0", use-legacy-build-system = false, bundle-version = "1.0.0" }
    "#;
    const MANIFEST: &str = r#"
        lib.crate-type = ["staticlib", "cdylib"]
        package.name = "my-game"
        [package.metadata]
        cargo-android.vulkan-validation = false
        cargo-apple.ios = { frameworks = ["Foundation"], asset-catalogs = [], additional-targets = ["ios/Launch.storyboard"] }
    "#;

    /// The settings of a small game.
    pub fn example() -> Settings {
        Settings::parse(MOBILE, MANIFEST).unwrap()
    }

    #[test]
    fn the_library_is_named_as_cargo_names_it() {
        assert_eq!(example().library(), "my_game");
    }

    #[test]
    fn each_mistake_is_named() {
        for (right, wrong, named) in [
            ("ios-version", "ios_version", "`apple.ios_version` is not"),
            ("frameworks", "framework", "`cargo-apple.ios.framework` is not"),
            ("android = {", "andriod = {", "`andriod` is not"),
            ("\"15.0\"", "15.0", "`apple.ios-version` must be of type string"),
            ("15.0", "13.0", "apple.ios-version"),
            ("1.0.0", "1.0", "apple.bundle-version"),
            ("system = false", "system = true", "legacy"),
            ("use-legacy-build-system = false,", "", "legacy"),
            ("apple = {", "apple = { development-team = \"\",", "team ID"),
            ("example.game", "example.my_game", "app.identifier"),
            ("example.game", "example.my-game", "app.identifier"),
            ("{ name = \"my-game\"", "{ name = \"other\"", "app.name"),
            ("\"bevy\"", "\"wry\"", "template-pack"),
            ("26", "24", "min-sdk-version"),
            ("\"staticlib\", ", "", "staticlib"),
            ("[\"Foundation\"]", "[1]", "list of strings"),
        ] {
            let error =
                Settings::parse(&MOBILE.replace(right, wrong), &MANIFEST.replace(right, wrong)).unwrap_err();
            assert!(format!("{error:#}").contains(named), "{wrong}: {error:#}");
        }
    }
}
