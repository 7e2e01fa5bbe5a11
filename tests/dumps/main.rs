//! `Chip::from_dump` on what logs, debuggers and languages print. Every run uses the same seeds.

mod accepted;
mod holder;
mod lines;
mod refused;
mod shapes;
mod wz;
