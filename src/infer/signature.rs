//! The types that constants, constructors, records, annotations and the like come with.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::declare::{Record, Variant};
use super::machine::{Frame, Machine};
use super::names::missing;
use super::program::Formats;
use super::{Algorithm, Failure, Misuse, Namespace, format};
use crate::syntax::{Container, Literal, NodeId, Role, Symbol, Term, WrittenId};
use crate::types::{Con, Ty};

/// OCaml reads some syntax by the type that is expected of it: a string may be a format, and a
/// constructor or a label may belong to several types. Only M has an expected type. So that both
/// algorithms type the same program, W is given the readings of an M that runs ahead.
#[derive(Clone, Default)]
pub(super) struct Readings {
    chosen: FxHashMap<NodeId, Con>,
    scouted: bool,
}

/// The parts' types, and then the result.
type Signature = Vec<Ty>;

impl<'p> Machine<'p> {
    /// ι.
    pub(super) fn constant(&mut self, e: NodeId, literal: Literal) -> Result<Ty, Failure> {
        let con = match literal {
            Literal::Unit => Con::UNIT,
            Literal::Bool => Con::BOOL,
            Literal::Int => Con::INT,
            Literal::Int32 => Con::INT32,
            Literal::Int64 => Con::INT64,
            Literal::Nativeint => Con::NATIVEINT,
            Literal::Float => Con::FLOAT,
            Literal::Char => Con::CHAR,
            Literal::String if self.is_format(e) => {
                let span = self.ast[e].span;
                let format = format::type_of(&mut self.state.types, self.program.source().slice(span));
                return format.map_err(|conversion| Failure::Misuse(Misuse::Conversion(conversion), span));
            }
            Literal::String => return Ok(self.state.declared.string(&mut self.state.types)),
        };
        Ok(self.state.types.base(con))
    }

    /// A string is a format where one is expected. Mostly Γ alone says so, which spares W a run of M.
    fn is_format(&mut self, e: NodeId) -> bool {
        let (ast, environment) = (self.ast, &self.state.environment);
        let is_passed_on =
            |&node: &NodeId| matches!(ast[node].role, Role::Then | Role::Else | Role::Arm | Role::Last | Role::Body);
        let application = || {
            ast.ancestors(e).take(100).find(|node| !is_passed_on(node)).filter(|&node| ast[node].role == Role::Argument)
        };
        let call = match self.program.formats() {
            Formats::Absent => return false,
            Formats::Annotated => return self.reading(e, e) == Some(Con::FORMAT),
            Formats::Passed => application().and_then(|argument| ast[argument].parent),
        };
        let spine = std::iter::successors(call, |&node| (ast[node].term == Term::Apply).then(|| ast.parts(node)[0]));
        let Some((given, head)) = spine.take(100).enumerate().last() else { return false };
        let Term::Var(name) = ast[head].term else { return false };
        let binder = environment
            .lookup(name)
            .and_then(|entry| environment[entry].binder)
            .filter(|&binder| ast[binder].parent.is_some());
        if let Some(local) = binder {
            // What is known by now of a local name's type may differ between W and M.
            let definition = ast.parts(local).first().filter(|_| matches!(ast[local].term, Term::Let(_)));
            let text = definition.map_or("", |&definition| self.program.source().slice(ast[definition].span));
            return text[..text.floor_char_boundary(1_000)].contains("printf")
                && self.reading(e, e) == Some(Con::FORMAT);
        }
        let Some(scheme) = self.lookup(name).and_then(|entry| self.state.environment.scheme(entry)) else {
            return false;
        };
        let (types, time) = (&self.state.types, self.item_time);
        let arrow = |ty| types.head(ty, time).filter(|&(con, _)| con == Con::ARROW).map(|(_, sides)| sides);
        let parameter = std::iter::successors(arrow(scheme.body()), |sides| arrow(sides[1])).nth(given - 1);
        parameter.and_then(|sides| types.head(sides[0], time)).is_some_and(|(con, _)| con == Con::FORMAT)
    }

