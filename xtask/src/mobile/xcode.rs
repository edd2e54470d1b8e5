//! Patching the Xcode project.

use std::{path::Path, process::Command};

use anyhow::Result;

use super::patch::{self, Patch};
use super::{files, info_plist, settings::Settings, tools::Tools};
use crate::process;

/// Where the project is generated, within the shell.
pub const FOLDER: &str = "gen/apple";

const DEVICE_LIBRARIES: &str = "$(PROJECT_DIR)/Sources/aarch64-apple-ios/$(CONFIGURATION)";

/// Patches the freshly generated project.
pub fn patch(shell: &Path, settings: &Settings, tools: &Tools) -> Result<()> {
    let folder = shell.join(FOLDER);
    let spec = folder.join("project.yml");
    patch::file(&spec, &patches(&tools.program("cargo-apple")))?;
    process::run(Command::new("xcodegen").args(["generate", "--no-env", "--spec"]).arg(&spec))?;
    info_plist::merge_into(&folder.join(format!("{}_iOS/Info.plist", settings.name)), shell)
}

/// The template of `project.yml` with the patches applied, which is as near as any system but macOS can get.
pub fn patched_template(tools: &Tools) -> Result<String> {
    patch::apply(&files::read(&tools.xcode_template())?, &patches(&tools.program("cargo-apple")))
}

fn patches(cargo_apple: &Path) -> [Patch; 4] {
    let quoted = cargo_apple.to_string_lossy().replace('\'', r"'\''");
    [
        // Our cargo-apple is not on Xcode's path, and it looks for the library in the shell's own `target`.
        Patch::replace(
            "CARGO_APPLE=`which cargo-apple`\n          ${CARGO_APPLE}",
            format!("export CARGO_TARGET_DIR=\"${{SRCROOT:?}}/../../target\"\n          '{quoted}'"),
        ),
        // Unquoted, a checkout with a space in its path becomes two search paths.
        Patch::replace(DEVICE_LIBRARIES, format!("\"{DEVICE_LIBRARIES}\"")),
        // Only the debug configuration defines this.
        Patch::replace("${GCC_PREPROCESSOR_DEFINITIONS:?}", "${GCC_PREPROCESSOR_DEFINITIONS:-}"),
        // A static library cannot bring its own libraries along, and cargo cannot work in the scripts' sandbox.
        Patch::after(
            "ALWAYS_EMBED_SWIFT_STANDARD_LIBRARIES: true",
            "\n        OTHER_LDFLAGS: $(inherited) -liconv -lobjc\n        ENABLE_USER_SCRIPT_SANDBOXING: false",
        ),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_script_survives_an_awkward_path_and_a_second_patching() {
        let spec = "ALWAYS_EMBED_SWIFT_STANDARD_LIBRARIES: true\n\
            $(PROJECT_DIR)/Sources/aarch64-apple-ios/$(CONFIGURATION)\n\
            CARGO_APPLE=`which cargo-apple`\n          ${CARGO_APPLE} xcode-script ${GCC_PREPROCESSOR_DEFINITIONS:?}";
        let patches = patches(Path::new("/it's here/cargo-apple"));
        let once = patch::apply(spec, &patches).unwrap();
        assert!(once.contains(r"'/it'\''s here/cargo-apple' xcode-script"), "{once}");
        assert_eq!(patch::apply(&once, &patches).unwrap(), once);
    }
}
