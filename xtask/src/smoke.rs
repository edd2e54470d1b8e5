//! Proof, from pixels alone, that the demo draws a moving flock.

use anyhow::{Result, ensure};

use crate::{demo::Demo, mask::Mask, picture::Picture};

const BOIDS: usize = 300;

/// Pictures the flock at two moments, and compares them.
pub fn run() -> Result<()> {
    let demo = Demo::build()?;
    let (early, late) = (flock_after(&demo, "2")?, flock_after(&demo, "3")?);

    // Some boids touch, and some are just out of view.
    let shapes = [early.shapes().len(), late.shapes().len()];
    for found in shapes {
        ensure!((BOIDS * 2 / 3..=BOIDS * 11 / 10).contains(&found), "{BOIDS} boids drew {found} shapes");
    }

    // Without this, two different starts would pass for motion.
    ensure!(early == flock_after(&demo, "2")?, "one seed and one moment gave two different pictures");

    let vacated = 100.0 * early.fraction_vacated(&late);
    ensure!(vacated > 70.0, "the boids hardly moved: they left {vacated:.0}% of their pixels in a second");

    println!("{BOIDS} boids drew {shapes:?} shapes, and left {vacated:.0}% of their pixels in a second");
    Ok(())
}

fn flock_after(demo: &Demo, seconds: &str) -> Result<Mask> {
    let scratch = tempfile::tempdir()?;
    let path = scratch.path().join("flock.png");
    demo.screenshot(&["flock", "--agents", &BOIDS.to_string(), "--seconds", seconds, "--no-panel"], &path)?;
    Ok(Picture::from_png(&path)?.lit())
}
