//! Kinds, which say how many arguments a type takes. They are inferred by the one unifier, as types
//! in an arena of their own.

use rustc_hash::FxHashMap;

use crate::infer::decls::declarations::Declarations;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::source::Span;
use crate::syntax::{Feature, Notation, TypeBody, TypeDecl, TypeExpr, TypeOp, split_qualifier};
use crate::types::{Con, Equation, Printer, Rank, Ty, Types};

/// The kind of the types that have values. Its constructor is spelt `*`.
const STAR: Con = Con::TUPLE;
const PREDICATE: Con = Con::UNIT;

#[derive(Clone, Debug, Default)]
pub struct Kinds {
    /// Only Haskell has one.
    arena: Option<Box<Types>>,
    /// Any other constructor takes types that have values.
    declared: FxHashMap<Con, Ty>,
}

/// The kinds of a type's variables, by name.
pub type VariableKinds = FxHashMap<Box<str>, Ty>;

/// What a written type must be.
#[derive(Clone, Copy)]
pub enum Expectation {
    Values,
    Predicate,
    Kind(Ty),
}

impl Kinds {
    fn arena(&mut self) -> &mut Types {
        self.arena.get_or_insert_default()
    }

    pub fn fresh(&mut self) -> Ty {
        self.arena().fresh()
    }

    fn expected(&mut self, expectation: Expectation) -> Ty {
        match expectation {
            Expectation::Values => self.arena().base(STAR),
            Expectation::Predicate => self.arena().base(PREDICATE),
            Expectation::Kind(kind) => kind,
        }
    }

    fn arrows(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        parameters.iter().rfold(result, |rest, &parameter| self.arena().arrow(parameter, rest))
    }

    fn simple(&mut self, arity: usize) -> Ty {
        let star = self.arena().base(STAR);
        self.arrows(&vec![star; arity], star)
    }

    /// Gives `con` a kind that is yet to be found, and returns those of its parameters.
    pub fn assume(&mut self, con: Con, arity: usize, result: Expectation) -> Vec<Ty> {
        let parameters = self.arena().fresh_many(arity).to_vec();
        let result = self.expected(result);
        let kind = self.arrows(&parameters, result);
        self.declared.insert(con, kind);
        parameters
    }

    /// What nothing has settled is `*`.
    pub fn settle(&mut self, con: Con) {
        let Some(&kind) = self.declared.get(&con) else { return };
        let arena = self.arena();
        for var in arena.variables_in(kind, Rank::OLDEST) {
            let star = arena.base(STAR);
            arena.bind(var, star);
        }
    }

    /// How many arguments the last parameter of `class` takes.
    pub fn arity_of_subject(&mut self, class: Con) -> usize {
        let Some(&kind) = self.declared.get(&class) else { return 0 };
        self.parameters(kind).0.last().map_or(0, |&subject| self.parameters(subject).0.len())
    }

    /// Whether `con`, with `given` arguments, has the kind that `class` is about.
    pub fn suits(&mut self, class: Con, con: Con, given: usize) -> bool {
        let (Some(&class), Some(&own)) = (self.declared.get(&class), self.declared.get(&con))
        else {
            return false;
        };
        let [arguments, rest] = [given, 1].map(|count| self.arena().fresh_many(count));
        let applied = self.arrows(&arguments, rest[0]);
        let predicate = self.arena().base(PREDICATE);
        let about = self.arrows(&rest, predicate);
        self.fits(own, applied) && self.fits(class, about)
    }

    fn fits(&mut self, left: Ty, right: Ty) -> bool {
        self.arena().unify(Equation { left, right }).is_ok()
    }

    /// With the constructor of what is left, if that is known.
    fn parameters(&mut self, mut kind: Ty) -> (Vec<Ty>, Option<Con>) {
        let mut parameters = Vec::new();
        loop {
            match self.arena().present_head(kind) {
                Some((Con::ARROW, &[parameter, rest])) => {
                    parameters.push(parameter);
                    kind = rest;
                }
                head => return (parameters, head.map(|(con, _)| con)),
            }
        }
    }

    fn text(&mut self, kind: Ty) -> Box<str> {
        let arena = self.arena();
        let mut text = String::new();
        Printer::new(arena, Notation::Haskell, arena.now()).write(kind, &mut |piece, markup| {
            text.push_str(if markup.var.is_some() {
                "*"
            } else if piece == "()" {
                "Constraint"
            } else {
                piece
            })
        });
        text.into()
    }

    /// Why `name`, of this `kind`, is not what is `expected` with so many arguments.
    fn misuse(&mut self, name: &str, kind: Ty, given: usize, expected: Ty) -> Misuse {
        let name = Box::<str>::from(name);
        let (parameters, gives) = self.parameters(kind);
        let (lacking, wanted) = self.parameters(expected);
        let takes = parameters.len();
        match (gives, wanted) {
            (Some(PREDICATE), Some(PREDICATE)) => Misuse::ClassArity { name, takes, given },
            (Some(PREDICATE), _) => Misuse::ClassAsType(name),
            (_, Some(PREDICATE)) => Misuse::TypeAsClass(name),
            (Some(_), _)
                if given > takes || lacking.is_empty() && given < takes && wanted.is_some() =>
            {
                Misuse::TypeArity { name, takes, given }
            }
            _ if lacking.len() == 1 && takes == given && given > 0 => {
                Misuse::Saturated { name, needed: takes - 1, given }
            }
            _ => {
                let star = self.arena().base(STAR);
                let own = self.arrows(parameters.get(given..).unwrap_or_default(), star);
                Misuse::Kind { name, own: self.text(own), expected: self.text(expected) }
            }
        }
    }
}

