//! The page with the engine inside. Its script sends each key and each text here, and draws the reply.

mod choices;
mod engine;
mod explanation;
mod given;
mod lesson;
mod link;
mod page;
mod practice;
mod protocol;
mod sandbox;
mod sheet;
mod stepper;
mod widgets;

pub use choices::Tab;
pub use engine::Engine;
pub use given::{Given, Material};
pub use link::{LinkField, MOST_PROGRAM_BYTES, PageLink};
pub use page::write_page;
