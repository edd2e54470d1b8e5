//! Our keys for the app's `Info.plist`, and the things they name.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use plist::{Dictionary, Value};

use super::{files, settings::Settings};

const OURS: &str = "ios/Info.plist";

/// Adds our keys to the `Info.plist` that XcodeGen wrote, in place of any of the same name.
pub fn merge_into(generated: &Path, shell: &Path) -> Result<()> {
    let mut keys = read(generated)?;
    keys.extend(read(&shell.join(OURS))?);
    plist::to_file_xml(generated, &keys).with_context(|| format!("cannot write {}", generated.display()))
}

/// Checks that the keys will let the app launch, and that the launch screen and icon are valid.
pub fn check(shell: &Path, settings: &Settings) -> Result<()> {
    let code = files::rust_code(shell)?;
    let storyboard = validate(&read(&shell.join(OURS))?, settings, &code).context(OURS)?;
    check_storyboard(&files::read(&shell.join(storyboard))?).with_context(|| storyboard.to_owned())?;
    let icons = settings.catalogues.iter().map(|catalogue| shell.join(catalogue).join("AppIcon.appiconset"));
    check_icon(
        &icons.into_iter().find(|set| set.is_dir()).context("no asset catalogue holds AppIcon.appiconset")?,
    )
}

fn read(path: &Path) -> Result<Dictionary> {
    plist::from_file(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Checks `keys` against the shell's settings and `code`, and returns the launch screen's path.
fn validate<'a>(keys: &Dictionary, settings: &'a Settings, code: &str) -> Result<&'a str> {
    let manifest = get(keys, "UIApplicationSceneManifest", Value::as_dictionary)?;
    ensure!(
        !get(manifest, "UIApplicationSupportsMultipleScenes", Value::as_boolean)?,
        "UIApplicationSupportsMultipleScenes must be false: there is one window"
    );
    let roles = get(manifest, "UISceneConfigurations", Value::as_dictionary)?;
    let scene = get(roles, "UIWindowSceneSessionRoleApplication", |scenes| {
        scenes.as_array()?.first()?.as_dictionary()
    })?;
    get(scene, "UISceneConfigurationName", Value::as_string)?;
    let delegate = get(scene, "UISceneDelegateClassName", Value::as_string)?;
    ensure!(code.contains(&format!("\"{delegate}\"")), "the shell defines no class named {delegate}");

    settings.source(&format!("{}.storyboard", get(keys, "UILaunchStoryboardName", Value::as_string)?))
}

fn get<'a, T>(keys: &'a Dictionary, key: &str, cast: impl FnOnce(&'a Value) -> Option<T>) -> Result<T> {
    keys.get(key).and_then(cast).with_context(|| format!("{key} is missing, or of the wrong type"))
}

fn check_storyboard(xml: &str) -> Result<()> {
    let document = roxmltree::Document::parse(xml)?;
    let root = document.root_element();
    ensure!(root.attribute("launchScreen") == Some("YES"), "it is not marked as a launch screen");
    let first = root.attribute("initialViewController").context("it names no initial view controller")?;
    ensure!(
        root.descendants()
            .any(|node| node.has_tag_name("viewController") && node.attribute("id") == Some(first)),
        "it has no view controller {first}"
    );
    Ok(())
}

