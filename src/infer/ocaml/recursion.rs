//! OCaml's rule on what `let rec` may define: a name must not be needed before its value exists.
//! So `let rec ones = 1 :: ones` is allowed, and `let rec x = x + 1` is not.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::resolve::{Program, Referent};
use crate::syntax::{Evaluation, Form, NodeId, Recursion, Role, Term};

/// How much a term's context needs of its value, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum UseMode {
    /// It lies in a function or under `lazy`.
    Delayed,
    /// It is stored in a block that is being built.
    Stored,
    Returned,
    Inspected,
}

impl Checker<'_> {
    /// Fails if the `let` at `node` is recursive, and needs one of its names too soon.
    pub fn check_recursion(&mut self, node: NodeId) -> Result<(), Failure> {
        let ast = self.ast;
        let parts = ast.parts(node);
        let is_function =
            |definition: &NodeId| matches!(ast[*definition].term, Term::Lambda(_) | Term::Function);
        let (binders, definitions) = match (ast[node].term, ast[parts[0]].term) {
            _ if self.program.language().evaluation != Evaluation::Strict => return Ok(()),
            (Term::Let(_), Term::Fix(_)) if ast[parts[0]].form == Form::Implied => {
                (&parts[..1], ast.parts(parts[0]))
            }
            (Term::Group(Recursion::Recursive), _) => {
                parts[..parts.len() / 2 * 2].split_at(parts.len() / 2)
            }
            _ => return Ok(()),
        };
        if definitions.iter().all(is_function) {
            return Ok(());
        }
        // A name in a group may lie under an annotation.
        let innermost = |&binder: &NodeId| {
            ast.descendants(binder).find(|&inner| ast[inner].term.bound_name().is_some())
        };
        let binders = binders.iter().filter_map(innermost).collect();
        for &definition in definitions {
            let (premature, work) =
                premature_use(self.program, definition, &binders, &self.shadowed);
            self.state.types.spend(work);
            if let Some(span) = premature.map(|name| ast[name].span) {
                return Err(Failure::Misuse(
                    Misuse::PrematureUse(self.program.source().slice(span).into()),
                    span,
                ));
            }
        }
        Ok(())
    }
}

/// The first use of one of `binders` that `definition` may not make, and how many terms were looked
/// at.
fn premature_use(
    program: &Program,
    definition: NodeId,
    binders: &FxHashSet<NodeId>,
    shadowed: &FxHashMap<NodeId, Option<&str>>,
) -> (Option<NodeId>, usize) {
    let ast = program.ast();
    // A value whose size is not known cannot be allocated ahead, so nothing may point to it.
    let allowed = has_known_size(program, definition).then_some(UseMode::Stored);
    let mut uses = FxHashMap::<NodeId, UseMode>::default();
    let mut premature = None;
    let mut work = 0;
    // The later parts come off first, so a name's uses are known before its definition is met.
    let mut pending = vec![(definition, UseMode::Returned)];
    while let Some((node, mut need)) = pending.pop() {
        work += 1;
        if node != definition {
            need = need_of_part(program, node, need, &uses);
        }
        if let Referent::Binder(binder) = program.referent(node)
            && !shadowed.contains_key(&node)
        {
            uses.entry(binder).and_modify(|most| *most = need.max(*most)).or_insert(need);
            if binders.contains(&binder) && Some(need) > allowed {
                premature = Some(node);
            }
        }
        pending.extend(
            ast.parts(node).iter().filter(|&&part| !ast[part].in_pattern).map(|&part| (part, need)),
        );
    }
    (premature, work)
}

