//! The idea of the language that lies behind an error, where there is one.

use super::clues::Clues;
use super::sharing;
use crate::diagnose::blame::suspects::Suspect;
use crate::diagnose::edits::{Change, Grouping};
use crate::infer::{Failure, Misuse};
use crate::source::Span;
use crate::syntax::{Constructors, Form, ModuleOp, Namespace, NodeId, Role, Slip, Term};
use crate::trace::{Moment, Trace};
use crate::types::{Con, Conflict};

/// The most items that are searched for a module.
const MOST_ITEMS: usize = 10_000;

/// A node in it is a use of the name that it is about, unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RootCause {
    /// The name is of a function, but its definition is no value.
    WeakFunction(NodeId),
    WeakValue(NodeId),
    OneTypeInGroup(NodeId),
    PolymorphicRecursion(NodeId),
    Parameter {
        earlier: NodeId,
        later: NodeId,
    },
    /// The annotated term.
    AnnotatedVariable(NodeId),
    /// In its own definition, the name means an earlier one.
    NotRecursive(NodeId),
    Shadowing {
        usage: NodeId,
        binder: NodeId,
    },
    /// Several types have this field or constructor.
    LastOwner {
        node: NodeId,
        name: Box<str>,
        owner: Con,
    },
    Hidden(Con, Hider),
    /// The type's name, and its first constructor.
    TypeAsConstructor(Box<str>, Box<str>),
    /// The field or constructor, and its module.
    ClosedModule(Box<str>, Box<str>),
    /// The constructor, and how many arguments it has.
    TupleForFields(Box<str>, usize),
    TupleForArguments(NodeId),
    ArgumentsForTuple(NodeId),
    /// The right operand of the `.`.
    Composition(NodeId),
    Tail(NodeId),
    Head(NodeId),
    NoElse,
    /// An operator takes all of the call on its left.
    Precedence,
    Subtraction,
    DanglingCases,
    Comparison,
    DotForField,
    Unlike(Likeness),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hider {
    Signature,
    Functor,
}

/// Two sorts of value that other languages take for each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    IntAndFloat,
    CharAndString,
    OptionAndContent,
    CellAndContent,
    ActionAndResult,
}

/// The more particular come first.
const TABLE: [fn(&Clues) -> Option<RootCause>; 12] = [
    sharing::value_restriction,
    last_owner,
    by_its_fix,
    sharing::recursion,
    sharing::parameter,
    shadowing,
    no_else,
    composition,
    tupling,
    part_of_list,
    |clues| hidden(&clues.failing),
    unlike,
];

impl RootCause {
    /// `suspects` are the best first.
    pub fn find(m: &Trace, suspects: &[Suspect]) -> Option<Self> {
        match Clues::new(m, suspects) {
            Some(clues) => TABLE.iter().find_map(|row| row(&clues)),
            None => Self::of_failure(&m.failing()?),
        }
    }

    /// Those that need no record of the run.
    pub fn of_failure(failing: &Moment) -> Option<Self> {
        match failing.failure()? {
            Failure::Unbound { namespace, name, .. } => {
                type_as_constructor(failing, *namespace, name)
                    .or_else(|| closed_module(failing, *namespace, name))
            }
            Failure::Misuse(Misuse::ConstructorArity { name, takes: takes @ 2.., given: 1 }, _) => {
                let is_tupled = failing.run.program.language().constructors == Constructors::Tupled;
                let (ast, node) = (failing.ast(), failing.event.node);
                let is_whole = ast[node].role != Role::Callee && !ast[node].in_pattern;
                let is_literal =
                    ast.parts(node).iter().any(|&it| matches!(ast[it].term, Term::Const(_)));
                (is_tupled && is_whole && !is_literal)
                    .then(|| Self::TupleForFields((**name).into(), *takes))
            }
            _ => hidden(failing),
        }
    }

    /// Whether the terms are right as they stand, so that a change to one would only hide the cause.
    pub fn rules_out_edits(&self) -> bool {
        matches!(self, Self::WeakFunction(_) | Self::LastOwner { .. })
    }

    /// Whether it holds only if the program is as it was meant, which a likely fix denies.
    pub fn yields_to_fix(&self) -> bool {
        use RootCause::*;
        matches!(
            self,
            WeakValue(_)
                | OneTypeInGroup(_)
                | PolymorphicRecursion(_)
                | Parameter { .. }
                | Hidden(..)
                | NoElse
        )
    }
}

fn last_owner(clues: &Clues) -> Option<RootCause> {
    let (ast, catalogue) = (clues.ast, &clues.m.state.declarations.catalogue);
    let &[(one, _), (other, _)] = &clues.heads[..] else { return None };
    let (owner, older) = (one.max(other), one.min(other));
    let made = clues.heads.iter().find(|head| head.0 == owner)?.1;
    let node = clues.m.making(made).node;
    let label = ast.parts(node).iter().find_map(|&part| match ast[part].role {
        Role::Label(label) => Some(label),
        _ => None,
    });
    let (name, is_shared) = match (ast[node].term, label) {
        (Term::Field(name) | Term::SetField(name), _) | (Term::Record, Some(name)) => {
            (name, catalogue.labels.get(ast.name(name))?.contains_key(&older))
        }
        (Term::Construct(name), _) => {
            (name, catalogue.constructors.get(ast.name(name))?.contains_key(&older))
        }
        _ => return None,
    };
    is_shared.then(|| RootCause::LastOwner { node, name: ast.name(name).into(), owner })
}

