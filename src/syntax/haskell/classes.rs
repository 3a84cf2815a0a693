//! `class` and `instance`. Each method that they define becomes a definition with a signature.

use rustc_hash::{FxHashMap, FxHashSet};

use super::block::{BlockContents, Equations};
use super::draft::{ModuleDraft, TypeSignature, mistake};
use super::fixity::Fixity;
use super::tokens::extensions::{UNDECIDABLE, extensions};
use super::types::{check_context, scheme};
use crate::source::Span;
use crate::syntax::ast::class::ClassDecl;
use crate::syntax::ast::term::{NodeId, Role, Symbol, Term};
use crate::syntax::ast::type_expr::{TypeExpr, TypeOp};
use crate::syntax::builder::state::Operand;
use crate::syntax::error::{Feature, Mistake, Parsed, SyntaxError};
use crate::syntax::parse::pairs::Pair;

/// A class whose default methods have not been built yet.
pub struct ClassDraft<'t> {
    pub decl: ClassDecl,
    pub span: Span,
    pub signatures: Vec<TypeSignature>,
    defaults: Vec<Equations<'t>>,
}

/// The definition of a method, under a name that no program can spell.
pub struct Method {
    pub name: Symbol,
    pub span: Span,
    pub value: NodeId,
}

pub struct InstanceDraft {
    pub head: TypeExpr,
    /// From the keyword to the end of the head.
    pub span: Span,
    pub methods: Vec<Method>,
}

