use super::poses::Poses;
use crate::{
    Motion,
    outbox::Outbox,
    validate::{self, Validate},
};
use bevy::prelude::*;

/// Places new agents, takes in teleports, and presumes every agent sound whose motion is.
pub(super) fn take_in(mut poses: Poses, outbox: Res<Outbox>, time: Res<Time>) {
    let dt = time.delta_secs();
    poses.each(|pose| {
        let motion = pose.motion.bypass_change_detection();
        let (place, velocity) = (validate::point("translation", motion.position), motion.validate());
        motion.sound = place.is_ok() && velocity.is_ok();
        let reported = std::mem::replace(&mut motion.reported, !motion.sound);
        match (place, velocity) {
            (Ok(()), Ok(())) => pose.begin(dt),
            _ if reported => {}
            (Err(error), _) => validate::report::<Transform>(&outbox, pose.entity, pose.id.get(), error),
            (_, Err(error)) => validate::report::<Motion>(&outbox, pose.entity, pose.id.get(), error),
        }
    });
}
