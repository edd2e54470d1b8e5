//! What a launch asks of the app, and what the app must log in reply.

use std::fmt;

use anyhow::{Context, Result};
use clap::Args;

use super::{app_log::AppLog, host::Host};

/// Asks for a measurement: an environment variable on iOS, and a boolean extra of the intent on Android.
pub const MEASURE: &str = "STEERLIB_MEASURE";

const DREW: &str = "SteerLib drew";
const FRAME_RATE: &str = "SteerLib measured: 500 boids at";
const CROWD: &str = "SteerLib measured: largest crowd";

/// The stress scene takes minutes to settle.
const CROWD_PATIENCE: u32 = 4;

/// How to build and run, on either platform.
#[derive(Args, Clone, Copy)]
pub struct Options {
    /// Optimise fully
    #[arg(long)]
    pub release: bool,
    /// Print the frame rate of 500 boids and the stress scene's largest crowd, which takes a few minutes
    #[arg(long)]
    pub measure: bool,
}

impl Options {
    /// What both Xcode and Gradle call the build.
    pub fn configuration(self) -> &'static str {
        if self.release { "release" } else { "debug" }
    }

    /// Waits until the app has drawn, then for its measurement if one was asked for.
    pub fn confirm(self, host: &Host, log: &mut AppLog) -> Result<Outcome> {
        log.wait_for(DREW, host.patience).context("no frame was drawn")?;
        if !self.measure {
            return Ok(Outcome::Drawing);
        }
        let rate = log.wait_for(FRAME_RATE, host.patience).context("500 boids were not measured")?;
        let frame_rate = (rate.split(' ').next().and_then(|number| number.parse().ok()))
            .filter(|&frames: &f32| frames > 0.0 && frames.is_finite())
            .with_context(|| format!("no frame of the 500 boids was drawn: the app logged `{rate}`"))?;
        let crowd = log
            .wait_for(CROWD, host.patience * CROWD_PATIENCE)
            .with_context(|| format!("500 boids ran at {rate}, but the stress scene did not finish"))?;
        let crowd = crowd.parse().with_context(|| format!("the app logged a crowd of `{crowd}`"))?;
        Ok(Outcome::Measured { frame_rate, crowd })
    }
}

/// What the app has been seen to do.
#[derive(Debug, PartialEq)]
pub enum Outcome {
    /// It has drawn its first frames.
    Drawing,
    /// It has measured the frames a second of 500 boids, and the stress scene's largest crowd.
    Measured { frame_rate: f32, crowd: u32 },
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Drawing => write!(f, "the app is running, and has drawn its first frames"),
            Self::Measured { frame_rate, crowd } => write!(
                f,
                "500 boids at {frame_rate:.1} frames a second (the thesis: 50); largest crowd {crowd}"
            ),
        }
    }
}
