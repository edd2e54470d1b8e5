//! The SteerLib demo as a phone app: the entry points, and what a phone needs that Bevy does not provide.

#![cfg(any(target_os = "ios", target_os = "android"))]

#[cfg(target_os = "android")]
#[expect(unsafe_code, reason = "the boundary with Java")]
mod android;
#[cfg(target_os = "ios")]
#[expect(unsafe_code, reason = "the boundary with UIKit")]
mod ios;
mod launch;
mod pacing;
