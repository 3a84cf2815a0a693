//! The library's modules. A program gets only those that it mentions, and of these only the values
//! that it can mean, so a small program pays for little.

use rustc_hash::FxHashSet;

use super::prelude::Prelude;
use crate::syntax::{Ast, Extent, MentionedModules, split_qualifier};

/// How a line of the library ends, if OCaml 4.13 lacks it, or if OCaml 5 does.
const NEW: &str = "(* new *)";
const REMOVED: &str = "(* removed *)";
/// The modules that OCaml 5 lacks altogether.
pub const REMOVED_MODULES: [&str; 3] = ["Genlex", "Pervasives", "Stream"];

/// Which names the library has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// Those of OCaml 5, and those that it has removed.
    #[default]
    Both,
    Ocaml4,
}

/// Whether a line of the library or of the prelude declares what OCaml 5 lacks.
pub fn is_removed(line: &str) -> bool {
    line.ends_with(REMOVED)
}

/// The values that an interface of the library has from OCaml 5.
pub fn new_values(interface: &str) -> impl Iterator<Item = &str> {
    let new = interface.lines().filter(|line| line.ends_with(NEW));
    new.filter_map(|line| line.trim_start().strip_prefix("val ")?.split(' ').next())
}

impl Prelude {
    pub fn modules(&self) -> impl Iterator<Item = &'static str> {
        self.sections().iter().copied().map(|(name, _)| name)
    }

    /// The values of all the modules, each after its module's name.
    pub fn members(&self) -> impl Iterator<Item = String> {
        self.sections().iter().copied().flat_map(|(module, text)| {
            text.lines().filter_map(value_on).map(move |value| format!("{module}.{value}"))
        })
    }

    /// An interface with what `programs` may use.
    pub fn modules_for(&self, programs: &[&Ast], edition: Edition) -> String {
        let mut wanted = MentionedModules::new();
        let mut names = FxHashSet::default();
        for ast in programs.iter().filter(|ast| !ast.mentions.is_empty()) {
            for (module, &extent) in &ast.mentions {
                let known = wanted.entry(module.clone()).or_insert(extent);
                *known = extent.max(*known);
            }
            names.extend(ast.names().map(|name| split_qualifier(name).1));
        }
        let mut kept = Vec::new();
        for (module, text) in self.sections().iter().copied().rev() {
            let Some(&extent) = wanted.get(module) else { continue };
            let is_needed = |line: &&str| {
                let is_named = || value_on(line).is_none_or(|value| names.contains(value));
                let is_too_new = edition == Edition::Ocaml4 && line.trim_end().ends_with(NEW);
                !is_too_new && (extent == Extent::Whole || is_named())
            };
            let text = text.split_inclusive('\n').filter(is_needed).collect::<String>();
            for (other, _) in text.split([' ', '(']).filter_map(|word| word.split_once('.')) {
                wanted.entry(other.into()).or_insert(Extent::Named);
            }
            kept.push(format!("module {text}\n"));
        }
        kept.into_iter().rev().collect()
    }
}

/// The value that a line declares, if that lies directly in a module.
fn value_on(line: &str) -> Option<&str> {
    let (name, _) = line.strip_prefix("  val ")?.split_once(" : ")?;
    Some(name.trim_matches(['(', ')', ' ']))
}
