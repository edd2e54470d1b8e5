//! Patching the Xcode project.

use std::{ffi::OsStr, path::Path};

use anyhow::Result;

use super::patch::{self, Patch};
use super::{files, host::Host, info_plist, settings::Settings, tools::Tools};
use crate::process;

/// Where the project is generated, within the shell.
pub const FOLDER: &str = "gen/apple";

/// What picks the compiler. cargo-apple clears Xcode's environment, and Xcode opened from the Dock never had ours.
pub const TOOLCHAIN: [&str; 3] = ["CARGO_HOME", "RUSTUP_HOME", "RUSTUP_TOOLCHAIN"];

/// Starts the next line of the script that builds the Rust.
const NEXT_LINE: &str = "\n          ";
const SIMULATOR_LIBRARIES: &str = "$(PROJECT_DIR)/Sources/aarch64-apple-ios-sim/$(CONFIGURATION)";
const DEVICE_LIBRARIES: &str = "$(PROJECT_DIR)/Sources/aarch64-apple-ios/$(CONFIGURATION)";

/// Patches the freshly generated project.
pub fn patch(host: &Host, shell: &Path, settings: &Settings, tools: &Tools) -> Result<()> {
    let folder = shell.join(FOLDER);
    let spec = folder.join("project.yml");
    patch::file(&spec, &patches(host, &tools.program("cargo-apple")))?;
    process::run(host.command("xcodegen").args(["generate", "--no-env", "--spec"]).arg(&spec))?;
    info_plist::merge_into(&folder.join(format!("{}_iOS/Info.plist", settings.name)), shell)
}

/// The template of `project.yml` with the patches applied, which is as near as any system but macOS can get.
pub fn patched_template(host: &Host, tools: &Tools) -> Result<String> {
    patch::apply(&files::read(&tools.xcode_template())?, &patches(host, &tools.program("cargo-apple")))
}

fn patches(host: &Host, cargo_apple: &Path) -> [Patch; 5] {
    let exports =
        TOOLCHAIN.iter().filter_map(|name| Some(format!("export {name}={}", quoted(host.var(name)?))));
    // Our cargo-apple is not on Xcode's path, and it looks for the library in the shell's own `target`.
    let start =
        [r#"export CARGO_TARGET_DIR="${SRCROOT:?}/../../target""#.into(), quoted(cargo_apple.as_os_str())];
    [
        Patch::replace(
            "CARGO_APPLE=`which cargo-apple`\n          ${CARGO_APPLE}",
            exports.chain(start).collect::<Vec<_>>().join(NEXT_LINE),
        ),
        // The template searches cargo's folder, where the linker prefers the dylib. Only the archive is copied here.
        Patch::after(
            "LIBRARY_SEARCH_PATHS[sdk=iphonesimulator*]: $(inherited)",
            &format!(" \"{SIMULATOR_LIBRARIES}\""),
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

fn quoted(word: &OsStr) -> String {
    format!("'{}'", word.to_string_lossy().replace('\'', r"'\''"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SPEC: &str = "ALWAYS_EMBED_SWIFT_STANDARD_LIBRARIES: true\n\
        $(PROJECT_DIR)/Sources/aarch64-apple-ios/$(CONFIGURATION)\n\
        LIBRARY_SEARCH_PATHS[sdk=iphonesimulator*]: $(inherited) \"target\"\n\
        script:CARGO_APPLE=`which cargo-apple`\n          ${CARGO_APPLE} ${GCC_PREPROCESSOR_DEFINITIONS:?}";

    #[test]
    fn the_archive_is_found_first_and_a_second_patching_changes_nothing() {
        let patches = patches(&Host::current(), Path::new("/bin/cargo-apple"));
        let once = patch::apply(SPEC, &patches).unwrap();
        assert!(once.contains(r#"Sources/aarch64-apple-ios-sim/$(CONFIGURATION)" "target""#), "{once}");
        assert_eq!(patch::apply(&once, &patches).unwrap(), once);
    }

    #[cfg(unix)]
    #[test]
    fn the_script_restores_the_toolchain_in_an_empty_environment() {
        let variables = [("CARGO_HOME", "/it's here"), ("RUSTUP_TOOLCHAIN", "1.95")];
        let host = Host {
            variables: variables.map(|(name, value)| (name.into(), value.into())).into(),
            ..Host::current()
        };
        let spec = patch::apply(SPEC, &patches(&host, Path::new("/usr/bin/env"))).unwrap();
        let mut shell = std::process::Command::new("/bin/sh");
        shell.env_clear().env("SRCROOT", "/gen/apple").args(["-c", spec.split_once("script:").unwrap().1]);
        let seen = process::read(&mut shell).unwrap();
        for line in
            ["CARGO_HOME=/it's here", "RUSTUP_TOOLCHAIN=1.95", "CARGO_TARGET_DIR=/gen/apple/../../target"]
        {
            assert!(seen.lines().any(|seen| seen == line), "{line} is not in {seen}");
        }
        assert!(!seen.contains("RUSTUP_HOME"), "{seen}");
    }
}
