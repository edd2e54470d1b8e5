//! Finding Android's SDK and NDK.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;

use super::{files, host::Host};

/// An Android SDK with an NDK.
#[derive(Hash)]
pub struct Sdk {
    /// The SDK's folder.
    pub home: PathBuf,
    ndk: PathBuf,
}

impl Sdk {
    /// The installed SDK and NDK, if both are there.
    pub fn find(host: &Host) -> Option<Self> {
        Some(Self { home: home(host)?, ndk: ndk(host)? })
    }

    /// Just enough empty files in `folder` for cargo-mobile2 to generate a project, though not to build it.
    pub fn mock(folder: &Path, api: i64) -> Result<Self> {
        let ndk = folder.join("ndk");
        files::write(&ndk.join("source.properties"), "Pkg.Revision = 28.0.1\n")?;
        let host = if cfg!(target_os = "macos") { "darwin" } else { env::consts::OS };
        for triple in [
            "aarch64-linux-android",
            "armv7a-linux-androideabi",
            "i686-linux-android",
            "x86_64-linux-android",
        ] {
            files::write(
                &ndk.join(format!("toolchains/llvm/prebuilt/{host}-x86_64/bin/{triple}{api}-clang")),
                "",
            )?;
        }
        Ok(Self { home: folder.into(), ndk })
    }

    /// Tells cargo-mobile2 and Gradle where they are.
    pub fn set_env(&self, command: &mut Command) {
        command.env("ANDROID_HOME", &self.home).env("NDK_HOME", &self.ndk).env_remove("ANDROID_SDK_ROOT");
    }
}

/// The SDK that the environment names, or else the one that Android Studio installs.
pub fn home(host: &Host) -> Option<PathBuf> {
    let studio = if host.is_mac { "Library/Android/sdk" } else { "Android/Sdk" };
    named_by(host, ["ANDROID_HOME", "ANDROID_SDK_ROOT"])
        .or_else(|| Some(named_by(host, ["HOME", "USERPROFILE"])?.join(studio)))
        .filter(|folder| folder.is_dir())
}

/// The NDK that the environment names, or else the SDK's newest.
pub fn ndk(host: &Host) -> Option<PathBuf> {
    named_by(host, ["NDK_HOME", "ANDROID_NDK_HOME"])
        .or_else(|| newest(&home(host)?.join("ndk")))
        .filter(|folder| folder.join("source.properties").is_file())
}

fn named_by(host: &Host, variables: [&str; 2]) -> Option<PathBuf> {
    variables
        .into_iter()
        .filter_map(|name| host.var(name))
        .find_map(|folder| std::path::absolute(folder).ok())
}

fn newest(folder: &Path) -> Option<PathBuf> {
    let versions = fs::read_dir(folder).ok()?.flatten().filter_map(|entry| {
        let version: Option<Vec<u32>> =
            entry.file_name().to_str()?.split('.').map(|part| part.parse().ok()).collect();
        Some((version?, entry.path()))
    });
    versions.max().map(|(_, path)| path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_newest_ndk_is_chosen_by_number() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["9.0.1", "28.2.13", "28.10.1", "notes"] {
            fs::create_dir(folder.path().join(name)).unwrap();
        }
        assert_eq!(newest(folder.path()), Some(folder.path().join("28.10.1")));
    }
}