/// The App Store wants 1024 pixels square and no transparency. Xcode makes the other sizes from that.
fn check_icon(set: &Path) -> Result<()> {
    let contents: serde_json::Value = serde_json::from_str(&files::read(&set.join("Contents.json"))?)?;
    let path = set.join(contents["images"][0]["filename"].as_str().context("the icon set names no picture")?);
    let file = std::fs::File::open(&path).with_context(|| format!("cannot open {}", path.display()))?;
    let reader = png::Decoder::new(std::io::BufReader::new(file)).read_info()?;
    let info = reader.info();
    let has_alpha = matches!(info.color_type, png::ColorType::Rgba | png::ColorType::GrayscaleAlpha);
    ensure!(
        info.size() == (1024, 1024) && !has_alpha && info.trns.is_none(),
        "{} must be 1024 x 1024 and opaque",
        path.display()
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{super::settings::tests::example, *};

    const KEYS: &str = "<plist><dict>
        <key>UILaunchStoryboardName</key><string>Launch</string>
        <key>UIApplicationSceneManifest</key><dict>
            <key>UIApplicationSupportsMultipleScenes</key><false/>
            <key>UISceneConfigurations</key><dict><key>UIWindowSceneSessionRoleApplication</key><array><dict>
                <key>UISceneConfigurationName</key><string>Main</string>
                <key>UISceneDelegateClassName</key><string>GameDelegate</string>
            </dict></array></dict>
        </dict>
    </dict></plist>";

    fn validated(xml: &str) -> Result<String> {
        validate(&plist::from_bytes(xml.as_bytes())?, &example(), r#"NAME = "GameDelegate";"#)
            .map(String::from)
    }

    #[test]
    fn keys_that_would_stop_the_launch_are_named() {
        assert_eq!(validated(KEYS).unwrap(), "ios/Launch.storyboard");
        for (right, wrong, named) in [
            ("SceneManifest", "Manifest", "UIApplicationSceneManifest"),
            ("<false/>", "<true/>", "must be false"),
            ("<false/>", "<string>NO</string>", "wrong type"),
            ("RoleApplication", "Role", "UIWindowSceneSessionRoleApplication"),
            ("GameDelegate", "Delegate", "no class named Delegate"),
            (">Launch<", ">Splash<", "Splash.storyboard"),
        ] {
            let error = validated(&KEYS.replace(right, wrong)).unwrap_err();
            assert!(error.to_string().contains(named), "{wrong}: {error}");
        }
    }

    #[test]
    fn merging_keeps_the_generated_keys_and_prefers_ours() {
        let shell = tempfile::tempdir().unwrap();
        let generated = shell.path().join("Generated.plist");
        let theirs =
            "<key>CFBundleName</key><string>Game</string><key>UILaunchStoryboardName</key><string>X</string>";
        files::write(&generated, format!("<plist><dict>{theirs}</dict></plist>")).unwrap();
        files::write(&shell.path().join(OURS), KEYS).unwrap();
        merge_into(&generated, shell.path()).unwrap();
        let merged = read(&generated).unwrap();
        assert_eq!(merged["CFBundleName"].as_string(), Some("Game"));
        assert_eq!(validate(&merged, &example(), "\"GameDelegate\"").unwrap(), "ios/Launch.storyboard");
    }

    #[test]
    fn a_storyboard_must_be_a_launch_screen_with_its_first_controller() {
        let xml =
            r#"<document launchScreen="YES" initialViewController="a"><viewController id="a"/></document>"#;
        assert!(check_storyboard(xml).is_ok());
        assert!(check_storyboard(&xml.replace("YES", "NO")).is_err());
        assert!(check_storyboard(&xml.replace("id=\"a\"", "id=\"b\"")).is_err());
    }

    #[test]
    fn an_icon_must_be_full_size_and_opaque() {
        let accepts = |side: u32, colour: png::ColorType| {
            let set = tempfile::tempdir().unwrap();
            let mut bytes = Vec::new();
            let mut encoder = png::Encoder::new(&mut bytes, side, side);
            encoder.set_color(colour);
            let pixels = vec![0; (side * side) as usize * colour.samples()];
            encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
            files::write(&set.path().join("a.png"), bytes).unwrap();
            files::write(&set.path().join("Contents.json"), r#"{"images": [{"filename": "a.png"}]}"#)
                .unwrap();
            check_icon(set.path()).is_ok()
        };
        assert!(accepts(1024, png::ColorType::Grayscale));
        assert!(!accepts(512, png::ColorType::Grayscale));
        assert!(!accepts(1024, png::ColorType::GrayscaleAlpha));
    }
}
