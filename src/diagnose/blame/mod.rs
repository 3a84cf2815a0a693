//! Which place is likeliest to be the one to change.

pub mod budget;
pub mod carrier;
pub mod probing;
pub mod search;
pub mod signals;
pub mod suspects;
pub mod vote;