/// The trial of these edits is the test of their causes.
fn by_its_fix(clues: &Clues) -> Option<RootCause> {
    let first = clues.suspects.first()?;
    let change = match &first.plausible_fix()?.change {
        Change::Series(edit, _) => &edit.change,
        change => change,
    };
    match change {
        Change::Group(Grouping::Operation) => Some(RootCause::Precedence),
        Change::Group(Grouping::Negation) => Some(RootCause::Subtraction),
        Change::Group(Grouping::Cases) => Some(RootCause::DanglingCases),
        Change::Assign => Some(RootCause::Comparison),
        Change::Select => Some(RootCause::DotForField),
        Change::Rec => Some(RootCause::NotRecursive(first.lead.node)),
        Change::Unannotate => Some(RootCause::AnnotatedVariable(first.lead.node)),
        _ => None,
    }
}

/// A name that is called but is no function, where it hides one that is.
fn shadowing(clues: &Clues) -> Option<RootCause> {
    let (m, usage) = (clues.m, clues.failing.node);
    let Term::Var(name) = clues.ast[usage].term else { return None };
    let binder = clues.binder(usage).filter(|_| clues.ast[usage].role == Role::Callee)?;
    let environment = &m.state.environment;
    let scope = environment.walk(m.visit(usage).scope).take(MOST_ITEMS);
    let is_function =
        |ty| matches!(m.types().head(ty, clues.failing.before), Some((Con::ARROW, _)));
    let hides_function = match scope.filter(|&id| environment[id].name == name).nth(1) {
        Some(hidden) => is_function(environment.scheme(hidden)?.body()),
        None => m.program.prelude().find(clues.ast, clues.ast.name(name)).is_some(),
    };
    let is_called = clues.parameters(usage).is_empty() && clues.heads.len() == 2;
    (hides_function && is_called).then_some(RootCause::Shadowing { usage, binder })
}

fn no_else(clues: &Clues) -> Option<RootCause> {
    let ast = clues.ast;
    let lacks_else = |node| ast.part_with(node, Role::ThenAlone).is_some();
    let &(_, unit) = clues.heads.iter().find(|head| head.0 == Con::UNIT)?;
    let maker = clues.m.making(unit).node;
    // Where the value is thrown away, an `else` would not help.
    let mut around = ast.ancestors(maker).take(8);
    let is_dropped = around.any(|node| matches!(ast[node].role, Role::Discarded | Role::LoopBody));
    (lacks_else(maker) && !is_dropped && !clues.has(Con::ARROW)).then_some(RootCause::NoElse)
}

fn composition(clues: &Clues) -> Option<RootCause> {
    let ast = clues.ast;
    let is_composed = |node: NodeId| {
        let operator = ast[node].parent.and_then(|whole| ast.infix_operator(whole));
        operator.is_some_and(|it| clues.m.program.library_name(it) == Some("."))
    };
    let takes_two = |&node: &NodeId| {
        ast[node].role == Role::Argument && is_composed(node) && clues.parameters(node).len() > 1
    };
    let operand = clues.nodes.iter().copied().find(takes_two)?;
    clues.has(Con::ARROW).then_some(RootCause::Composition(operand))
}

fn tupling(clues: &Clues) -> Option<RootCause> {
    let (callee, arguments) = clues.failing_call()?;
    let parameters = clues.parameters(callee);
    let width = |ty| match clues.m.types().head(ty, clues.failing.before)? {
        (Con::TUPLE, components) => Some(components.len()),
        _ => None,
    };
    let is_tuple = |&argument: &NodeId| clues.ast[argument].term == Term::Tuple;
    let given = arguments.iter().copied().find(is_tuple).map(|it| clues.ast.parts(it).len());
    match (given, parameters.iter().find_map(|&ty| width(ty))) {
        _ if clues.ast[callee].form == Form::Operator => None,
        (Some(given), None) if arguments.len() + given - 1 == parameters.len() => {
            Some(RootCause::TupleForArguments(callee))
        }
        (None, Some(taken)) if parameters.len() + taken - 1 == arguments.len() => {
            Some(RootCause::ArgumentsForTuple(callee))
        }
        _ => None,
    }
}

