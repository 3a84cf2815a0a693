//! The algorithms. W and M are written out, to be read beside their papers, and C and V are data.
//! The further constructs have one table for all four.

pub mod algorithm;
pub mod bottom_up;
pub mod built_in;
pub mod construct_types;
pub mod constructs;
pub mod forms;
pub mod generalise;
pub mod interpreter;
pub mod lookup;
pub mod m;
pub mod parts;
pub mod rule;
pub mod system;
pub mod top_down;
pub mod w;
