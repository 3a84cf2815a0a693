//! The types that constants, constructors, annotations and the like come with.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::infer::decls::members::{Owner, Variant};
use crate::infer::decls::records::{ConstructType, is_ambiguous};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::failure::{Failure, Misuse};
use crate::infer::machine::frame::Frame;
use crate::infer::machine::state::State;
use crate::infer::ocaml::format;
use crate::resolve::Numbers;
use crate::syntax::{
    Constructors, Container, Literal, NodeId, Role, Symbol, Term, TypeExprId, Variables, contents,
};
use crate::types::{Con, Ty, TypeName, Types};

impl Checker<'_> {
    /// ι.
    pub fn constant(&mut self, e: NodeId, literal: Literal) -> Result<Ty, Failure> {
        let con = match literal {
            Literal::Int | Literal::Float if self.numbers == Numbers::Overloaded => {
                return Ok(self.overloaded_number(e, literal));
            }
            Literal::Unit => Con::UNIT,
            Literal::Bool => {
                if !self.ast.header.imports.list.is_empty() {
                    let span = self.ast[e].span;
                    self.state.declarations.variants(self.program.source().slice(span), span)?;
                }
                Con::BOOL
            }
            Literal::Int => Con::INT,
            Literal::Int32 => Con::INT32,
            Literal::Int64 => Con::INT64,
            Literal::Nativeint => Con::NATIVEINT,
            Literal::Float => Con::FLOAT,
            Literal::Char => Con::CHAR,
            Literal::String if let Some(format) = self.format_at(e) => {
                let span = self.ast[e].span;
                let literal = self.program.source().slice(span);
                let contents = contents(literal).unwrap_or_else(|_| literal.to_owned());
                return format::type_of(&mut self.state.types, &contents, format).map_err(
                    |conversion| match &*conversion {
                        "%(" | "%{" | "%r" => Failure::NestedFormat(span),
                        _ => Failure::Misuse(Misuse::Conversion(conversion), span),
                    },
                );
            }
            Literal::String => return Ok(self.state.declarations.string(&mut self.state.types)),
        };
        Ok(self.state.types.base(con))
    }

    /// Instantiates the construct's signature, leaves it with the frame and returns the result
    /// type.
    pub fn signature(&mut self, frame: &mut Frame) -> Result<Ty, Failure> {
        let e = frame.node;
        let signature = match self.ast[e].term {
            Term::Annotated(type_expr) => vec![self.annotation(e, type_expr)?; 2],
            Term::Construct(name) => match self.program.language().constructors {
                Constructors::Tupled => self.constructor(e, name)?,
                Constructors::Curried => self.curried_constructor(e, name)?,
            },
            Term::Record => self.record(e)?,
            Term::Field(label) | Term::SetField(label) => self.field(e, label)?,
            Term::Index(container) => self.element(container).to_vec(),
            Term::SetIndex(Container::Array) => {
                [&self.element(Container::Array)[..], &[self.state.types.base(Con::UNIT)]].concat()
            }
            // Strings cannot be changed.
            Term::SetIndex(Container::String) => {
                self.state.outdated.get_or_insert(self.ast[e].span);
                [Con::BYTES, Con::INT, Con::CHAR, Con::UNIT].map(|con| self.base(con)).to_vec()
            }
            Term::Lazy => self.wrapped(Con::LAZY).to_vec(),
            Term::Cons => {
                let [element, list] = self.wrapped(Con::LIST);
                vec![element, list, list]
            }
            Term::Clauses => self.clauses(e),
            Term::Draw | Term::Statement => self.statement(e),
            Term::Generator => {
                let [element, source] = self.wrapped(Con::LIST);
                let [_, result] = self.wrapped(Con::LIST);
                vec![source, element, result, result]
            }
            Term::RightSection => {
                let [left, right, result] = [(); 3].map(|()| self.fresh());
                vec![self.arrows(&[left, right], result), right, self.arrow(left, result)]
            }
            // Their rows say all that there is to say about their types.
            Term::Const(_)
            | Term::Var(_)
            | Term::Lambda(_)
            | Term::Apply
            | Term::Let(_)
            | Term::Fix(_)
            | Term::If
            | Term::Tuple
            | Term::List
            | Term::Array
            | Term::Match
            | Term::Function
            | Term::Try
            | Term::Sequence
            | Term::While
            | Term::For
            | Term::Assert
            | Term::Group(_)
            | Term::Open(_)
            | Term::Local
            | Term::Declaration(_)
            | Term::Guards
            | Term::Range
            | Term::Binder(_)
            | Term::Rebinder(_)
            | Term::Wildcard
            | Term::Or
            | Term::Alias
            | Term::Raised => vec![self.fresh()],
        };
        frame.signature = Some(self.state.types.app(Con::TUPLE, &signature));
        Ok(signature[signature.len() - 1])
    }

    fn arrows(&mut self, parameters: &[Ty], result: Ty) -> Ty {
        parameters.iter().rfold(result, |rest, &parameter| self.arrow(parameter, rest))
    }

    /// Each clause has the same parameters and the same result.
    fn clauses(&mut self, e: NodeId) -> ConstructType {
        let parts = self.ast.parts(e);
        let count = parts.iter().take_while(|&&part| self.ast[part].role != Role::Arm).count();
        let clause = self.state.types.fresh_many(count + 1);
        let function = self.arrows(&clause[..count], clause[count]);
        clause.iter().copied().cycle().take(parts.len()).chain([function]).collect()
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

    pub fn annotation(&mut self, e: NodeId, type_expr: TypeExprId) -> Result<Ty, Failure> {
        let type_expr = self.ast.type_expr(type_expr);
        let (rank, has_classes) = (self.item_rank, self.program.has_classes());
        let mut rigid = self.scoped_variables(type_expr);
        let Self { named, unknowns, algorithm, .. } = self;
        let State { declarations, types, .. } = &mut self.state;
        if has_classes {
            Arc::make_mut(declarations).check_signature(types, type_expr)?;
        }
        let count = types.node_count();
        let mut variables = |types: &mut Types, name: Option<&str>| {
            Some(match (name, type_expr.variables) {
                (None, _) => types.fresh(),
                (Some(name), _)
                    if let Some(&unknown) = unknowns
                        .get(name.trim_start_matches('\''))
                        .filter(|_| !type_expr.binds(name)) =>
                {
                    unknown
                }
                (Some(name), Variables::Flexible | Variables::Shared) => {
                    *named.entry(name.into()).or_insert_with(|| {
                        let variable = types.fresh_at(rank);
                        // A slide writes such an unknown under its own name.
                        if algorithm.is_course() { types.call(variable, name) } else { variable }
                    })
                }
                (Some(name), Variables::Rigid) => *rigid.entry(name.into()).or_insert_with(|| {
                    let variable = types.fresh_rigid(None);
                    types.call(variable, name)
                }),
            })
        };
        let mut ty = declarations.elaborate(types, type_expr, &mut variables)?;
        let context = type_expr.context.iter().filter(|_| has_classes);
        let context =
            context.map(|predicate| declarations.elaborate(types, predicate, &mut variables));
        let context = context.collect::<Result<_, _>>()?;
        // The others belong to a signature around this one.
        rigid.retain(|name, _| type_expr.binds(name) || !type_expr.scoped.contains(name));
        if has_classes {
            ty = self.assume_context(e, type_expr, (ty, context), &mut rigid)?;
        }
        self.state.types.keep_spelling_since(count);
        if !rigid.is_empty() {
            self.rigid_variables.insert(e, rigid.into_iter().collect());
        }
        Ok(ty)
    }

    fn constructor(&mut self, e: NodeId, name: Symbol) -> Result<ConstructType, Failure> {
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
            let misuse = Misuse::ConstructorArity {
                name: self.ast.name(name).into(),
                takes: variant.arity,
                given,
            };
            return Err(Failure::Misuse(misuse, self.ast[e].span));
        }
        let (parameters, result) = self.new_instance(variant.owner);
        let declared = variant.content.map(|template| self.state.types.fill(template, &parameters));
        Ok(content
            .map(|_| declared.unwrap_or_else(|| self.fresh()))
            .into_iter()
            .chain([result])
            .collect())
    }

    /// Outside a pattern, the arguments that it lacks make it a function.
    fn curried_constructor(&mut self, e: NodeId, name: Symbol) -> Result<ConstructType, Failure> {
        let variant = self.variant(e, name)?;
        let (takes, given) = (variant.arity, self.ast.parts(e).len());
        if given > takes || given < takes && self.ast[e].in_pattern {
            let misuse =
                Misuse::ConstructorArity { name: self.ast.name(name).into(), takes, given };
            return Err(Failure::Misuse(misuse, self.ast[e].span));
        }
        let (parameters, result) = self.new_instance(variant.owner);
        let content = variant.content.map(|template| self.state.types.fill(template, &parameters));
        let mut fields = match content {
            Some(tuple) if takes > 1 => self.state.types.arguments(tuple).to_vec(),
            _ => content.into_iter().collect(),
        };
        let lacking = fields.split_off(given.min(fields.len()));
        fields.push(self.arrows(&lacking, result));
        Ok(fields)
    }

    fn variant(&mut self, e: NodeId, name: Symbol) -> Result<Arc<Variant>, Failure> {
        let declarations = self.state.declarations.clone();
        let name = self.ast.name(name);
        let found = declarations.variants(name, self.ast[e].span);
        let namesakes = declarations.catalogue.constructors.get(name);
        let variants = found.clone().unwrap_or_default();
        let expected = if is_ambiguous(variants, namesakes, |variant| variant.owner) {
            self.choice_at(e, e)
        } else {
            None
        };
        let chosen = self.newest(variants, expected, |variant| variant.owner.con);
        let chosen = chosen.or_else(|| namesakes?.get(&expected?)).or(variants.last());
        chosen.cloned().ok_or_else(|| found.err().unwrap_or(Failure::Cascading))
    }

    /// The newest of `candidates` that belongs to the `expected` type, if one is expected.
    pub fn newest<'c, T>(
        &mut self,
        candidates: &'c [T],
        expected: Option<Con>,
        owner: impl Fn(&T) -> Con,
    ) -> Option<&'c T> {
        let expected = expected?;
        let index = candidates.iter().rposition(|candidate| owner(candidate) == expected);
        self.state.types.spend(candidates.len() - index.unwrap_or(0));
        candidates.get(index?)
    }

    pub fn new_instance(&mut self, owner: Owner) -> (SmallVec<[Ty; 4]>, Ty) {
        let con = owner.name.con().unwrap_or(owner.con);
        let parameters = self.state.types.fresh_many(self.state.types.info(con).parameters.len());
        let instance = self.state.types.apply(owner.name, &parameters);
        (parameters, instance)
    }

    /// The type of `x` in `p as x`. In OCaml, the `x` of `None as x` is an option of anything.
    pub fn alias_type(&mut self, pattern: NodeId) -> Ty {
        let ast = self.ast;
        let ty = self.type_of(pattern);
        if self.program.language().constructors == Constructors::Curried {
            return ty;
        }
        let mut fixed = Vec::new();
        let alternatives =
            if ast[pattern].term == Term::Or { ast.parts(pattern) } else { &[pattern] };
        for &alternative in alternatives {
            match ast[alternative].term {
                Term::List if ast.parts(alternative).is_empty() => {}
                Term::Construct(name) => {
                    let content =
                        self.variant(alternative, name).ok().and_then(|variant| variant.content);
                    fixed.extend(
                        content.map_or(Vec::new(), |content| self.state.types.generics(content)),
                    );
                }
                _ => return ty,
            }
        }
        // Where equations wait, ρ may still be a bare variable, but the pattern's own shape is
        // known.
        let shape = self.tau(alternatives[0]);
        let head = self.state.types.present_head(shape);
        match head.map(|(con, arguments)| (con, arguments.to_vec())) {
            Some((con, arguments)) if (0..arguments.len()).any(|index| !fixed.contains(&index)) => {
                self.vary(TypeName::Nominal(con), &arguments, &fixed)
            }
            _ => ty,
        }
    }

    /// `name` applied to `arguments`, with new variables for those that are not `fixed`.
    pub fn vary(&mut self, name: TypeName, arguments: &[Ty], fixed: &[usize]) -> Ty {
        let varied: Vec<_> = arguments
            .iter()
            .enumerate()
            .map(|(index, &ty)| if fixed.contains(&index) { ty } else { self.fresh() })
            .collect();
        self.state.types.apply(name, &varied)
    }
}
