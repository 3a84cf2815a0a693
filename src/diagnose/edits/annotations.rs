//! An annotation that says something else than the program does.

use super::edit::{Change, Edit, EditSize};
use super::site::MOST;
use crate::source::Span;
use crate::syntax::{Ast, NodeId, Term, TypeOp};
use crate::trace::{Moment, Run};
use crate::types::{Conflict, Printer, Scheme, Ty};

/// The written type of an annotated term.
pub fn annotation_span(ast: &Ast, node: NodeId) -> Span {
    let spans = ops(ast, node).iter().map(|&(_, span)| span);
    spans.reduce(Span::covering).unwrap_or(ast[node].span)
}

/// One name in it for a side of the conflict, or else all of it for the type that the term has in
/// `unannotated`. Only types without variables are written.
pub fn other_annotations(failing: &Moment, unannotated: &Run, node: NodeId) -> Vec<Edit> {
    let ast = failing.ast();
    let sides = match failing.conflict() {
        Some(Conflict::Clash(left, right)) => vec![left, right],
        _ => Vec::new(),
    };
    let sides = sides.into_iter().filter(|&side| failing.types().arguments(side).is_empty());
    let sides: Vec<_> = sides.filter_map(|side| type_expr(failing.run, side)).collect();
    let names = ops(ast, node).iter().filter(|(op, _)| matches!(op, TypeOp::Named(_, 0)));
    let mut edits: Vec<_> = names
        .take(2 * MOST)
        .flat_map(|&(_, span)| {
            // Homework often dictates its annotations, so to change one is no slip.
            let edit = move |side| Edit::new(span, side, Change::Substitute);
            sides.iter().map(move |side| edit(side).with_size(EditSize::Addition))
        })
        .collect();
    let whole = unannotated.visit(node).ty().and_then(|ty| type_expr(unannotated, ty));
    let edit = |text| Edit::new(annotation_span(ast, node), text, Change::Substitute);
    edits.extend(whole.map(|text| edit(text).with_size(EditSize::Loss)));
    edits.retain(|edit| edit.text != failing.run.program.source().slice(edit.span));
    edits
}

fn ops(ast: &Ast, node: NodeId) -> &[(TypeOp, Span)] {
    if let Term::Annotated(type_expr) = ast[node].term {
        &ast.type_expr(type_expr).ops
    } else {
        &[]
    }
}

fn type_expr(run: &Run, ty: Ty) -> Option<String> {
    let types = run.types();
    let mut text = String::new();
    let printer = Printer::new(types, run.program.language().notation, types.now());
    printer.write(ty, &mut |piece, _| text.push_str(piece));
    types.free_variables(Scheme::Mono(ty), types.now()).is_empty().then_some(text)
}
