//! What is promised: the commands, the released interface, the manual, the order of the code.

mod commands;
mod manual;
mod released;
mod structure;