/// The tail of a pattern where no list belongs, or its head where one does.
fn part_of_list(clues: &Clues) -> Option<RootCause> {
    let &(_, list) = clues.heads.iter().find(|head| head.0 == Con::LIST)?;
    // A clash deeper in the two types is about the elements.
    let sides = clues.failing.event.equation.filter(|_| clues.failing.conflict().is_some());
    let expanded = |side| clues.m.types().expand(side, clues.failing.before);
    let sides = sides.map(|sides| [sides.left, sides.right].map(expanded));
    if sides.is_some_and(|sides| clues.heads.iter().any(|head| !sides.contains(&head.1))) {
        return None;
    }
    let is_callee = |usage: NodeId| clues.ast[usage].role == Role::Callee;
    clues.places().filter(|&usage| !is_callee(usage)).find_map(|usage| {
        let own = clues.own_type(usage)?;
        let is_other_side = own != list && clues.heads.iter().any(|head| head.1 == own);
        match clues.ast[clues.binder(usage)?].role {
            Role::Tail if own == list => Some(RootCause::Tail(usage)),
            Role::Head if is_other_side => Some(RootCause::Head(usage)),
            _ => None,
        }
    })
}

/// A side of the clash is a type of one of the program's modules, which a signature has made new.
fn hidden(failing: &Moment) -> Option<RootCause> {
    let Conflict::Clash(left, right) = failing.conflict()? else { return None };
    let (ast, types) = (failing.ast(), failing.types());
    let [left, right] = [left, right].map(|side| types.head(side, failing.now).map(|(con, _)| con));
    let sides = [left?, right?];
    let [one, other] = sides.map(|con| types.info(con).name.rsplit('.').next());
    let all_ops = || ast.items().iter().take(MOST_ITEMS).map(|&item| ast.module_ops(item));
    sides.into_iter().filter(|_| !sides.contains(&Con::ARROW)).find_map(|con| {
        let name = &types.info(con).name;
        // The result of a functor is called `F(A)`.
        let module = name.rsplit_once('.')?.0.split('(').next()?;
        let hider = all_ops().find_map(|ops| match ops {
            [.., ModuleOp::Define(own)] if ast.name(*own) != module => None,
            [.., ModuleOp::Seal(..), ModuleOp::Define(_)] => Some(Hider::Signature),
            [.., ModuleOp::Abstract, ModuleOp::Define(_)] => {
                ops.iter().any(|op| matches!(op, ModuleOp::Seal(..))).then_some(Hider::Functor)
            }
            _ => None,
        })?;
        let definition = failing.run.state.declarations.catalogue.definitions.get(&con);
        let is_new = definition.is_none() || one == other;
        is_new.then_some(RootCause::Hidden(con, hider))
    })
}

fn unlike(clues: &Clues) -> Option<RootCause> {
    // If the words were only in the wrong order or grouping, the two types have met by accident.
    let fix = clues.suspects.first().and_then(Suspect::plausible_fix).map(|fix| &fix.change);
    if matches!(
        fix,
        Some(
            Change::Group(_)
                | Change::Regroup
                | Change::Ungroup
                | Change::Swap(..)
                | Change::Pass(..)
        )
    ) {
        return None;
    }
    // So they have if it is the wrong function.
    let is_function =
        |first: &Suspect| first.lead.has.is_function() && first.lead.wanted.is_function();
    if fix.is_some() && clues.suspects.first().is_some_and(is_function) {
        return None;
    }
    let (declarations, language) = (&clues.m.state.declarations, clues.m.program.language());
    let &[(one, _), (other, _)] = &clues.heads[..] else { return None };
    let is_either =
        |test: &dyn Fn(Con) -> bool| (test(one) || test(other)) && !clues.has(Con::ARROW);
    let has_own_operators = language.edits.slips.contains(&Slip::OtherArithmetic);
    let is_io = |con| &*clues.m.types().info(con).name == "IO" && clues.m.program.has_classes();
    Some(RootCause::Unlike(match () {
        () if clues.has(Con::INT) && clues.has(Con::FLOAT) && has_own_operators => {
            Likeness::IntAndFloat
        }
        () if clues.has(Con::CHAR) && clues.has(Con::STRING) => Likeness::CharAndString,
        () if is_either(&|con| declarations.is_reference(con)) => Likeness::CellAndContent,
        () if is_either(&|con| declarations.is_option(con)) => Likeness::OptionAndContent,
        () if is_either(&is_io) => Likeness::ActionAndResult,
        () => return None,
    }))
}

fn type_as_constructor(failing: &Moment, namespace: Namespace, name: &str) -> Option<RootCause> {
    let declarations = &failing.run.state.declarations;
    let mut types = declarations.names(None, Namespace::Type).into_iter();
    let own =
        types.find(|own| namespace == Namespace::Constructor && own.eq_ignore_ascii_case(name))?;
    let (meaning, _) = declarations.type_named(own, Span::default()).ok()?;
    let first = declarations.catalogue.definitions.get(&meaning.con()?)?.variants.first()?;
    Some(RootCause::TypeAsConstructor(own.into(), (*first.name).into()))
}

fn closed_module(failing: &Moment, namespace: Namespace, name: &str) -> Option<RootCause> {
    let declarations = &failing.run.state.declarations;
    let is_member = matches!(namespace, Namespace::Label | Namespace::Constructor);
    let mut modules =
        declarations.names(None, Namespace::Module).into_iter().filter(|_| is_member).take(50);
    let home =
        modules.find(|&module| declarations.names(Some(module), namespace).contains(&name))?;
    Some(RootCause::ClosedModule(name.into(), home.into()))
}
