//! Haskell's operands: names, applications, and everything in brackets.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chain::Beside;
use super::draft::{ModuleDraft, is_constructor, mistake, name_of};
use crate::source::Span;
use crate::syntax::ast::Node;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::name::split_qualifier;
use crate::syntax::ast::term::{Form, Role, Term};
use crate::syntax::builder::state::{Operand, PhraseSort};
use crate::syntax::error::{Mistake, Parsed, SizeLimit, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Rule};

impl ModuleDraft<'_, '_> {
    /// `head` and what follows it, which is arguments and the braces of records.
    pub fn application(&mut self, head: Pair, rest: &[Pair], sort: PhraseSort) -> Parsed<Operand> {
        let (head, arguments) = match rest.iter().position(|pair| pair.rule() != Rule::hs_fields) {
            Some(first) => (self.with_fields(head, &rest[..first], sort)?, &rest[first..]),
            None => return self.with_fields(head, rest, sort),
        };
        let arguments = self.atoms(arguments, sort)?;
        let span = head.outer.to(arguments.last().map_or(head.outer, |last| last.outer));
        let Node { term, form, .. } = self.builder.ast[head.id];
        let is_bare = form == Form::Plain && self.builder.ast.parts(head.id).is_empty();
        match term {
            Term::Construct(_) if is_bare => {
                Ok(self.node(term, span, arguments.into_iter().map(|part| (Role::Content, part))))
            }
            _ if sort == PhraseSort::Pattern => mistake(span, Mistake::NoPattern),
            _ => Ok(arguments
                .into_iter()
                .fold(head, |callee, next| self.builder.apply(callee, next))),
        }
    }

    pub fn atoms(&mut self, pairs: &[Pair], sort: PhraseSort) -> Parsed<Vec<Operand>> {
        let atoms = pairs.chunk_by(|_, next| next.rule() == Rule::hs_fields);
        atoms.map(|atom| self.with_fields(atom[0], &atom[1..], sort)).collect()
    }

    pub fn named(&mut self, name: &str, span: Span, sort: PhraseSort) -> Parsed<Term> {
        let qualifier = split_qualifier(name).0;
        let is_constructor = is_constructor(name) && name != ":";
        let symbol = self.builder.ast.intern(name);
        match sort {
            _ if is_constructor => Ok(Term::Construct(symbol)),
            PhraseSort::Expression => Ok(Term::Var(symbol)),
            PhraseSort::Pattern if qualifier.is_none() && name != ":" => Ok(Term::Binder(symbol)),
            PhraseSort::Pattern => mistake(span, Mistake::NoPattern),
        }
    }

    pub fn atom(&mut self, pair: Pair, sort: PhraseSort) -> Parsed<Operand> {
        let span = pair.span();
        let term = match (pair.rule(), sort) {
            (Rule::hs_operator_name, PhraseSort::Expression) => {
                self.named(&self.meant(&name_of(pair)), span, sort)?
            }
            (Rule::name | Rule::qualified | Rule::constructor | Rule::hs_operator_name, _) => {
                self.named(&name_of(pair), span, sort)?
            }
            (Rule::hs_tupling, PhraseSort::Expression) => {
                Term::Var(self.builder.ast.intern(&pair.text().replace(' ', "")))
            }
            (Rule::wildcard | Rule::hs_as | Rule::hs_lazy, PhraseSort::Expression) => {
                return mistake(span, Mistake::OnlyInPatterns);
            }
            (Rule::hs_tupling | Rule::hs_case | Rule::hs_do, PhraseSort::Pattern) => {
                return mistake(span, Mistake::NoPattern);
            }
            (Rule::hs_case, _) => return self.case(pair),
            (Rule::hs_do, _) => return self.statements(pair),
            (Rule::hs_as | Rule::hs_lazy, _) => {
                return self.nested(span, |draft| draft.marked(pair));
            }
            (Rule::hs_parens, _) => return self.parenthesised(pair, sort),
            (Rule::hs_list, _) => return self.list(pair, sort),
            _ => return self.builder.atom(pair, sort),
        };
        Ok(self.node(term, span, []))
    }

