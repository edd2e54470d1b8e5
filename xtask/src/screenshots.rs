//! The manual's pictures, taken from the real demo.

use std::{fs, path::Path, process::Command};

use anyhow::{Context, Result};

use crate::{demo::Demo, process};

const FOLDER: &str = "docs/images";

/// Pictures each of `scenes`, or every scene if none is named.
pub fn run(scenes: Vec<String>) -> Result<()> {
    let demo = Demo::build()?;
    let scenes = if scenes.is_empty() { demo.scenes()? } else { scenes };
    let scratch = tempfile::tempdir()?;
    let full_colour = scratch.path().join("full_colour.png");
    fs::create_dir_all(FOLDER).with_context(|| format!("cannot create {FOLDER}"))?;
    for scene in scenes {
        demo.screenshot(&[&scene], &full_colour)?;
        shrink(&full_colour, &Path::new(FOLDER).join(format!("{scene}.png")))?;
    }
    Ok(())
}

/// Reduces a picture to a palette, because every version of it stays in the repository for good.
fn shrink(from: &Path, to: &Path) -> Result<()> {
    process::run(
        Command::new("convert")
            .arg(from)
            .args(["-strip", "+dither", "-colors", "128", "-quality", "90"])
            .arg(format!("PNG8:{}", to.display())),
    )
}
