//! Declarations of types and exceptions, and what is in scope besides the values of Γ.

pub mod declarations;
pub mod declare;
pub mod elaborate;
mod imported;
pub mod members;
pub mod records;
