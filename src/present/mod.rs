//! All wording, and what each pane shows, as data. Knows nothing of the terminal.

mod braces;
mod errors;
mod explain;
mod notes;
mod panes;
pub mod race;
mod steps;
mod summary;
mod text;

pub use braces::Braces;
pub use errors::diagnostic::{Colour, Diagnostic, ErrorKind};
pub use errors::{Advice, later_errors};
pub use explain::definition::{Account, Unaccounted};
pub use explain::{Explanation, Finding, Suspicion};
pub use notes::{changed_rule, notes};
pub use panes::ast::{AstForm, Branch, ast_outline_pane, branches, tree_pane};
pub use panes::captions::{Caption, move_caption, opening_note, race_caption, rule_caption};
pub use panes::contents::contents_row;
pub use panes::derivation::{derivation_pane, proof_tree, visible_derivation};
pub use panes::facts::constraint::{asked_constraint_list, constraint_list};
pub use panes::facts::context::{gamma_list, stack_list};
pub use panes::facts::equations::{current_equation, equations_list};
pub use panes::facts::predicates::predicates_list;
pub use panes::facts::substitution::{Bindings, substitution_list};
pub use panes::knowledge::{knowledge_rows, rows_under_gamma};
pub use panes::list::{ListPane, Priority};
pub use panes::listing::listing_pane;
pub use panes::moves::{moves_pane, name_of_move};
pub use panes::pane::{
    Destination, Pane, Room, Spot, direction, more, travelling, travelling_in_lane,
};
pub use panes::source::{MarkedRow, Marking, Marks, SourceRows, marked_rows, node_at, source_pane};
pub use panes::table::{Columns, LaneTable, lane_remark, tree_table};
pub use race::advantage_in_words;
pub use steps::classes::ContextReason;
pub use steps::course_judgement::{Detail, course_judgement, side_condition};
pub use steps::exercise::{Exercise, Worked};
pub use steps::listing::{rule_name, rule_tables};
pub use steps::system::unifier;
pub use steps::unifying::Unifying;
pub use summary::{Summary, types_of_terms};
pub use text::charset::Charset;
pub use text::labels::{described, titled, what_if};
pub use text::mentions::Mentions;
pub(crate) use text::say;
pub use text::spelling::{Counting, Spelling, TypeForm};
pub use text::tabs::without_tabs;
pub use text::writer::{Naming, Writer};
pub use text::{Inset, Piece, Side, Text, Tone, counted, printable};
