use crate::game::*;
use bevy::prelude::*;
use bevy_steerlib::prelude::*;
use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[expect(unsafe_code, reason = "an allocator is the only way to see allocations")]
// SAFETY: both methods pass their arguments on to `System`, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's guarantees are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get() + layout.size());
        // SAFETY: the pointer came from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The bytes that this thread has allocated and not freed.
pub fn held() -> isize {
    ALLOCATED.get().wrapping_sub(FREED.get()) as isize
}

/// The bytes that this thread allocates in `ticks` ticks.
pub fn allocated(game: &mut Game, ticks: usize) -> usize {
    game.settings().max_threads = 1;
    let before = ALLOCATED.get();
    let mut time = Time::<()>::default();
    time.advance_by(std::time::Duration::from_secs_f32(game.dt()));
    *game.world_mut().resource_mut::<Time>() = time;
    for _ in 0..ticks {
        game.world_mut().run_schedule(FixedUpdate);
    }
    ALLOCATED.get() - before
}

#[test]
fn a_steady_tick_allocates_nothing() {
    let mut game = Game::new();
    let flock = game.scatter(2000, Vec2::splat(200.0), (birds(), StayWithin::circle(Vec2::ZERO, 900.0)));
    game.spawn(Vec2::ZERO, Seek::new(flock[0]));
    let anchor = game.spawn(Vec2::ZERO, (Formation::default(), Wander::default(), Vehicle::default()));
    let context =
        (Flee::new(Target::Nearest(Layers::ALL)), Blending::new(BlendMode::Context), Beacon::default());
    game.scatter(20, Vec2::splat(99.0), (InFormation::new(anchor), Queue::default(), context));
    game.scatter(20, Vec2::splat(99.0), (FollowLeader::new(anchor), School::default()));
    assert!(allocated(&mut game, 2) > 0);
    let start = game.position(flock[0]);
    assert_eq!(allocated(&mut game, 120), 0);
    assert_ne!(game.position(flock[0]), start);
}

#[test]
fn memory_does_not_grow_with_a_strays_distance() {
    let mut game = Game::new();
    let flock = game.scatter(500, Vec2::splat(200.0), birds());
    allocated(&mut game, 2);
    for place in [Vec3::new(1e7, 0.0, 0.0), Vec3::new(0.0, -1e7, 0.0), Vec3::new(1e7, 1e7, 0.0)] {
        game.edit::<Transform>(flock[0]).translation = place;
        assert_eq!(allocated(&mut game, 2), 0);
        assert!(game.position(flock[0]).length() > 9e6);
    }
}
