mod cycle;
mod foraging;
mod hunting;
