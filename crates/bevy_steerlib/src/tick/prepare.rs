use super::poses::Poses;
use crate::{
    AgentId, Motion,
    outbox::Outbox,
    validate::{self, Validate},
    watch,
};
use bevy::prelude::*;

/// Places new agents, takes in teleports, and presumes every agent sound whose motion is.
pub(super) fn take_in(mut poses: Poses, outbox: Res<Outbox>, time: Res<Time>) {
    let dt = time.delta_secs();
    poses.each(
        #[inline(always)]
        |pose| {
            pose.follow_game();
            let motion = pose.motion.bypass_change_detection();
            if motion.sound != (validate::is_point(motion.position) & validate::is_point(motion.velocity)) {
                motion.sound = !motion.sound;
            }
            if pose.drawn.reported == motion.sound {
                pose.drawn.reported = !motion.sound;
                report(&outbox, pose.entity, pose.id, motion);
            }
            if motion.sound {
                pose.begin(dt);
            }
        },
    );
}

#[cold]
fn report(outbox: &Outbox, entity: Entity, id: AgentId, motion: &Motion) {
    if let Err(error) = validate::point("translation", motion.position) {
        watch::report::<Transform>(outbox, entity, id.get(), error);
    } else if let Err(error) = motion.validate() {
        watch::report::<Motion>(outbox, entity, id.get(), error);
    }
}
