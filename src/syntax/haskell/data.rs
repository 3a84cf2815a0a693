//! `data`, `newtype` and `type`.

use rustc_hash::FxHashMap;

use super::classes::several_parameters;
use super::draft::{ModuleDraft, TypeSignature, is_constructor, mistake, name_of};
use super::types::{applied, predicates, type_expr};
use crate::source::Span;
use crate::syntax::ast::declaration::{
    DataKeyword, Derived, LabelDecl, Parameter, TypeBody, TypeDecl, VariantDecl,
};
use crate::syntax::ast::type_expr::{TypeExpr, TypeOp};
use crate::syntax::builder::declarations::distinct;
use crate::syntax::error::{Expected, Found, Mistake, Parsed, SizeLimit, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Rule};

/// One declaration, with the place of all its text.
pub struct DataType {
    pub decl: TypeDecl,
    pub span: Span,
    /// The functions that its fields are.
    pub selectors: Vec<TypeSignature>,
}

/// A constructor's argument.
struct Field {
    label: Option<(Box<str>, Span)>,
    type_expr: TypeExpr,
}

impl ModuleDraft<'_, '_> {
    pub fn type_declaration(&mut self, item: Pair) -> Parsed<DataType> {
        let span = item.span();
        let mut pairs = item.inner();
        let head = self.builder.required(pairs.next(), span)?;
        let name = self.builder.first(head)?;
        let parameter = |pair: Pair| Parameter { name: pair.text().into(), sign: None };
        let decl = TypeDecl {
            original: None,
            name: name.text().into(),
            span: name.span(),
            parameters: head.inner().skip(1).map(parameter).collect(),
            body: TypeBody::Abstract,
            labels: Vec::new(),
            derived: Vec::new(),
        };
        if decl.parameters.len() > SizeLimit::TYPE_PARAMETERS {
            return Err(SyntaxError::limit(decl.span, SizeLimit::TypeParameters));
        }
        distinct(decl.parameters.iter().map(|parameter| &*parameter.name), decl.span)?;
        let mut declared = DataType { decl, span, selectors: Vec::new() };
        let is_newtype = item.text().starts_with("newtype");
        let keyword = if is_newtype { DataKeyword::Newtype } else { DataKeyword::Data };
        let mut variants = Vec::new();
        let mut types_of_labels = FxHashMap::default();
        for pair in pairs {
            match pair.rule() {
                Rule::hs_type => {
                    declared.decl.body = TypeBody::Alias(type_expr(self.builder, pair)?)
                }
                Rule::hs_variant => {
                    let (name, fields) = self.variant(pair)?;
                    declared.add_labels(self.header().module(), &fields, &mut types_of_labels)?;
                    variants.push(self.declare_variant(name, fields, pair.span())?);
                }
                _ => declared.decl.derived = derived(type_expr(self.builder, pair)?, keyword)?,
            }
        }
        if is_newtype && !matches!(variants[..], [VariantDecl { arity: 1, .. }]) {
            return mistake(span, Mistake::NewtypeFields);
        }
        if item.rule() == Rule::hs_data {
            declared.decl.body = TypeBody::Variants(variants);
        }
        Ok(declared)
    }

    fn variant(&mut self, pair: Pair) -> Parsed<(Box<str>, Vec<Field>)> {
        let pairs: Vec<_> = pair.inner().collect();
        let unnamed = |type_expr| Field { label: None, type_expr };
        let is_operator = |pair: &Pair| pair.rule() == Rule::hs_operator;
        if let Some(at) = pairs.iter().position(is_operator) {
            let sides = [&pairs[..at], &pairs[at + 1..]];
            if sides.iter().any(|side| side.is_empty() || side.iter().any(is_operator)) {
                return mistake(pairs[at].span(), Mistake::Stray(pairs[at].text().into()));
            }
            let fields = sides.map(|side| applied(self.builder, side).map(unnamed));
            return Ok((name_of(pairs[at]), fields.into_iter().collect::<Parsed<_>>()?));
        }
        let mut fields = Vec::new();
        for &field in &pairs[1..] {
            if field.rule() != Rule::hs_labels {
                fields.push(unnamed(type_expr(self.builder, field)?));
                continue;
            }
            let mut labels = field.inner();
            let ty = self.builder.required(labels.take_last(), field.span())?;
            let ty = type_expr(self.builder, ty)?;
            for label in labels {
                let type_expr = self.builder.repeat(&ty)?;
                fields.push(Field { label: Some((name_of(label), label.span())), type_expr });
            }
        }
        Ok((name_of(pairs[0]), fields))
    }

    fn declare_variant(
        &mut self,
        name: Box<str>,
        fields: Vec<Field>,
        span: Span,
    ) -> Parsed<VariantDecl> {
        if !is_constructor(&name) {
            return mistake(span, Mistake::Expected(Expected::Constructor, Found::Token(name)));
        }
        let labels: Vec<_> =
            fields.iter().map(|field| field.label.clone().map(|(label, _)| label)).collect();
        distinct(labels.iter().flatten().map(|label| &**label), span)?;
        if self.fields.insert(name.clone(), labels).is_some() {
            return mistake(span, Mistake::DefinedTwice(name));
        }
        let arity = fields.len();
        let mut ops: Vec<_> = fields.into_iter().flat_map(|field| field.type_expr.ops).collect();
        ops.extend((arity > 1).then_some((TypeOp::Tuple(arity), span)));
        let content = (arity > 0).then(|| TypeExpr { ops, ..TypeExpr::default() });
        Ok(VariantDecl { name, content, arity })
    }
}

impl DataType {
    /// Constructors may share a field, if they agree on its type.
    fn add_labels(
        &mut self,
        module: &str,
        fields: &[Field],
        types: &mut FxHashMap<Box<str>, Vec<TypeOp>>,
    ) -> Parsed<()> {
        for Field { label, type_expr } in fields {
            let Some((name, span)) = label.clone() else { continue };
            let ops: Vec<_> = type_expr.ops.iter().map(|(op, _)| op.clone()).collect();
            match types.insert(name.clone(), ops.clone()) {
                Some(earlier) if earlier == ops => {}
                Some(_) => return mistake(span, Mistake::UnevenField(name)),
                None => {
                    self.selectors.push(TypeSignature {
                        name: name.clone(),
                        span,
                        type_expr: self.selector(module, type_expr, span),
                    });
                    self.decl.labels.push(LabelDecl {
                        name,
                        mutable: false,
                        type_expr: type_expr.clone(),
                    });
                }
            }
        }
        Ok(())
    }

    /// `Main.T a b -> field`, since an import may have a `T` too.
    fn selector(&self, module: &str, field: &TypeExpr, span: Span) -> TypeExpr {
        let TypeDecl { name, parameters, .. } = &self.decl;
        let variables = parameters.iter().map(|parameter| TypeOp::Var(parameter.name.clone()));
        let owner =
            variables.chain([TypeOp::Named(format!("{module}.{name}").into(), parameters.len())]);
        let ops = owner.map(|op| (op, span)).chain(field.ops.iter().cloned());
        TypeExpr { ops: ops.chain([(TypeOp::Arrow, span)]).collect(), ..TypeExpr::default() }
    }
}

fn derived(clause: TypeExpr, of: DataKeyword) -> Parsed<Vec<Derived>> {
    let instance = |class: TypeExpr| match &class.ops[..] {
        &[(TypeOp::Named(ref class, 0), span)] => {
            Ok(Derived::Instance { class: class.clone(), span, of })
        }
        _ => Err(SyntaxError::unsupported(class.span(), several_parameters())),
    };
    predicates(clause).into_iter().map(instance).collect()
}
