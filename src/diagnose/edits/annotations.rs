//! An annotation that says something else than the program does.

use super::edit::{Change, Edit, EditSize, Odds};
use super::site::MOST;
use crate::infer::{Predicate, Unsolved};
use crate::source::Span;
use crate::syntax::{Ast, NodeId, Term, TypeOp, usual_type};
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
    edits.extend(whole.map(|text| edit(text).with_size(EditSize::Loss).with_odds(Odds::Chance)));
    edits.extend(without_annotation(unannotated, node));
    edits.retain(|edit| edit.text != failing.run.program.source().slice(edit.span));
    edits
}

/// For a local definition whose annotation has the shape that inference finds anyway, so that only its
/// variables are at fault. In OCaml they are shared with all that is around, and in Haskell they are not.
fn without_annotation(unannotated: &Run, node: NodeId) -> Option<Edit> {
    let (ast, types, source) =
        (unannotated.ast(), unannotated.types(), unannotated.program.source());
    let Term::Annotated(id) = ast[node].term else { return None };
    let written = ast.type_expr(id);
    let mut pending = vec![unannotated.visit(node).ty()?];
    let parts = std::iter::from_fn(|| {
        let next = types.resolve(pending.pop()?, types.now());
        pending.extend(types.arguments(next));
        Some(next)
    });
    let is_alike = parts.take(written.ops.len() + 1).count() == written.ops.len();
    written.variable_names().next().filter(|_| is_alike)?;
    let owner = ast.ancestors(node).take(3).find(|&it| matches!(ast[it].term, Term::Let(_)))?;
    let name = ast.name(ast[owner].term.bound_name().filter(|_| ast[owner].parent.is_some())?);
    let (text, ty) = (source.text(), annotation_span(ast, node).range());
    let before = text[..ty.start].trim_end_matches(['(', ' ']).trim_end_matches(':').trim_end();
    let after = text[ty.end..].trim_start_matches([')', ' ']);
    let span = match after.starts_with('=') {
        true => Span::new(before.len(), text.len() - after.len()),
        // A signature has a line of its own.
        false => Span::new(before.strip_suffix(name)?.len(), text.len() - after.trim_start().len()),
    };
    let gap = if after.starts_with('=') { " " } else { "" };
    Some(Edit::new(span, gap, Change::Unannotate).with_odds(Odds::Telling))
}

/// The predicate that a signature or an instance does not promise, added to its context.
pub fn wider_context(failing: &Moment) -> Option<Edit> {
    let (Unsolved::NotGiven, id) = failing.unsolved()? else { return None };
    let (ast, types) = (failing.ast(), failing.types());
    let own = Predicate::of(types, failing.run.wanted(id).predicate)?;
    let variable = types.given_name(types.as_var(types.resolve(own.subject, failing.now))?)?;
    let predicate = format!("{} {variable}", types.info(own.class).name);
    let Term::Annotated(signature) = ast[failing.signature_of(id)?].term else { return None };
    let signature = ast.type_expr(signature);
    let text = failing.run.program.source().text();
    let first = signature.with_context().map(|it| it.span().start as usize).min()?;
    let start = text[..first].trim_end_matches(['(', '[', ' ']).len();
    let start = text.len() - text[start..].trim_start().len();
    let (span, context) = match signature.context.is_empty() {
        true => (Span::new(start, start), format!("{predicate} => ")),
        false => {
            let old = text[start..].split_once("=>")?.0.trim_end();
            let inner = old.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(old);
            (Span::new(start, start + old.len()), format!("({inner}, {predicate})"))
        }
    };
    // A name such as `int` is more likely meant as a type.
    let (initial, rest) = variable.split_at(variable.ceil_char_boundary(1));
    let is_slip = usual_type(&(initial.to_uppercase() + rest)).is_some();
    (!is_slip).then(|| Edit::new(span, context, Change::Assume(predicate.into())))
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
