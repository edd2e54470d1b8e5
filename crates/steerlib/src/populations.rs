//! The Lotka-Volterra equations.