    /// Instantiates the construct's signature, leaves it with the frame and returns the result type.
    pub(super) fn signature(&mut self, frame: &mut Frame) -> Result<Ty, Failure> {
        let e = frame.node;
        let signature = match self.ast[e].term {
            Term::Annotated(written) => vec![self.annotation(written)?; 2],
            Term::Construct(name) => self.constructor(e, name)?,
            Term::Record => self.record(e)?,
            Term::Field(label) | Term::SetField(label) => self.field(e, label)?,
            Term::Index(container) => self.element(container).to_vec(),
            Term::SetIndex(container) => [&self.element(container)[..], &[self.state.types.base(Con::UNIT)]].concat(),
            Term::Lazy => self.wrapped(Con::LAZY).to_vec(),
            _ => {
                let [element, list] = self.wrapped(Con::LIST);
                vec![element, list, list]
            }
        };
        frame.held = Some(self.state.types.app(Con::TUPLE, &signature));
        Ok(self.held(frame, signature.len() - 1))
    }

    pub(super) fn held(&mut self, frame: &Frame, index: usize) -> Ty {
        let ty = frame.held.and_then(|held| self.state.types.arguments(held).get(index).copied());
        self.or_fresh(ty)
    }

    fn wrapped(&mut self, con: Con) -> [Ty; 2] {
        let element = self.fresh();
        [element, self.state.types.app(con, &[element])]
    }

    fn element(&mut self, container: Container) -> [Ty; 3] {
        let [element, whole] = match container {
            Container::Array => self.wrapped(Con::ARRAY),
            Container::String => [Con::CHAR, Con::STRING].map(|con| self.state.types.base(con)),
        };
        [whole, self.state.types.base(Con::INT), element]
    }

    fn annotation(&mut self, written: WrittenId) -> Result<Ty, Failure> {
        let (opens, rank, named) = (self.open_modules(), self.item_rank, &mut self.named);
        self.state.declared.evaluate(&mut self.state.types, self.ast.written(written), &opens, &mut |types, name| {
            Some(match name {
                Some(name) => *named.entry(name.into()).or_insert_with(|| types.fresh_at(rank)),
                None => types.fresh(),
            })
        })
    }

    fn constructor(&mut self, e: NodeId, name: Symbol) -> Result<Signature, Failure> {
        let variant = self.variant(e, name)?;
        let content = self.ast.parts(e).first().copied();
        let given = match content.map(|part| (self.ast[part].term, self.ast.parts(part).len())) {
            None => 0,
            Some(_) if content.is_some_and(|part| self.is_hole(part)) => variant.arity.max(1),
            Some((Term::Wildcard, _)) => variant.arity,
            Some((Term::Tuple, width)) if variant.arity > 1 => width,
            Some(_) => 1,
        };
        if given != variant.arity {
            let misuse = Misuse::ConstructorArity { name: self.ast.name(name).into(), takes: variant.arity, given };
            return Err(Failure::Misuse(misuse, self.ast[e].span));
        }
        let (parameters, result) = self.new_instance(variant.owner);
        let declared = variant.content.map(|template| self.state.types.fill(template, &parameters));
        Ok(content.map(|_| self.or_fresh(declared)).into_iter().chain([result]).collect())
    }

    fn variant(&mut self, e: NodeId, name: Symbol) -> Result<Arc<Variant>, Failure> {
        let (declared, opens, name) = (self.state.declared.clone(), self.open_modules(), self.ast.name(name));
        let variants = declared.variants(name, &opens);
        let expected = if variants.len() > 1 { self.reading(e, e) } else { None };
        self.state.types.spend(variants.len());
        let variant = variants.iter().rfind(|variant| Some(variant.owner) == expected).or(variants.last());
        variant.cloned().ok_or_else(|| missing(Namespace::Constructor, name, self.ast[e].span))
    }

