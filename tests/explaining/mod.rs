//! What `explain` says, and the fixes that it offers.

mod causes;
mod fixes;
mod reasons;