    /// `x@p`, or `~p` or `!p`, which have the type of `p`.
    fn marked(&mut self, pair: Pair) -> Parsed<Operand> {
        let parts = self.atoms(&pair.inner().collect::<Vec<_>>(), PhraseSort::Pattern)?;
        Ok(match parts[..] {
            [name, pattern] => self.node(
                Term::Alias,
                pair.span(),
                [(Role::Aliased, pattern), (Role::AliasName, name)],
            ),
            _ => {
                let pattern = self.builder.required(parts.last().copied(), pair.span())?;
                let own = self.builder.ast[pattern.id].span;
                self.header_mut().lazy_patterns.extend(pair.text().starts_with('~').then_some(own));
                Operand { outer: pair.span(), ..pattern }
            }
        })
    }

    fn part(&mut self, chain: Pair, sort: PhraseSort) -> Parsed<Operand> {
        self.chain(chain.inner(), chain.span(), sort, Beside::Nothing)
    }

    fn parenthesised(&mut self, pair: Pair, sort: PhraseSort) -> Parsed<Operand> {
        let span = pair.span();
        let pairs: Vec<_> = pair.inner().collect();
        let has_gap = pairs.iter().any(|pair| pair.rule() == Rule::hs_gap);
        let inner = match pairs[..] {
            _ if has_gap && sort == PhraseSort::Pattern => {
                return mistake(span, Mistake::NoPattern);
            }
            _ if has_gap => self.tuple_section(&pairs, span)?,
            [only] => self.part(only, sort)?,
            [first, second]
                if [first, second].iter().any(|pair| pair.rule() == Rule::hs_operator) =>
            {
                match sort {
                    PhraseSort::Expression => self.section(first, second, span)?,
                    PhraseSort::Pattern => return mistake(span, Mistake::NoPattern),
                }
            }
            _ => {
                let parts: Vec<_> =
                    pairs.iter().map(|&part| self.part(part, sort)).collect::<Parsed<_>>()?;
                self.builder.joined(Term::Tuple, &parts)?
            }
        };
        Ok(self.builder.bracketed(inner, span))
    }

    /// `(, 1)` is `\x -> (x, 1)`, with a name that no program can spell.
    fn tuple_section(&mut self, components: &[Pair], span: Span) -> Parsed<Operand> {
        let mut names = Vec::new();
        let mut parts = Vec::new();
        for &component in components {
            let part = match component.rule() {
                Rule::hs_gap => {
                    let name = self.builder.ast.intern(&format!("x{}′", names.len() + 1));
                    names.push(name);
                    self.implied(Term::Var(name), span, [])
                }
                _ => self.expression(component)?,
            };
            parts.push((Role::Component, part));
        }
        let tuple = self.implied(Term::Tuple, span, parts);
        let abstraction = |body, &name| self.node(Term::Lambda(name), span, [(Role::Body, body)]);
        Ok(names.iter().rfold(tuple, abstraction))
    }

    fn section(&mut self, first: Pair, second: Pair, span: Span) -> Parsed<Operand> {
        let is_right = first.rule() == Rule::hs_operator;
        let (infix, chain) =
            if is_right { (self.infix(first), second) } else { (self.infix(second), first) };
        let beside = if is_right { Beside::Left(&infix) } else { Beside::Right(&infix) };
        let operand = self.chain(chain.inner(), chain.span(), PhraseSort::Expression, beside)?;
        let operator = self.named(&infix.name, infix.span, PhraseSort::Expression)?;
        let operator = self.node(operator, infix.span, []);
        Ok(match is_right {
            true => self.node(
                Term::RightSection,
                span,
                [(Role::Operator, operator), (Role::Operand, operand)],
            ),
            false => {
                self.node(Term::Apply, span, [(Role::Callee, operator), (Role::Argument, operand)])
            }
        })
    }