    fn new_instance(&mut self, con: Con) -> (SmallVec<[Ty; 4]>, Ty) {
        let parameters = self.state.types.fresh_many(self.state.types.info(con).weak.len());
        let instance = self.state.types.app(con, &parameters);
        (parameters, instance)
    }

    /// The type of `x` in `p as x`. As in OCaml, the `x` of `None as x` is an option of anything.
    pub(super) fn alias_type(&mut self, pattern: NodeId) -> Ty {
        let (ast, ty) = (self.ast, self.type_of(pattern));
        let mut fixed = Vec::new();
        let alternatives = if ast[pattern].term == Term::Or { ast.parts(pattern) } else { &[pattern] };
        for &alternative in alternatives {
            match ast[alternative].term {
                Term::List if ast.parts(alternative).is_empty() => {}
                Term::Construct(name) => {
                    let content = self.variant(alternative, name).ok().and_then(|variant| variant.content);
                    fixed.extend(content.map_or(Vec::new(), |content| self.state.types.generics(content)));
                }
                _ => return ty,
            }
        }
        let head = self.state.types.head(ty, self.state.types.now());
        match head.map(|(con, arguments)| (con, arguments.to_vec())) {
            Some((con, arguments)) if (0..arguments.len()).any(|index| !fixed.contains(&index)) => {
                self.vary(con, &arguments, &fixed)
            }
            _ => ty,
        }
    }

    /// `con` applied to `arguments`, with new variables for those that are not `fixed`.
    fn vary(&mut self, con: Con, arguments: &[Ty], fixed: &[usize]) -> Ty {
        let varied: Vec<_> = arguments
            .iter()
            .enumerate()
            .map(|(index, &ty)| if fixed.contains(&index) { ty } else { self.fresh() })
            .collect();
        self.state.types.app(con, &varied)
    }

    fn record(&mut self, e: NodeId) -> Result<Signature, Failure> {
        let (ast, record) = (self.ast, self.record_type(e)?);
        let (parameters, result) = self.new_instance(record.owner);
        let (mut signature, mut given) = (Vec::new(), FxHashSet::default());
        for (label, part) in self.labels(e) {
            let misuse = |misuse| Failure::Misuse(misuse, ast[part].span);
            let Some(&position) = record.positions.get(label) else {
                return Err(match self.state.declared.records(label) {
                    [] => missing(Namespace::Label, label, ast[e].span),
                    _ => misuse(Misuse::ForeignLabel {
                        label: label.into(),
                        record: (*self.state.types.info(record.owner).name).into(),
                    }),
                });
            };
            if !given.insert(position) {
                return Err(misuse(Misuse::RepeatedLabel(label.into())));
            }
            signature.push(self.state.types.fill(record.labels[position].content, &parameters));
        }
        self.state.types.spend(record.labels.len());
        let kept: Vec<_> = record.labels.iter().enumerate().filter(|(position, _)| !given.contains(position)).collect();
        if ast.part_with(e, Role::Base).is_some() {
            // A parameter that only the replaced fields mention may change.
            let fixed: Vec<_> = kept.iter().flat_map(|(_, label)| self.state.types.generics(label.content)).collect();
            signature.insert(0, self.vary(record.owner, &parameters, &fixed));
        } else if !ast[e].in_pattern && !kept.is_empty() {
            let names = kept.iter().map(|(_, label)| label.name.clone()).collect();
            return Err(Failure::Misuse(Misuse::MissingLabels(names), ast[e].span));
        }
        signature.push(result);
        Ok(signature)
    }

    fn labels(&self, record: NodeId) -> Vec<(&'p str, NodeId)> {
        let ast = self.ast;
        let label =
            |&part: &NodeId| if let Role::Label(label) = ast[part].role { Some((ast.name(label), part)) } else { None };
        ast.parts(record).iter().filter_map(label).collect()
    }

