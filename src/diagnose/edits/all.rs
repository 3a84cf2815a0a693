//! Which edits are tried where.

use std::cmp::Reverse;

use super::edit::{Change, Edit, Odds};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Place;
use crate::diagnose::fix::near::Vocabulary;
use crate::infer::Failure;
use crate::source::Span;
use crate::syntax::{Ast, Namespace, NodeId, Recursion, Role, Term};
use crate::trace::Moment;

/// The least bold first.
pub fn edits_at(site: &Site) -> Vec<Edit> {
    let mut edits = Vec::new();
    if site.is_in_idle_comparison() {
        return edits;
    }
    if matches!(site.lead.place, Place::Term | Place::Pattern) {
        edits.extend(site.assignments());
        edits.extend(site.habits());
        edits.extend(site.other_literal(site.node));
        edits.extend(site.other_separators());
        edits.extend(site.regroupings());
        edits.extend(site.groupings());
        // `rev t @ h` would type-check too, for a list of lists.
        edits.extend(site.append_at_end().filter(|_| site.ends_in_element()));
        edits.extend(site.neighbouring_operators());
        edits.extend(site.append_at_end().filter(|_| !site.ends_in_element()));
        edits.extend(site.rearranged_arguments());
        edits.extend(site.swapped_parts());
        edits.extend(site.unused_rests());
        edits.extend(site.brackets());
    }
    if site.lead.place == Place::Term {
        edits.extend(site.other_arithmetic());
        edits.extend(site.joined_strings());
        edits.extend(site.commas_between_arguments());
        edits.extend(site.ends_of_cases());
        edits.extend(site.ends_of_functions());
        edits.extend(site.end_of_function_in_tuple());
        edits.extend(site.own_name());
        edits.extend(site.unwrapped());
        edits.extend(site.missing_separators());
        edits.extend(site.other_statement());
        edits.extend(site.other_neutral());
        edits.extend(site.dereference());
        edits.extend(site.added_arguments());
        edits.extend(site.dropped_arguments());
        edits.extend(site.missing_else());
        edits.extend(site.other_names());
        edits.extend(site.recursive_call());
        edits.extend(site.conversions());
        edits.extend(site.constructors());
        edits.extend(site.own_conversions());
    }
    if site.ast[site.node].in_pattern {
        edits.extend(site.wildcards().unwrap_or_default());
    }
    edits.extend(site.rearranged_parameters());
    let comments = |text: &str| text.matches(site.language().edits.comment).count();
    edits.retain(|edit| {
        edit.text != site.text(edit.span) && comments(&edit.text) >= comments(site.text(edit.span))
    });
    edits.sort_by_key(|edit| (edit.size, Reverse(edit.odds)));
    edits
}

/// For a failure on a name that is not known: a missing `rec`, or a near name.
pub fn edits_of_unknown(moment: &Moment) -> Vec<Edit> {
    let Some(Failure::Unbound { namespace, name, span }) = moment.failure() else {
        return Vec::new();
    };
    let rec = (*namespace == Namespace::Value)
        .then(|| missing_rec(moment.ast(), moment.event.node, name))
        .flatten();
    // The failure may be placed at a whole term, such as a constructor with its argument.
    let at =
        moment.run.program.source().slice(*span).rfind(&**name).map(|at| span.start as usize + at);
    let near = Vocabulary::new(moment.run).nearest(moment, *namespace, name);
    let near = near.into_iter().take(MOST).filter_map(|other| {
        Some(Edit::new(Span::new(at?, at? + name.len()), other, Change::Substitute))
    });
    rec.into_iter().chain(near).collect()
}

impl Site<'_> {
    /// With no `rec`, a definition's own name may mean an earlier thing of that name.
    fn own_name(&self) -> Option<Edit> {
        let Term::Var(name) = self.ast[self.node].term else { return None };
        let is_called = self.ast[self.node].role == Role::Callee;
        let has_rec = !self.language().wording.rec.is_empty();
        let rec = missing_rec(self.ast, self.node, self.ast.name(name))
            .filter(|_| is_called && has_rec)?;
        Some(rec.with_odds(Odds::Telling))
    }
}

/// If `usage` lies in the definition of `name`.
pub fn missing_rec(ast: &Ast, usage: NodeId, name: &str) -> Option<Edit> {
    let is_name = |node| matches!(ast[node].term, Term::Let(own) | Term::Binder(own) if ast.name(own) == name);
    let definitions = ast.ancestors(usage).filter(|&node| ast[node].role == Role::Definition);
    let owner =
        definitions.filter_map(|node| ast[node].parent).find(|&owner| match ast[owner].term {
            Term::Group(Recursion::Plain) => ast
                .parts(owner)
                .iter()
                .any(|&part| ast[part].role == Role::Defined && is_name(part)),
            _ => is_name(owner),
        })?;
    let start = ast[owner].span.start as usize;
    Some(Edit::new(Span::new(start, start + "let".len()), "let rec", Change::Rec))
}
