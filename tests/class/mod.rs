//! Lessons, predictions and exports.

mod equations;
mod exports;
mod markdown;
mod pages;
mod teaching;