    /// The expected type, or else the newest that has all the labels, and no others if all are needed.
    fn record_type(&mut self, e: NodeId) -> Result<Arc<Record>, Failure> {
        let (declared, labels) = (self.state.declared.clone(), self.labels(e));
        let first = labels.first().map_or("", |&(label, _)| label);
        let records = declared.records(first);
        let expected = if records.len() > 1 { self.reading(e, e).or_else(|| self.base_reading(e)) } else { None };
        self.state.types.spend(records.len() * labels.len());
        let covers = |record: &&Arc<Record>| labels.iter().all(|&(label, _)| record.positions.contains_key(label));
        let is_whole = !self.ast[e].in_pattern && labels.len() == self.ast.parts(e).len();
        let record = records.iter().rfind(|record| Some(record.owner) == expected);
        let record = record
            .or_else(|| records.iter().filter(covers).rfind(|record| is_whole && record.labels.len() == labels.len()));
        let record = record.or_else(|| records.iter().rfind(covers)).or(records.last());
        record.cloned().ok_or_else(|| missing(Namespace::Label, first, self.ast[e].span))
    }

    /// The known type of the variable before `with`.
    fn base_reading(&mut self, e: NodeId) -> Option<Con> {
        let Term::Var(name) = self.ast[self.ast.part_with(e, Role::Base)?].term else { return None };
        let (environment, types) = (&self.state.environment, &self.state.types);
        let ty = environment.scheme(environment.lookup(name).filter(|_| self.state.algorithm == Algorithm::M)?)?.body();
        let (con, _) = types.head(ty, types.now())?;
        Some(*self.readings.chosen.entry(e).or_insert(con))
    }

    pub(super) fn fills_mutable_label(&mut self, e: NodeId) -> bool {
        let Ok(record) = self.record_type(e) else { return false };
        self.labels(e)
            .iter()
            .any(|&(label, _)| record.positions.get(label).is_some_and(|&position| record.labels[position].mutable))
    }

    fn field(&mut self, e: NodeId, label: Symbol) -> Result<Signature, Failure> {
        let (declared, name, span) = (self.state.declared.clone(), self.ast.name(label), self.ast[e].span);
        let records = declared.records(name);
        let expected = if records.len() > 1 { self.reading(e, self.ast.parts(e)[0]) } else { None };
        self.state.types.spend(records.len());
        let record = records.iter().rfind(|record| Some(record.owner) == expected).or(records.last());
        let found = record.and_then(|record| Some((record.owner, &record.labels[*record.positions.get(name)?])));
        let (owner, label) = found.ok_or_else(|| missing(Namespace::Label, name, span))?;
        let (parameters, whole) = self.new_instance(owner);
        let content = self.state.types.fill(label.content, &parameters);
        match self.ast[e].term {
            Term::SetField(_) if !label.mutable => Err(Failure::Misuse(Misuse::Immutable(name.into()), span)),
            Term::SetField(_) => Ok(vec![whole, content, self.state.types.base(Con::UNIT)]),
            _ => Ok(vec![whole, content]),
        }
    }

    pub(super) fn has_ambiguous_label(&self, e: NodeId) -> bool {
        let (Term::Field(label) | Term::SetField(label)) = self.ast[e].term else { return false };
        self.state.declared.records(self.ast.name(label)).len() > 1
    }

    /// The constructor that M expects of `guide` when it first has to read `e`.
    fn reading(&mut self, e: NodeId, guide: NodeId) -> Option<Con> {
        let (types, visits) = (&self.state.types, &self.state.visits);
        match self.state.algorithm {
            Algorithm::M if visits[e.index()].last_step == 0 => {
                let expected = visits[guide.index()].ty.and_then(|rho| types.head(rho, types.now()));
                self.readings.chosen.extend(expected.map(|(con, _)| (e, con)));
            }
            Algorithm::W if !self.readings.scouted => {
                let mut scout = Machine::new(self.program, Algorithm::M).tolerant();
                scout.by_ref().for_each(drop);
                self.readings = Readings { scouted: true, ..scout.readings };
            }
            Algorithm::M | Algorithm::W => {}
        }
        self.readings.chosen.get(&e).copied()
    }
}
