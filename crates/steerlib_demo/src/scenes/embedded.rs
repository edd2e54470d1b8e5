//! The files of `assets/scenarios` and `assets/thumbnails`, as the build script found them.

use std::io;

use bevy::prelude::*;
use bevy_steerlib::{Scenario, ScenarioError};

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

/// A scenario that is built into the demo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DemoScene(&'static str);

impl DemoScene {
    /// Every scene: the default one, then the rest by name.
    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().copied().map(Self)
    }

    /// The scene of this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|scene| scene.0 == name)
    }

    /// The name of its file, without `.ron`.
    pub fn name(self) -> &'static str {
        self.0
    }

    /// A small PNG picture of it, which `cargo xtask screenshots` makes.
    pub(crate) fn thumbnail(self) -> Option<&'static [u8]> {
        THUMBNAILS
            .iter()
            .find_map(|&(file, bytes)| (file.strip_suffix(".png") == Some(self.0)).then_some(bytes))
    }

    /// Reads it and its side files. `world` supplies the registered types.
    pub fn load(self, world: &World) -> Result<Scenario, ScenarioError> {
        let file = format!("{}.ron", self.0);
        let side_file = |path: &str| find(path).map(Vec::from).ok_or_else(|| io::ErrorKind::NotFound.into());
        Scenario::from_bytes(&file, find(&file).unwrap_or_default(), world, side_file)
    }
}

impl Default for DemoScene {
    fn default() -> Self {
        Self(NAMES[0])
    }
}

/// Follows `.` and `..` as a file system would, so that a scene reads the same here and from the disk.
fn find(path: &str) -> Option<&'static [u8]> {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            name => parts.push(name),
        }
    }
    let path = parts.join("/");
    FILES.iter().find_map(|&(name, bytes)| (name == path).then_some(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_scene_has_a_thumbnail() {
        assert!(
            DemoScene::all().all(|scene| scene.thumbnail().is_some()),
            "run `cargo xtask screenshots SCENE`"
        );
        assert_eq!(THUMBNAILS.len(), NAMES.len());
    }

    #[test]
    fn a_path_may_wander_but_not_leave_the_folder() {
        assert!(find("./maps/../flock.ron").is_some());
        assert!(find("../flock.ron").is_none());
    }
}