    fn list(&mut self, pair: Pair, sort: PhraseSort) -> Parsed<Operand> {
        let span = pair.span();
        let mut pairs: Vec<_> = pair.inner().collect();
        let ending = pairs.pop_if(|last| last.rule() != Rule::hs_chain);
        let term = match (ending, &pairs[..]) {
            (None, _) => Term::List,
            _ if sort == PhraseSort::Pattern => return mistake(span, Mistake::NoPattern),
            (Some(qualifiers), &[element]) if qualifiers.rule() == Rule::hs_qualifiers => {
                return self.comprehension(element, qualifiers, span);
            }
            (Some(_), [_] | [_, _]) => Term::Range,
            (Some(limit), _) => return mistake(limit.span(), Mistake::Stray("..".into())),
        };
        pairs.extend(ending.into_iter().flat_map(Pair::inner));
        let element = |chain| Ok((Role::Element, self.part(chain, sort)?));
        let elements: Vec<_> = pairs.into_iter().map(element).collect::<Parsed<_>>()?;
        Ok(self.node(term, span, elements))
    }

    /// After a constructor, braces give its fields by name. After anything else they replace some.
    fn with_fields(
        &mut self,
        atom: Pair,
        mut braces: &[Pair],
        sort: PhraseSort,
    ) -> Parsed<Operand> {
        let mut operand = self.atom(atom, sort)?;
        if atom.rule() == Rule::constructor
            && let Some(&fields) = braces.split_off_first()
        {
            operand = self.construction(operand, fields, sort)?;
        }
        for &fields in braces {
            let span = operand.outer.to(fields.span());
            if sort == PhraseSort::Pattern {
                return mistake(span, Mistake::NoPattern);
            }
            let mut parts = vec![(Role::Base, operand)];
            for (label, value) in self.given_fields(fields, sort)? {
                parts.push((Role::Label(self.builder.ast.intern(&label)), value));
            }
            if parts.len() == 1 {
                return mistake(fields.span(), Mistake::Incomplete);
            }
            operand = self.node(Term::Record, span, parts);
        }
        Ok(operand)
    }

    fn given_fields(&mut self, fields: Pair, sort: PhraseSort) -> Parsed<Vec<(Box<str>, Operand)>> {
        let field = |field: Pair| {
            let mut pairs = field.inner();
            let (label, value) =
                self.builder.required(pairs.next().zip(pairs.next()), field.span())?;
            Ok((name_of(label), self.part(value, sort)?))
        };
        fields.inner().map(field).collect()
    }

    /// The fields in the order of the declaration. One that is not given may have any type.
    fn construction(
        &mut self,
        constructor: Operand,
        fields: Pair,
        sort: PhraseSort,
    ) -> Parsed<Operand> {
        let span = constructor.outer.to(fields.span());
        let name: Box<str> = self.builder.text[constructor.outer.range()].into();
        let term = self.builder.ast[constructor.id].term;
        let header = self.header();
        let own = header.own_name(&name).and_then(|name| self.fields.get(name));
        let imported = || Some(&header.imports.find(Namespace::Constructor, &name).first()?.labels);
        let Some(labels) = own.or_else(imported).cloned() else {
            // The machine will report it, or else its file has not been read yet.
            let values = self.given_fields(fields, sort)?.into_iter();
            return Ok(self.node(term, span, values.map(|(_, value)| (Role::Content, value))));
        };
        if self.builder.ast.node_count() + labels.len() > SizeLimit::TOKENS {
            return Err(SyntaxError::too_large());
        }
        let mut given = FxHashMap::default();
        let known: FxHashSet<_> = labels.iter().flatten().collect();
        for (label, value) in self.given_fields(fields, sort)? {
            let label = Box::<str>::from(split_qualifier(&label).1);
            if !known.contains(&label) {
                return mistake(fields.span(), Mistake::ForeignField { constructor: name, label });
            }
            if given.insert(label.clone(), value).is_some() {
                return mistake(fields.span(), Mistake::BoundTwice(label));
            }
        }
        let mut parts = Vec::new();
        for label in &labels {
            let value = label.as_ref().and_then(|label| given.get(label)).copied();
            let value = value.unwrap_or_else(|| self.implied(Term::Wildcard, fields.span(), []));
            parts.push((Role::Content, value));
        }
        Ok(self.node(term, span, parts))
    }
}
