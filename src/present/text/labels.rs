//! What to call a term: on its row of the AST, and in a sentence.

use super::writer::Writer;
use super::{Text, Tone, say};
use crate::infer::{Algorithm, Flow, Solving, construct};
use crate::source::Span;
use crate::syntax::{Container, Declaration, Form, NodeId, Recursion, Role, Term};

/// Of the definitions that use one another, so many are searched for a signature.
const MOST_SIGNATURES: usize = 32;

impl Writer<'_> {
    /// The term's row in the AST.
    pub fn label(&self, node: NodeId) -> String {
        let ast = self.ast();
        let typed = |node| self.quotation(node, 24);
        let name = |symbol| ast.name(symbol);
        let label = match ast[node].term {
            Term::Const(_)
            | Term::Var(_)
            | Term::Binder(_)
            | Term::Rebinder(_)
            | Term::Wildcard => typed(node),
            Term::List | Term::Array if ast.parts(node).is_empty() => typed(node),
            Term::Declaration(id) => match ast.declaration(id) {
                Declaration::Val { name, .. } => format!("{} {name}", self.wording().assumption),
                Declaration::ExceptionAlias { name, .. } => format!("exception {name}"),
                Declaration::Module(ops, _) => self.module_label(node, ops),
                Declaration::Directive { .. } | Declaration::Skipped(_) => typed(node),
                Declaration::Instance(..) | Declaration::Import(_) => typed(node),
                Declaration::Classes(decls) => {
                    format!("class {}", decls.first().map_or("", |decl| &decl.name))
                }
                Declaration::Deriving(_) => "deriving".into(),
                Declaration::System(_) => "equations".into(),
                Declaration::Nothing => "no code".into(),
                Declaration::Exception(variant) => format!("exception {}", variant.name),
                Declaration::Types(_, decls) => {
                    format!("type {}", decls.first().map_or("", |decl| &decl.name))
                }
            },
            Term::Lambda(x) if ast[node].form == Form::Implied => format!("λ{}", name(x)),
            Term::Lambda(x) => match typed(node).chars().next() {
                Some(sign @ ('λ' | '\\' | '𝜆')) => format!("{sign}{}", name(x)),
                _ if typed(node).starts_with("fn ") => format!("fn {}", name(x)),
                _ => format!("fun {}", name(x)),
            },
            Term::Apply => match ast.infix_operator(node) {
                Some(operator) => format!("apply {}", typed(operator)),
                None => "apply".into(),
            },
            Term::Let(x)
                if ast[ast.parts(node)[0]].term == Term::Fix(x)
                    && ast[ast.parts(node)[0]].form == Form::Implied =>
            {
                format!("let {}{}", self.wording().rec, name(x))
            }
            Term::Let(x) => format!("let {}", name(x)),
            Term::Fix(f) => format!("fix {}", name(f)),
            Term::Group(recursion) => {
                let names =
                    ast.parts(node).iter().take(6).filter(|&&part| ast[part].role == Role::Defined);
                let names: Vec<_> = names.map(|&part| typed(part)).collect();
                format!(
                    "let {}{}",
                    if recursion == Recursion::Recursive { self.wording().rec } else { "" },
                    names.join(self.wording().and)
                )
            }
            Term::Function if self.defines_by_equations() => {
                if ast.parts(node).len() > 2 { "clauses" } else { "λ" }.into()
            }
            Term::Function if !typed(node).starts_with("function") => "fun".into(),
            Term::Construct(constructor) => name(constructor).into(),
            Term::Field(label) => format!(".{}", name(label)),
            Term::SetField(label) => format!(".{} <-", name(label)),
            Term::Index(container) => brackets(container).into(),
            Term::SetIndex(container) => format!("{} <-", brackets(container)),
            Term::Open(module) => format!("open {}", name(module)),
            Term::Local => self
                .excerpt(ast[node].span, 40)
                .split(['=', ':', '('])
                .next()
                .unwrap_or_default()
                .trim_end()
                .into(),
            Term::Cons => self.wording().cons.into(),
            Term::Alias => self.wording().alias.into(),
            Term::Annotated(_) if self.signed_name(node).is_some() => "signature".into(),
            Term::Annotated(_) => "annotation".into(),
            Term::Raised => "exception".into(),
            Term::Match | Term::Guards | Term::Generator | Term::Range | Term::Clauses => {
                self.keyword(node).into()
            }
            Term::Draw => "do <-".into(),
            Term::Statement => "do".into(),
            Term::RightSection => "section".into(),
            Term::If
            | Term::Tuple
            | Term::List
            | Term::Array
            | Term::Function
            | Term::Try
            | Term::Sequence
            | Term::While
            | Term::For
            | Term::Assert
            | Term::Lazy
            | Term::Record
            | Term::Or => construct(ast, node).name.into(),
        };
        self.in_role(node, label)
    }

    /// The same for a row that stands for all the term's parts.
    pub fn folded_label(&self, node: NodeId, most: usize) -> String {
        let ast = self.ast();
        match ast[node].form == Form::Implied || !ast.is_term(node) {
            true => format!("{} …", self.label(node)),
            false => self.in_role(node, self.excerpt(self.ast()[node].span, most)),
        }
    }

    fn in_role(&self, node: NodeId, label: String) -> String {
        let ast = self.ast();
        match ast[node].role {
            Role::Pattern | Role::Handler
                if !self.defines_by_equations()
                    && ast[node].parent.is_some_and(|parent| ast.parts(parent).len() > 2) =>
            {
                format!("| {label}")
            }
            Role::Guard => format!("{} {label}", self.wording().guard),
            Role::Label(field) => format!("{} = {label}", ast.name(field)),
            _ => label,
        }
    }

    /// What the term is to its parent: "the argument of `f`".
    pub fn place(&self, node: NodeId) -> Text {
        let ast = self.ast();
        let Some(parent) = ast[node].parent else { return "the whole expression".into() };
        let parts = ast.parts(parent);
        let whole = self.code(parent);
        let operator = ast.infix_operator(parent);
        match (ast[node].role, ast[parent].term) {
            (Role::Callee, _) if ast[node].form == Form::Section => {
                say!("the partial application {}", self.code(node))
            }
            (Role::Callee, _) if ast[node].form == Form::Operator => {
                say!("the operator in {}", self.code(self.ast().whole_call(node)))
            }
            (Role::Callee, _) => say!("the function in {}", whole),
            (Role::Argument, _) if ast[parent].form == Form::Section => {
                say!("the left operand of {}", self.code(parts[0]))
            }
            (Role::Argument, _) => say!(
                "the {} of {}",
                if operator.is_some() { "right operand" } else { "argument" },
                self.code(operator.unwrap_or(parts[0]))
            ),
            (Role::Body, Term::Lambda(_)) => match self.defined_function(parent) {
                Some(name) => say!("the result of {}", name),
                None => say!("the body of {}", whole),
            },
            (Role::Body, Term::Fix(f)) | (Role::Definition, Term::Let(f)) => {
                say!("the definition of {}", self.name(f))
            }
            (Role::Body, _)
                if self.defines_by_equations()
                    && !self.excerpt(ast[parent].span, 5).starts_with("let") =>
            {
                match ast[node].span.start < ast[ast.parts(parent)[0]].span.start {
                    true => "the part before `where`".into(),
                    false => "the part after the `let`".into(),
                }
            }
            (Role::Body, _) => "the part after `in`".into(),
            (Role::Defined, _) => "the left side of the `let`".into(),
            (Role::Definition, _) => "the right side of the `let`".into(),
            (Role::Condition, _) => say!("the condition of `{}`", self.keyword(parent)),
            (Role::Then, _) => "the `then` branch".into(),
            (Role::ThenAlone, _) => "a `then` branch with no `else`".into(),
            (Role::Else, _) => "the `else` branch".into(),
            (Role::Component, _) => {
                say!("component {} of the tuple", parts.partition_point(|&part| part < node) + 1)
            }
            (Role::Element, _) => say!("an element of the {}", self.keyword(parent)),
            (Role::Head, _) => say!("the element before `{}`", self.wording().cons),
            (Role::Tail, _) => say!("the list after `{}`", self.wording().cons),
            (Role::Content, Term::Construct(name)) if parts.len() > 1 => {
                say!(
                    "argument {} of {}",
                    parts.partition_point(|&part| part < node) + 1,
                    self.name(name)
                )
            }
            (Role::Content, Term::Construct(name)) => say!("the argument of {}", self.name(name)),
            (Role::Content, Term::Annotated(_)) if let Some(name) = self.signed_name(parent) => {
                say!("the definition of {}", name)
            }
            (Role::Content, Term::Annotated(_)) => "the annotated term".into(),
            (Role::Content, _) => say!("the part after `{}`", self.keyword(parent)),
            (Role::Scrutinee, _) => "the value that is matched".into(),
            (Role::Pattern, Term::Function) if parts.len() == 2 => "the parameter".into(),
            (Role::Pattern, Term::Clauses) => "parameter 1".into(),
            (Role::Pattern, Term::Generator | Term::Draw) => "the pattern before `<-`".into(),
            (Role::Pattern, _) => "this case's pattern".into(),
            (Role::Handler, _) => "the pattern of a handler".into(),
            (Role::Guard, Term::Guards) => "a guard".into(),
            (Role::Guard, _) => "the guard after `when`".into(),
            (Role::Arm, Term::Function) if parts.len() == 2 => "the function's result".into(),
            (Role::Arm, Term::Clauses) => "this clause's result".into(),
            (Role::Arm, Term::Guards) => "what this guard leads to".into(),
            (Role::Arm, Term::Generator) => "the rest of the comprehension".into(),
            (Role::Arm, Term::Draw) | (Role::Last, Term::Statement) => {
                "the rest of the `do`".into()
            }
            (Role::Discarded, Term::Statement) => "a statement of the `do`".into(),
            (Role::Source, Term::Draw) => "the action after `<-`".into(),
            (Role::Arm, _) => "this case's result".into(),
            (Role::Tried, _) => "the part after `try`".into(),
            (Role::Discarded, _) => "a statement before `;`".into(),
            (Role::Last, _) => "the last part of the sequence".into(),
            (Role::Counter, _) => "the counter of `for`".into(),
            (Role::Bound, _) => "a bound of `for`".into(),
            (Role::LoopBody, _) => "the body of the loop".into(),
            (Role::Base, _) => self.wording().updated_record.into(),
            (Role::Label(label), _) => say!("the field {}", self.name(label)),
            (Role::Target, Term::Field(label) | Term::SetField(label)) => {
                say!("the record before `.{}`", ast.name(label))
            }
            (Role::Target, _) => "what is indexed".into(),
            (Role::Subscript, _) => "the index".into(),
            (Role::Stored, _) => "the value after `<-`".into(),
            (Role::Alternative, _) => "an alternative of the pattern".into(),
            (Role::Aliased, _) => self.wording().aliased_pattern.into(),
            (Role::AliasName, _) => self.wording().alias_name.into(),
            (Role::Parameter, _) => say!("parameter {}", self.parameter_number(node)),
            (Role::Source, _) => "the list after `<-`".into(),
            (Role::Operator, _) => say!("the operator in {}", whole),
            (Role::Operand, _) => say!("the right operand of {}", self.code(parts[0])),
            (Role::TopLevel | Role::Item, _) => whole,
        }
    }

    /// The name that `annotation` is the Haskell signature of.
    pub fn signed_name(&self, annotation: NodeId) -> Option<Text> {
        let ast = self.ast();
        let is_signature = self.defines_by_equations() && ast[annotation].form == Form::Implied;
        let name = ast[ast[annotation].parent?].term.bound_name().filter(|_| is_signature)?;
        Some(self.name(name))
    }

    /// The term's span, or for a Haskell signature, that of its type, which is on a line of its own.
    pub fn telling_span(&self, node: NodeId) -> Span {
        let ast = self.ast();
        match ast[node].term {
            Term::Annotated(id) if self.signed_name(node).is_some() => {
                let spans = ast.type_expr(id).ops.iter().map(|&(_, span)| span);
                let cover =
                    |a: Span, b: Span| Span { start: a.start.min(b.start), end: a.end.max(b.end) };
                spans.reduce(cover).unwrap_or(ast[node].span)
            }
            _ => ast[node].span,
        }
    }

    /// All the text of a top-level item, with the signatures that stand apart from it.
    pub fn extent(&self, item: NodeId) -> Span {
        let ast = self.ast();
        let outermost = |&part| {
            std::iter::successors(Some(part), |&node| ast.parts(node).first().copied()).take(2)
        };
        let nodes = ast.parts(item).iter().take(MOST_SIGNATURES).flat_map(outermost);
        nodes.map(|node| self.telling_span(node)).fold(ast[item].span, Span::covering)
    }

    fn parameter_number(&self, pattern: NodeId) -> usize {
        let ast = self.ast();
        let parts = ast[pattern].parent.map_or(&[][..], |clauses| ast.parts(clauses));
        let earlier = parts[..parts.partition_point(|&part| part < pattern)].iter().rev();
        1 + earlier.take_while(|&&part| ast[part].role != Role::Arm).count()
    }

    /// `f`, if `lambda` is the last parameter of `let f x y = …`.
    fn defined_function(&self, lambda: NodeId) -> Option<Text> {
        let ast = self.ast();
        let is_sugar = |node: NodeId| ast[node].form == Form::Implied;
        let owner = ast
            .ancestors(lambda)
            .take(12)
            .find(|&node| !is_sugar(node))
            .filter(|&owner| owner != lambda)?;
        let Term::Let(name) = ast[owner].term else { return None };
        let is_last = !is_sugar(ast.parts(lambda)[0])
            || matches!(ast[ast.parts(lambda)[0]].term, Term::Annotated(_));
        is_last.then(|| self.name(name))
    }

    pub fn keyword(&self, node: NodeId) -> &'static str {
        match self.ast()[node].term {
            Term::Match => self.wording().case,
            Term::Function => self.wording().cases,
            _ => construct(self.ast(), node).name.trim_end_matches("-then"),
        }
    }

    /// "the pattern `p`" or just "`e`".
    pub fn subject(&self, node: NodeId) -> Text {
        say!(if self.ast()[node].in_pattern { "the pattern {}" } else { "{}" }, self.code(node))
    }

    /// What a term of this form is, whatever its parts.
    pub fn form(&self, node: NodeId) -> Text {
        let ast = self.ast();
        match (ast[node].term, ast.parts(node).len()) {
            (Term::Tuple, 2) => "is a pair".into(),
            (Term::Tuple, width) => say!("is a tuple of {}", width),
            (Term::List | Term::Cons | Term::Range | Term::Generator, _) => "is a list".into(),
            (Term::Draw | Term::Statement, _) => "is an action".into(),
            (Term::Array, _) => "is an array".into(),
            (Term::Function | Term::Lambda(_) | Term::Clauses | Term::RightSection, _) => {
                "is a function".into()
            }
            (Term::Annotated(_), _) if self.signed_name(node).is_some() => "has a signature".into(),
            (Term::Annotated(_), _) => "is annotated".into(),
            (Term::If, _) => "has no `else`".into(),
            (Term::While | Term::For, _) => "is a loop".into(),
            (Term::Assert, _) => "only checks a condition".into(),
            (Term::Lazy, _) => "is suspended".into(),
            (Term::Construct(_), 0) => "is a constructor".into(),
            (Term::Construct(name), _) => say!("is built with {}", self.name(name)),
            (Term::Record, _) => "is a record".into(),
            (Term::Field(label), _) => say!("reads the field {}", self.name(label)),
            (Term::Index(Container::Array), _) => "reads from an array".into(),
            (Term::Index(Container::String), _) => "reads from a string".into(),
            (Term::SetField(_) | Term::SetIndex(_), _) => "only stores a value".into(),
            (
                Term::Const(_)
                | Term::Var(_)
                | Term::Apply
                | Term::Let(_)
                | Term::Fix(_)
                | Term::Match
                | Term::Guards
                | Term::Try
                | Term::Sequence
                | Term::Group(_)
                | Term::Open(_)
                | Term::Local
                | Term::Declaration(_),
                _,
            ) => "is a term".into(),
            (
                Term::Binder(_)
                | Term::Rebinder(_)
                | Term::Wildcard
                | Term::Or
                | Term::Alias
                | Term::Raised,
                _,
            ) => "is a pattern".into(),
        }
    }
}

