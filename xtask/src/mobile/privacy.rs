//! The privacy manifest, without which the App Store refuses an upload.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use plist::Value;

use super::settings::Settings;

const FILE: &str = "PrivacyInfo.xcprivacy";

/// Apple's categories for `stat`, which Rust's standard library calls, and `mach_absolute_time`, which wgpu does.
const CATEGORIES: [&str; 2] =
    ["NSPrivacyAccessedAPICategoryFileTimestamp", "NSPrivacyAccessedAPICategorySystemBootTime"];

/// Checks that the Xcode project has a manifest with a reason for each category.
pub fn check(shell: &Path, settings: &Settings) -> Result<()> {
    let path = shell.join(settings.source(FILE)?);
    let manifest = Value::from_file(&path).with_context(|| format!("cannot read {}", path.display()))?;
    for category in CATEGORIES {
        ensure!(reason(&manifest, category).is_some(), "{} gives no reason for {category}", path.display());
    }
    Ok(())
}

fn reason<'a>(manifest: &'a Value, category: &str) -> Option<&'a str> {
    let uses = manifest.as_dictionary()?.get("NSPrivacyAccessedAPITypes")?.as_array()?;
    let mut uses = uses.iter().filter_map(Value::as_dictionary);
    let declared =
        uses.find(|keys| keys.get("NSPrivacyAccessedAPIType").and_then(Value::as_string) == Some(category))?;
    declared.get("NSPrivacyAccessedAPITypeReasons")?.as_array()?.first()?.as_string()
}

#[cfg(test)]
mod tests {
    use super::super::{files, settings::tests::example};
    use super::*;

    #[test]
    fn a_missing_file_category_or_reason_is_named() {
        let shell = tempfile::tempdir().unwrap();
        let mut settings = example();
        assert!(check(shell.path(), &settings).unwrap_err().to_string().contains("additional-targets"));

        settings.sources.push(FILE.into());
        let checked = |text: &str| {
            files::write(&shell.path().join(FILE), text).unwrap();
            check(shell.path(), &settings).map_err(|error| error.to_string())
        };
        let ours = include_str!("../../../mobile/ios/PrivacyInfo.xcprivacy");
        assert_eq!(checked(ours), Ok(()));
        assert!(checked(&ours.replace("BootTime", "Time")).unwrap_err().ends_with("SystemBootTime"));
        assert!(
            checked(&ours.replace("<string>C617.1</string>", "")).unwrap_err().ends_with("FileTimestamp")
        );
    }
}
