//! The demo on phones, through cargo-mobile2.

mod android;
mod archive;
mod check;
mod doctor;
mod files;
mod gradle;
mod info_plist;
mod ios;
mod patch;
mod projects;
mod sdk;
mod settings;
mod simulator;
mod tools;
mod xcode;

use anyhow::Result;
use clap::Subcommand;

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
        /// Optimise fully
        #[arg(long)]
        release: bool,
    },
    /// Build, install and launch on a connected Android device or a running emulator
    Android {
        /// Optimise fully
        #[arg(long)]
        release: bool,
    },
    /// Say what is missing, and how to get it
    Doctor,
    /// Prove all that can be proved with no SDK
    Check {
        /// The checks to run [default: all of them]
        stages: Vec<check::Stage>,
    },
}

impl Mobile {
    /// Does it.
    pub fn run(self) -> Result<()> {
        match self {
            Self::Init => projects::init(),
            Self::Ios { device: true, release, .. } => ios::on_device(release),
            Self::Ios { simulator, release, .. } => ios::in_simulator(simulator.as_deref(), release),
            Self::Android { release } => android::run(release),
            Self::Doctor => doctor::run(),
            Self::Check { stages } => check::run(&stages),
        }
    }
}
