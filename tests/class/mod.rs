//! Lessons, predictions and exports.

mod courses;
mod equations;
mod exercises;
mod exports;
mod live;
mod markdown;
mod pages;
mod systems;
mod teaching;
mod what_if;