/// What is needed of `part`, if `whole` is needed of its parent.
fn need_of_part(
    program: &Program,
    part: NodeId,
    whole: UseMode,
    uses: &FxHashMap<NodeId, UseMode>,
) -> UseMode {
    let ast = program.ast();
    let Some(parent) = ast[part].parent else { return whole };
    let within = |own| match (whole, own) {
        (UseMode::Delayed | UseMode::Inspected, _) | (UseMode::Stored, UseMode::Returned) => whole,
        _ => own,
    };
    let through_names = |patterns: Vec<NodeId>| {
        let nodes = || patterns.iter().flat_map(|&pattern| ast.descendants(pattern));
        let is_name = |node: NodeId| {
            matches!(
                ast[node].term,
                Term::Binder(_) | Term::Wildcard | Term::Annotated(_) | Term::Alias
            )
        };
        let own = within(if nodes().all(is_name) { UseMode::Stored } else { UseMode::Inspected });
        nodes()
            .chain([parent])
            .filter_map(|binder| uses.get(&binder).copied())
            .fold(own, UseMode::max)
    };
    match (ast[parent].term, ast[part].role) {
        (Term::Lambda(_) | Term::Function, _) => within(UseMode::Delayed),
        (Term::Lazy, _) if !matches!(ast[part].term, Term::Var(_)) => within(UseMode::Delayed),
        (Term::Apply, Role::Argument) if is_ref(program, parent) => within(UseMode::Stored),
        (Term::Construct(_), _) => within(UseMode::Stored),
        (_, Role::Definition) => through_names(ast.pattern_of(part).into_iter().collect()),
        (_, Role::Scrutinee) => through_names(
            ast.parts(parent).iter().copied().filter(|&part| ast[part].in_pattern).collect(),
        ),
        (_, Role::Component | Role::Element | Role::Head | Role::Tail | Role::Label(_)) => {
            within(UseMode::Stored)
        }
        (_, Role::Discarded | Role::LoopBody | Role::Item) => within(UseMode::Stored),
        (_, Role::Body | Role::Then | Role::ThenAlone | Role::Else | Role::Arm | Role::Tried) => {
            whole
        }
        (_, Role::Last | Role::Content | Role::TopLevel) => whole,
        (_, Role::Callee | Role::Argument | Role::Condition | Role::Guard | Role::Bound) => {
            within(UseMode::Inspected)
        }
        (_, Role::Base | Role::Target | Role::Subscript | Role::Stored) => {
            within(UseMode::Inspected)
        }
        // Patterns use no names.
        (_, Role::Defined | Role::Pattern | Role::Handler | Role::Counter) => whole,
        (_, Role::Alternative | Role::Aliased | Role::AliasName) => whole,
        // Haskell is lazy, so this check is not for it.
        (_, Role::Parameter | Role::Source | Role::Operator | Role::Operand) => whole,
    }
}

fn is_ref(program: &Program, application: NodeId) -> bool {
    program
        .library_name(program.ast().parts(application)[0])
        .is_some_and(|name| program.language().library.references.is_some_and(|it| it.make == name))
}

fn has_known_size(program: &Program, definition: NodeId) -> bool {
    let ast = program.ast();
    let mut node = definition;
    loop {
        let parts = ast.parts(node);
        node = match (ast[node].term, program.referent(node)) {
            (
                Term::Let(_)
                | Term::Group(_)
                | Term::Sequence
                | Term::Annotated(_)
                | Term::Open(_)
                | Term::Local,
                _,
            ) => parts[parts.len() - 1],
            (Term::Var(_), Referent::Binder(binder))
                if matches!(ast[binder].term, Term::Let(_))
                    && ast[definition].span.contains(ast[binder].span) =>
            {
                ast.parts(binder)[0]
            }
            (Term::Fix(_), _) => parts[0],
            (Term::Apply, _) => return is_ref(program, node),
            (Term::Var(_) | Term::If | Term::Match | Term::Try | Term::Assert, _) => return false,
            (Term::Field(_) | Term::Index(_) | Term::SetIndex(_), _) => return false,
            (
                Term::Const(_) | Term::Lambda(_) | Term::Function | Term::Lazy | Term::Construct(_),
                _,
            ) => return true,
            (Term::Tuple | Term::List | Term::Cons | Term::Array | Term::Record, _) => return true,
            (Term::While | Term::For | Term::SetField(_), _) => return true,
            // These are no expressions.
            (Term::Declaration(_) | Term::Binder(_) | Term::Rebinder(_) | Term::Wildcard, _) => {
                return true;
            }
            (Term::Or | Term::Alias | Term::Raised | Term::Draw | Term::Statement, _) => {
                return true;
            }
            (
                Term::Clauses | Term::Guards | Term::Generator | Term::Range | Term::RightSection,
                _,
            ) => return true,
        };
    }
}