fn brackets(container: Container) -> &'static str {
    if container == Container::Array { ".( )" } else { ".[ ]" }
}

/// What a heading calls an algorithm.
pub fn titled(algorithm: &Algorithm) -> String {
    let kind = if algorithm.is_course() { "Course" } else { "Algorithm" };
    format!("{kind} {algorithm}")
}

/// What a heading adds if the user has changed the rule for `let`.
pub fn what_if(algorithm: &Algorithm) -> Option<String> {
    Some(format!("changed: {} let", algorithm.what_if?.name()))
}

/// An algorithm's name, and how it works.
pub fn described(algorithm: &Algorithm) -> Text {
    let flow = match algorithm.style.flow {
        Flow::BottomUp => "bottom-up: each term returns its type",
        Flow::TopDown => "top-down: each term is handed a type ρ",
    };
    let solving = match algorithm.style.solving {
        Solving::AtOnce => "unifies at once",
        Solving::Later => "solves equations later",
    };
    let name = Text::new(algorithm.name, Tone::Strong);
    match algorithm.is_course() {
        true => say!("{}  your course's rules, which are based on {}", name, algorithm.letter),
        false => say!("{}  {}; {}", name, flow, solving),
    }
}

/// What a part is to its parent, in a word or two.
pub fn noun(role: Role) -> &'static str {
    match role {
        Role::TopLevel => "phrase",
        Role::Item => "item",
        Role::Callee => "function",
        Role::Argument => "argument",
        Role::Body | Role::LoopBody | Role::Tried => "body",
        Role::Defined | Role::Pattern | Role::Aliased => "pattern",
        Role::Definition => "definition",
        Role::Condition => "condition",
        Role::Then | Role::ThenAlone => "then branch",
        Role::Else => "else branch",
        Role::Component | Role::Label(_) => "component",
        Role::Element => "element",
        Role::Head => "head",
        Role::Tail => "tail",
        Role::Content => "content",
        Role::Scrutinee | Role::Stored => "value",
        Role::Handler => "handler",
        Role::Guard => "guard",
        Role::Arm => "case",
        Role::Discarded => "statement",
        Role::Last => "last part",
        Role::Counter => "counter",
        Role::Bound => "bound",
        Role::Base => "record",
        Role::Target => "container",
        Role::Subscript => "index",
        Role::Alternative => "alternative",
        Role::AliasName => "name",
        Role::Parameter => "parameter",
        Role::Source => "list",
        Role::Operator => "operator",
        Role::Operand => "operand",
    }
}