impl Declarations {
    /// For a group of types that are in scope as `cons`.
    pub fn infer_kinds(
        &mut self,
        types: &mut Types,
        decls: &[TypeDecl],
        cons: &[Con],
    ) -> Result<(), Failure> {
        let kinds = &mut self.catalogue.classes.kinds;
        let assume = |(decl, &con): (&TypeDecl, &Con)| {
            let is_alias = matches!(decl.body, TypeBody::Alias(_));
            let result =
                if is_alias { Expectation::Kind(kinds.fresh()) } else { Expectation::Values };
            let names = decl.parameters.iter().map(|parameter| parameter.name.clone());
            (names.zip(kinds.assume(con, decl.parameters.len(), result)).collect(), result)
        };
        let assumed: Vec<(VariableKinds, _)> = decls.iter().zip(cons).map(assume).collect();
        for (decl, (mut variables, result)) in decls.iter().zip(assumed) {
            for content in decl.contents() {
                self.check_kinds(types, content, result, &mut variables).map_err(|failure| {
                    match failure {
                        Failure::Misuse(Misuse::ClassAsType(_), span)
                            if decl.manifest().is_some() =>
                        {
                            Failure::Unread(Feature::HaskellConstraintAliases, span)
                        }
                        other => other,
                    }
                })?;
            }
        }
        cons.iter().for_each(|&con| self.catalogue.classes.kinds.settle(con));
        Ok(())
    }

    /// The predicates of its context come first, since they say most about a variable.
    pub fn check_kinds(
        &mut self,
        types: &mut Types,
        type_expr: &TypeExpr,
        expectation: Expectation,
        variables: &mut VariableKinds,
    ) -> Result<(), Failure> {
        for predicate in &type_expr.context {
            self.check_kinds(types, predicate, Expectation::Predicate, variables)?;
        }
        // Backwards, each constructor comes before its arguments, and hands their kinds down.
        let mut pending = vec![self.catalogue.classes.kinds.expected(expectation)];
        let mut leftmost = Ok(());
        for &(ref op, span) in type_expr.ops.iter().rev() {
            let Some(expected) = pending.pop() else { break };
            let own = self.kind_of(types, op, span, variables);
            let kinds = &mut self.catalogue.classes.kinds;
            let arguments = kinds.arena().fresh_many(op.arity());
            pending.extend(&arguments);
            let (own, given) = match (op, own) {
                (TypeOp::Apply(given), _) => (arguments[0], *given),
                (_, Ok(own)) => (own, arguments.len()),
                (_, Err(failure)) => {
                    leftmost = Err(failure);
                    continue;
                }
            };
            let applied = kinds.arrows(&arguments[arguments.len() - given..], expected);
            if !kinds.fits(own, applied) {
                let misuse = match op {
                    TypeOp::Var(name) => Misuse::Kind {
                        name: name.clone(),
                        own: kinds.text(own),
                        expected: kinds.text(expected),
                    },
                    _ => kinds.misuse(&spelling(op), own, given, expected),
                };
                leftmost = Err(Failure::Misuse(misuse, span));
            }
        }
        if self.catalogue.classes.kinds.arena().is_exhausted() {
            types.exhaust();
        }
        leftmost
    }

    fn kind_of(
        &mut self,
        types: &Types,
        op: &TypeOp,
        span: Span,
        variables: &mut VariableKinds,
    ) -> Result<Ty, Failure> {
        let named = match op {
            TypeOp::Named(name, _) => self.type_named(name, span)?.0.con(),
            _ => None,
        };
        let kinds = &mut self.catalogue.classes.kinds;
        Ok(match (op, named) {
            (_, Some(Con::UNKNOWN)) => kinds.fresh(),
            (_, Some(con)) if let Some(&kind) = kinds.declared.get(&con) => kind,
            (_, Some(con)) => kinds.simple(types.info(con).parameters.len()),
            (TypeOp::Var(name), _) => {
                *variables.entry(name.clone()).or_insert_with(|| kinds.fresh())
            }
            (TypeOp::Arrow | TypeOp::OpenArrow(_), _) => kinds.simple(2),
            (&TypeOp::Tuple(width), _) => kinds.simple(width),
            (&TypeOp::OpenTuple { given, lacks }, _) => kinds.simple(given + lacks),
            _ => kinds.fresh(),
        })
    }
}

fn spelling(op: &TypeOp) -> String {
    match op {
        TypeOp::Named(name, _) if &**name == "list" => "[]".into(),
        TypeOp::Named(name, _) if &**name == "unit" => "()".into(),
        TypeOp::Named(name, _) | TypeOp::Var(name) => split_qualifier(name).1.into(),
        TypeOp::Arrow | TypeOp::OpenArrow(_) => "(->)".into(),
        TypeOp::Tuple(_) | TypeOp::OpenTuple { .. } => "(,)".into(),
        TypeOp::Unknown | TypeOp::Wildcard | TypeOp::Apply(_) | TypeOp::Method(_) => "?".into(),
    }
}
