//! The demo on phones, through cargo-mobile2.

mod adb;
mod android;
mod android_manifest;
mod app_log;
mod archive;
mod check;
mod devicectl;
mod doctor;
mod files;
mod fingerprint;
mod gradle;
mod host;
mod info_plist;
mod ios;
mod launch;
mod patch;
mod privacy;
mod projects;
mod sdk;
mod settings;
mod simulator;
#[cfg(all(test, unix))]
mod tests;
mod tools;
mod xcode;

pub use check::Stage;

use anyhow::Result;
use clap::Subcommand;

use host::Host;
use launch::Options;

/// What to do with the phone app.
#[derive(Subcommand)]
pub enum Mobile {
    /// Generate the Xcode and Gradle projects afresh in mobile/gen
    Init,
    /// Build, install and launch in the iOS simulator or on a device (needs a Mac)
    Ios {
        /// The simulator's name or UDID [default: a running iPhone, or else one with the newest iOS]
        #[arg(long, value_name = "NAME")]
        simulator: Option<String>,
        /// Use a connected iPhone or iPad
        #[arg(long, conflicts_with = "simulator")]
        device: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Build, install and launch on a connected Android device or a running emulator (ANDROID_SERIAL picks one)
    Android {
        #[command(flatten)]
        options: Options,
    },
    /// Say what is missing, and how to get it
    Doctor,
    /// Prove all that can be proved with no SDK
    Check {
        /// The checks to run [default: all of them]
        stages: Vec<Stage>,
    },
}

impl Mobile {
    /// Does it.
    pub fn run(self) -> Result<()> {
        let host = &Host::current();
        match self {
            Self::Init => projects::init(host),
            Self::Ios { device: true, options, .. } => ios::on_device(host, options),
            Self::Ios { simulator, options, .. } => ios::in_simulator(host, simulator.as_deref(), options),
            Self::Android { options } => android::run(host, options),
            Self::Doctor => doctor::run(host),
            Self::Check { stages } => check::run(host, &stages),
        }
    }
}
