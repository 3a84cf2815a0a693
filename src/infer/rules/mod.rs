//! A file for each algorithm, to be read beside its paper, and the lines that they share.

pub mod algorithm;
pub mod bottom_up;
pub mod c;
pub mod construct_types;
pub mod constructs;
pub mod generalise;
pub mod lookup;
pub mod m;
pub mod parts;
pub mod top_down;
pub mod v;
pub mod w;
