//! A file for each algorithm, to be read beside its paper, and the lines that they share.

pub mod all;
pub mod bottom_up;
pub mod c;
pub mod m;
pub mod parts;
pub mod top_down;
pub mod v;
pub mod w;