impl ModuleDraft<'_, '_> {
    pub fn class<'t>(&mut self, item: Pair<'t>) -> Parsed<ClassDraft<'t>> {
        let (mut head, span) = self.head(item)?;
        let (name, own) = match &mut head.ops[..] {
            [parameters @ .., (TypeOp::Named(name, 1..), own)]
                if !name.contains('.')
                    && parameters.iter().all(|(op, _)| matches!(op, TypeOp::Var(_))) =>
            {
                // An import may have a class of this name too.
                let qualified = format!("{}.{name}", self.header().module());
                (std::mem::replace(name, qualified.into()), *own)
            }
            _ => return mistake(span, Mistake::ClassHead),
        };
        let BlockContents { signatures, fixities, equations } = self.contents(body(item))?;
        let mut signatures: Vec<_> = signatures.into_values().collect();
        signatures.sort_by_key(|signature| signature.span.start);
        for TypeSignature { name, type_expr, .. } in &mut signatures {
            type_expr.context.insert(0, TypeExpr { ops: head.ops.clone(), ..TypeExpr::default() });
            self.fixities.insert(name.clone(), Fixity::USUAL);
        }
        self.fixities.extend(fixities);
        let methods = signatures.iter().map(|own| (own.name.clone(), own.type_expr.clone()));
        let decl = ClassDecl { name, span: own, head, methods: methods.collect() };
        Ok(ClassDraft { decl, span: item.span(), signatures, defaults: equations })
    }

    pub fn defaults(&mut self, class: &ClassDraft) -> Parsed<Vec<Method>> {
        let ClassDecl { name: owner, head, methods, .. } = &class.decl;
        let declared: FxHashMap<_, _> = methods.iter().map(|(name, ty)| (&**name, ty)).collect();
        self.methods(&class.defaults, owner, head, |_, name, span, value| {
            match declared.get(name) {
                Some(&type_expr) => Ok((value, type_expr.clone())),
                None => mistake(span, Mistake::UndeclaredMethod(name.into())),
            }
        })
    }

    pub fn instance(&mut self, item: Pair) -> Parsed<InstanceDraft> {
        let (head, span) = self.head(item)?;
        let subject = match &head.ops[..] {
            [.., (TypeOp::Named(_, 2..), _)] => {
                return Err(SyntaxError::unsupported(span, several_parameters()));
            }
            [
                ..,
                (TypeOp::Var(_) | TypeOp::Apply(_) | TypeOp::Unknown, _),
                (TypeOp::Named(_, 1), _),
            ] => {
                return Err(SyntaxError::unsupported(span, Feature::HaskellInstanceForAll));
            }
            [.., (_, subject), (TypeOp::Named(_, 1), _)] => &self.builder.text[subject.range()],
            _ => return mistake(span, Mistake::InstanceHead),
        };
        let subject = subject.split_whitespace().take(5).collect::<Vec<_>>().join(" ");
        if !extensions(self.builder.text).any(|name| name == UNDECIDABLE) {
            check_shrinking(&head)?;
        }
        let variables = head.variable_names().cloned().collect();
        let BlockContents { mut signatures, equations, .. } =
            self.scoping(variables, |draft| draft.contents(body(item)))?;
        let methods = self.methods(&equations, &subject, &head, |draft, name, span, value| {
            let mut type_expr = draft.builder.repeat(&head)?;
            type_expr.ops.push((TypeOp::Method(name.into()), span));
            let own = signatures.remove(name).map(|own| draft.own_signature(value, own.type_expr));
            Ok((own.unwrap_or(value), type_expr))
        })?;
        match signatures.into_values().min_by_key(|lone| lone.span.start) {
            Some(lone) => mistake(lone.span, Mistake::NotDefinedHere(lone.name)),
            None => Ok(InstanceDraft { head, span, methods }),
        }
    }

    /// With the place of all that stands before `where`.
    fn head(&mut self, item: Pair) -> Parsed<(TypeExpr, Span)> {
        let pair = self.builder.first(item)?;
        let head = scheme(self.builder, pair)?;
        check_context(&head)?;
        Ok((head, item.span().to(pair.span())))
    }

    /// A signature in an instance may be more general than the class asks for.
    fn own_signature(&mut self, value: Operand, type_expr: TypeExpr) -> Operand {
        let type_expr = self.builder.ast.add_type_expr(type_expr);
        let annotated = self.builder.implied_annotation(value, type_expr);
        self.builder.generalised(annotated)
    }

    /// `sign` takes a method's name, its place and its value, and gives the value with its type.
    fn methods(
        &mut self,
        all: &[Equations],
        owner: &str,
        head: &TypeExpr,
        mut sign: impl FnMut(&mut Self, &str, Span, Operand) -> Parsed<(Operand, TypeExpr)>,
    ) -> Parsed<Vec<Method>> {
        let mut variables: Vec<_> = head.variable_names().cloned().collect();
        variables.sort();
        variables.dedup();
        let mut defined = FxHashSet::default();
        let mut methods = Vec::new();
        for equations in all {
            let (name, span, clauses) = match equations {
                Equations::Function { name, span, clauses } => (name, *span, clauses),
                Equations::Pattern { right_side, .. } => {
                    return mistake(right_side.span(), Mistake::MisplacedItem);
                }
            };
            if !defined.insert(name) {
                return mistake(span, Mistake::DefinedTwice(name.clone()));
            }
            let value = self.scoping(variables.clone(), |draft| draft.function(clauses))?;
            let (value, type_expr) = sign(self, name, span, value)?;
            let (quantified, scoped) = (variables.clone(), variables.clone());
            let type_expr =
                self.builder.ast.add_type_expr(TypeExpr { quantified, scoped, ..type_expr });
            let value =
                self.implied(Term::Annotated(type_expr), value.outer, [(Role::Content, value)]);
            let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
            let name =
                if is_word { format!("{name} @{owner}") } else { format!("({name}) @{owner}") };
            let name = self.builder.ast.intern(&name);
            self.header_mut().methods.insert(name);
            methods.push(Method { name, span: span.covering(value.outer), value: value.id });
        }
        Ok(methods)
    }
}

pub fn several_parameters() -> Feature {
    Feature::HaskellExtension("MultiParamTypeClasses".into())
}

fn body(item: Pair<'_>) -> impl Iterator<Item = Pair<'_>> {
    item.inner().skip(1).flat_map(Pair::inner)
}

/// Paterson's conditions, under which every reduction ends.
fn check_shrinking(head: &TypeExpr) -> Parsed<()> {
    let size =
        |own: &TypeExpr| own.ops.iter().filter(|(op, _)| !matches!(op, TypeOp::Apply(_))).count();
    let uses = |own: &TypeExpr| {
        let mut uses = FxHashMap::<Box<str>, usize>::default();
        own.variable_names().for_each(|name| *uses.entry(name.clone()).or_default() += 1);
        uses
    };
    let (most, allowed) = (size(head), uses(head));
    let grows = |predicate: &&TypeExpr| {
        size(predicate) >= most
            || uses(predicate).iter().any(|(name, count)| allowed.get(name) < Some(count))
    };
    match head.context.iter().find(grows) {
        Some(predicate) => mistake(predicate.span(), Mistake::GrowingInstance),
        None => Ok(()),
    }
}
