//! Patching the Android manifest, and checking the result.

use anyhow::{Context, Result, ensure};
use roxmltree::{Document, Node};

use super::{patch::Patch, settings::Settings};

/// The class of the app's one activity.
pub const ACTIVITY: &str = "android.app.NativeActivity";
/// The shell's function that Android calls in place of android-activity's.
pub const ENTRY_POINT: &str = "create_activity";

/// Bevy is built with no other backend for Android.
const VULKAN: &str = "android.hardware.vulkan.version";

/// Android re-creates the activity on any change that is not listed, and winit cannot start twice.
/// `assetsPaths` changes with the wallpaper.
const CONFIG_CHANGES: &str = "assetsPaths|colorMode|density|fontScale|fontWeightAdjustment|grammaticalGender|\
    keyboard|keyboardHidden|layoutDirection|locale|mcc|mnc|navigation|orientation|screenLayout|screenSize|\
    smallestScreenSize|touchscreen|uiMode";

/// What the template's manifest lacks.
pub fn patches() -> [Patch; 4] {
    // The number is Vulkan 1.0.3, the oldest that Android has.
    let vulkan = format!(
        r#"<uses-feature android:name="{VULKAN}" android:version="0x400003" android:required="true" />"#
    );
    [
        Patch::replace("orientation|screenSize|screenLayout|keyboardHidden", CONFIG_CHANGES),
        // A second activity would be as fatal as a re-created one. Android 16 sends Back as a key only if asked.
        Patch::after(
            "<activity",
            r#" android:launchMode="singleTask" android:enableOnBackInvokedCallback="false""#,
        ),
        Patch::replace("<application", format!("{vulkan}\n    <application android:appCategory=\"game\"")),
        Patch::replace("ANativeActivity_onCreate", ENTRY_POINT),
    ]
}

/// Checks that the manifest runs the app in `settings`.
pub fn check(xml: &str, settings: &Settings) -> Result<()> {
    let document = Document::parse(xml)?;
    let activity =
        document.descendants().find(|node| node.has_tag_name("activity")).context("it has no activity")?;
    for (name, value) in [
        ("name", ACTIVITY),
        ("exported", "true"),
        ("launchMode", "singleTask"),
        ("enableOnBackInvokedCallback", "false"),
        ("configChanges", CONFIG_CHANGES),
    ] {
        ensure!(attribute(activity, name) == Some(value), "the activity's {name} is not {value}");
    }
    let launcher = child(activity, "intent-filter", None);
    ensure!(
        launcher
            .and_then(|filter| child(filter, "category", Some("android.intent.category.LAUNCHER")))
            .is_some(),
        "the launcher does not list the activity"
    );
    for (name, value) in
        [("android.app.lib_name", settings.library().as_str()), ("android.app.func_name", ENTRY_POINT)]
    {
        let given = child(activity, "meta-data", Some(name)).and_then(|node| attribute(node, "value"));
        ensure!(given == Some(value), "the activity's {name} is not {value}");
    }
    let vulkan = child(document.root_element(), "uses-feature", Some(VULKAN));
    ensure!(
        vulkan.and_then(|node| attribute(node, "required")) == Some("true"),
        "it does not require Vulkan"
    );
    Ok(())
}

fn child<'a, 'x>(parent: Node<'a, 'x>, tag: &str, name: Option<&str>) -> Option<Node<'a, 'x>> {
    parent.children().find(|&node| node.has_tag_name(tag) && attribute(node, "name") == name)
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attribute(("http://schemas.android.com/apk/res/android", name))
}

#[cfg(test)]
mod tests {
    use super::super::{patch, settings::tests::example};
    use super::*;

    const GENERATED: &str = r#"<manifest xmlns:android="http://schemas.android.com/apk/res/android"><application>
        <activity android:name="android.app.NativeActivity" android:exported="true"
            android:configChanges="orientation|screenSize|screenLayout|keyboardHidden">
            <meta-data android:name="android.app.lib_name" android:value="my_game"/>
            <meta-data android:name="android.app.func_name" android:value="ANativeActivity_onCreate"/>
            <intent-filter><category android:name="android.intent.category.LAUNCHER"/></intent-filter>
        </activity>
    </application></manifest>"#;

    #[test]
    fn a_manifest_that_would_not_run_the_game_is_refused() {
        let xml = patch::apply(GENERATED, &patches()).unwrap();
        check(&xml, &example()).unwrap();
        for (right, wrong, named) in [
            ("assetsPaths|", "", "configChanges"),
            ("my_game", "my-game", "lib_name"),
            ("LAUNCHER", "HOME", "launcher"),
            ("NativeActivity", "GameActivity", "name"),
            ("create_activity", "ANativeActivity_onCreate", "func_name"),
            ("Callback=\"false", "Callback=\"true", "BackInvoked"),
            ("required=\"true", "required=\"false", "Vulkan"),
        ] {
            let error = check(&xml.replace(right, wrong), &example()).unwrap_err();
            assert!(error.to_string().contains(named), "{right}: {error}");
        }
    }
}
