//! `val`, `type` and `exception`.

use super::parser::{Builder, Parsed, Rule, Token};
use super::written::variable_name;
use super::{Problem, Recursion, Span, SyntaxError, TypeOp, Written, operator};

const MAX_PARAMETERS: usize = 100;

#[derive(Clone, Debug)]
pub enum Declaration {
    Val { name: Box<str>, written: Written },
    Types(Recursion, Vec<TypeDecl>),
    Exception(VariantDecl),
}

#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub name: Box<str>,
    pub span: Span,
    pub parameters: Vec<Parameter>,
    pub body: TypeBody,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Box<str>,
    /// Marked `+`.
    pub covariant: bool,
}

#[derive(Clone, Debug)]
pub enum TypeBody {
    Abstract,
    Alias(Written),
    Variants(Vec<VariantDecl>),
    Record(Vec<LabelDecl>),
}

#[derive(Clone, Debug)]
pub struct VariantDecl {
    pub name: Box<str>,
    pub content: Option<Written>,
    /// 2 for `of a * b`, but 1 for `of (a * b)`.
    pub arity: usize,
}

#[derive(Clone, Debug)]
pub struct LabelDecl {
    pub name: Box<str>,
    pub mutable: bool,
    pub written: Written,
}

impl Builder<'_> {
    pub fn declaration(&mut self, token: Token) -> Parsed<Declaration> {
        let (rule, span) = (token.rule(), token.span());
        let mut tokens = token.inner().peekable();
        if rule == Rule::type_group {
            let nonrec = tokens.next_if(|token| token.rule() == Rule::nonrec);
            let recursion = if nonrec.is_some() { Recursion::Plain } else { Recursion::Recursive };
            return Ok(Declaration::Types(
                recursion,
                tokens.map(|token| self.type_decl(token)).collect::<Parsed<_>>()?,
            ));
        }
        let first = self.required(tokens.next(), span)?;
        if rule == Rule::exception {
            return Ok(Declaration::Exception(self.variant(first)?));
        }
        let name = if first.rule() == Rule::operator_name { self.first(first)? } else { first };
        let name = operator::plain(name.text());
        self.ast.intern(&name);
        Ok(Declaration::Val { name: name.into(), written: self.scheme(tokens)? })
    }

    fn type_decl(&mut self, token: Token) -> Parsed<TypeDecl> {
        let mut decl =
            TypeDecl { name: "".into(), span: Span::default(), parameters: Vec::new(), body: TypeBody::Abstract };
        let (mut covariant, mut variants) = (false, Vec::new());
        for token in token.inner() {
            match token.rule() {
                Rule::sign => covariant = token.text() == "+",
                Rule::type_var | Rule::wildcard => {
                    decl.parameters.push(Parameter {
                        name: variable_name(token.text()),
                        covariant: std::mem::take(&mut covariant),
                    });
                }
                Rule::type_name => (decl.name, decl.span) = (token.text().into(), token.span()),
                Rule::variant => variants.push(self.variant(token)?),
                Rule::record_type => {
                    decl.body = TypeBody::Record(token.inner().map(|label| self.label(label)).collect::<Parsed<_>>()?);
                }
                _ => decl.body = TypeBody::Alias(self.scheme([token])?),
            }
        }
        if decl.parameters.len() > MAX_PARAMETERS {
            return Err(SyntaxError::new(
                Problem::Limit,
                decl.span,
                format!("this type is past the limit of {MAX_PARAMETERS} parameters"),
            ));
        }
        if !variants.is_empty() {
            decl.body = TypeBody::Variants(variants);
        }
        let mut members: Vec<_> = match &decl.body {
            TypeBody::Variants(variants) => variants.iter().map(|variant| &variant.name).collect(),
            TypeBody::Record(labels) => labels.iter().map(|label| &label.name).collect(),
            TypeBody::Abstract | TypeBody::Alias(_) => Vec::new(),
        };
        members.sort();
        match members.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(SyntaxError::malformed(decl.span, format!("this type declares `{}` twice", pair[0]))),
            None => Ok(decl),
        }
    }

    fn variant(&mut self, token: Token) -> Parsed<VariantDecl> {
        let name = self.first(token)?.text().into();
        let Some(ty) = token.inner().nth(1) else { return Ok(VariantDecl { name, content: None, arity: 0 }) };
        let stars = ty.inner().filter(|token| token.rule() == Rule::star).count();
        let content = self.scheme([ty])?;
        let arity = if matches!(content.ops.last(), Some((TypeOp::Tuple(_), _))) { stars + 1 } else { 1 };
        Ok(VariantDecl { name, content: Some(content), arity })
    }

    fn label(&mut self, token: Token) -> Parsed<LabelDecl> {
        let span = token.span();
        let mut tokens = token.inner().peekable();
        let mutable = tokens.next_if(|token| token.rule() == Rule::mutable).is_some();
        let name = self.required(tokens.next(), span)?.text().into();
        Ok(LabelDecl { name, mutable, written: self.scheme(tokens)? })
    }
}
