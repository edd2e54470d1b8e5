//! The launch commands and the doctor, run against scripts that answer as Apple's and Google's tools do.

mod android;
mod doctor;
mod iphone;
mod simulator;
mod stand_ins;
