//! What was probably meant, where the text itself suggests it.

use crate::diagnose::{Vocabulary, missing_rec};
use crate::infer::{Failure, Inside, Misuse, Predicate};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::{
    Body, Form, Namespace, NodeId, Prompt, Role, Term, home_of, library_modules, split_qualifier,
};
use crate::types::Con;

impl Writer<'_> {
    pub fn suggestion(&self) -> Option<Text> {
        match self.moment.failure()? {
            Failure::Unsolved(..) => self.likely_cause(),
            Failure::Misuse(Misuse::LackingInstance { wanted, .. }, _) => {
                let own = Predicate::of(self.moment.types(), *wanted)?;
                let head = self.moment.types().head(own.subject, self.moment.now);
                self.way_to_instance(own.class, head.filter(|&(con, _)| con != Con::APPLY)?.0)
            }
            Failure::Unbound { .. } | Failure::Misuse(..)
                if let Some(cause) = self.evident_cause() =>
            {
                Some(cause)
            }
            Failure::NoModule(name, _) if self.moment.run.program.has_classes() => {
                let is_near = |known: &&str| strsim::osa_distance(known, name) == 1;
                let file = Text::code(&format!("{}.hs", name.replace('.', "/")));
                Some(match library_modules().filter(is_near).min() {
                    Some(near) => say!("did you mean {}?", Text::code(near)),
                    None => say!(
                        "if it is your own, there is no {} beside this file; `-I DIR` looks in another folder",
                        file
                    ),
                })
            }
            Failure::Unbound { namespace, name, .. }
                if let Some(module) = self.module_to_import(*namespace, name) =>
            {
                Some(say!("{} has it, but it is not imported from there", Text::code(module)))
            }
            Failure::Unbound { namespace, name, .. }
                if let Some(reason) = self.kept_out(*namespace, name) =>
            {
                Some(reason)
            }
            Failure::Unbound { namespace, name, .. } => {
                let lacks_rec = (*namespace == Namespace::Value
                    && missing_rec(self.ast(), self.moment.event.node, name).is_some())
                .then(|| {
                    say!(
                        "a `let` cannot see its own name: write `let rec` to define {} \
                         recursively",
                        Text::code(name)
                    )
                });
                let lacks_and = || {
                    let template = "\
                        {} is defined only later: move it up, or join the two with `let rec … \
                        and …`";
                    (*namespace == Namespace::Value && self.is_defined_later(name))
                        .then(|| say!(template, Text::code(name)))
                };
                lacks_rec.or_else(lacks_and).or_else(|| self.run_on_field()).or_else(|| {
                    let nearest = self
                        .nearest(*namespace, name)
                        .map(|near| say!("did you mean {}?", Text::code(&near)));
                    let context = self.way_to_context(*namespace);
                    let context =
                        if nearest.is_some() { context.map(Text::capitalised) } else { context };
                    Some(Text::join(nearest.into_iter().chain(context), " "))
                        .filter(|text| !text.is_empty())
                })
            }
            Failure::Unsupported { name, .. } if name.contains('.') => {
                // A functor's result has the name under another path than the library's.
                let name = match self.ast()[self.moment.event.node].term {
                    Term::Var(own) if self.ast().name(own).contains('.') => self.ast().name(own),
                    _ => name,
                };
                let assumption = self.moment.run.program.language().library.assumption?;
                Some(say!("to assume its type, add a line `{} {} : …`", assumption, name))
            }
            Failure::NoModule(name, _) if !self.moment.run.program.prelude().is_left_out(name) => {
                let file = name[..1].to_lowercase() + &name[1..];
                let places = say!(
                    "there is no {} beside this file; `-I DIR` looks in another folder",
                    Text::code(&format!("{file}.ml"))
                );
                Some(match self.nearest(Namespace::Module, name) {
                    Some(near) => say!("did you mean {}?", Text::code(&near)),
                    None if self.moment.run.program.search().file.is_some() => places,
                    None => "if it is in a file, `-I DIR` looks in that one's folder".into(),
                })
            }
            Failure::Conflict(_) => self.run_on_line().or_else(|| self.return_from_loop()),
            Failure::Misuse(Misuse::MissingLabels(_), _) => self.run_on_field(),
            _ => None,
        }
    }

    /// `if found then true` in a loop. A call or a function there has more likely gone wrong in another way.
    fn return_from_loop(&self) -> Option<Text> {
        let ast = self.ast();
        let (found, _) = self.moment.types().head(self.found()?, self.moment.before)?;
        let mut around = ast.ancestors(self.moment.event.node).take(8);
        let is_last = |node: &NodeId| matches!(ast[*node].role, Role::Last | Role::Body);
        let is_alone = ast[around.next()?].role == Role::ThenAlone;
        let statement = around.find(|node| !is_last(node))?;
        let template = "a loop gives no value, and `then` does not leave it: keep the answer in a \
                        `ref`, or use recursion";
        (is_alone && found != Con::ARROW && ast[statement].role == Role::LoopBody)
            .then(|| say!(template))
    }

    /// A bare term may be meant to have free names.
    fn way_to_context(&self, namespace: Namespace) -> Option<Text> {
        let ast = self.ast();
        let is_bare = ast.items().iter().all(|&item| ast.is_term(item) || ast.is_in_context(item));
        let has_open_terms = self.language().open.is_some();
        let template = match namespace {
            Namespace::Value | Namespace::Constructor
                if has_open_terms && !ast[self.moment.event.node].in_pattern =>
            {
                "if it is meant to be free, add `--open`, or give its type before a `⊢`, as in \
                 `x : int ⊢ x + 1`"
            }
            Namespace::Value => "if it is meant to be free, add `--open`",
            _ => return None,
        };
        is_bare.then(|| say!(template))
    }

    /// Why a name that the program does have is not the one that is needed here.
    fn kept_out(&self, namespace: Namespace, name: &str) -> Option<Text> {
        let (ast, run) = (self.ast(), self.moment.run);
        let (path, last) = split_qualifier(name);
        let defines = |&item: &NodeId| {
            ast.defined_by(item).iter().any(|(kind, own)| *kind == namespace && **own == *last)
        };
        let earlier = ast.items()[..self.moment.item()].iter().rev().take(10_000);
        let mut homes = earlier
            .filter(|item| defines(item))
            .filter_map(|&item| run.state.inside(run.visit(item).first_step()?));
        let is_meant = |home: &&Inside| {
            home.body == Body::Structure
                && path.is_some_and(|path| home.path.strip_suffix('.') == Some(path))
        };
        match namespace {
            Namespace::Module if run.state.declarations.visible.signatures.get(name).is_some() => {
                Some(say!(
                    "{} is a module type: it says what a module must have, and has nothing itself",
                    Text::code(name)
                ))
            }
            _ => homes.find(is_meant).map(|_| {
                say!("the structure defines {}, but its signature hides that", Text::code(last))
            }),
        }
    }

    fn module_to_import(&self, namespace: Namespace, name: &str) -> Option<&'static str> {
        home_of(namespace, split_qualifier(name).1)
            .filter(|_| self.moment.run.program.has_classes())
    }

    fn is_defined_later(&self, name: &str) -> bool {
        let ast = self.ast();
        let later = &ast.items()[ast.item_of(self.moment.event.node) + 1..];
        later
            .iter()
            .take(10_000)
            .any(|&item| matches!(ast[item].term, Term::Let(bound) if ast.name(bound) == name))
    }

    /// In `{ a = 1, b = 2 }`, `b = 2` is a comparison inside the field `a`.
    fn run_on_field(&self) -> Option<Text> {
        let ast = self.ast();
        let source = self.moment.run.program.source();
        let record = ast
            .ancestors(self.moment.event.node)
            .take(8)
            .find(|&node| ast[node].term == Term::Record)?;
        let is_field = |&node: &NodeId| {
            let is_label = self
                .moment
                .run
                .state
                .declarations
                .names(None, Namespace::Label)
                .contains(&source.slice(ast[node].span));
            is_label && source.text()[ast[node].span.end as usize..].trim_start().starts_with('=')
        };
        let field = ast
            .descendants(record)
            .take(200)
            .filter(|&node| matches!(ast[node].term, Term::Var(_)))
            .find(is_field)?;
        Some(say!(
            "{} is read as part of the field before it: a `;` must separate fields",
            self.code(field)
        ))
    }

    /// An argument at or next to the blamed line that starts a line of its own, no further right
    /// than its function's.
    fn run_on_line(&self) -> Option<Text> {
        let ast = self.ast();
        let program = &self.moment.run.program;
        let source = program.source();
        let line_of = |node: NodeId| source.line_of(ast[node].span.start);
        let indent = |line| {
            source.slice(source.line(line)).bytes().take_while(u8::is_ascii_whitespace).count()
        };
        let blamed = source.line_of(self.blame().start)..=source.line_of(self.blame().end) + 1;
        let runs_on = |&application: &NodeId| {
            let (Term::Apply, &[callee, argument]) =
                (ast[application].term, ast.parts(application))
            else {
                return false;
            };
            let line = line_of(argument);
            let is_infix = matches!(ast[callee].form, Form::Section | Form::Operator);
            !is_infix
                && blamed.contains(&line)
                && line > source.line_of(ast[callee].span.end)
                && indent(line) <= indent(line_of(callee))
        };
        let item = ast.items()[ast.item_of(self.moment.event.node)];
        let application = ast
            .descendants(item)
            .filter(|_| program.language().prompt == Some(Prompt::Toplevel))
            .find(runs_on)?;
        let line = line_of(ast.parts(application)[1]);
        let callee = ast.parts(application)[0];
        let mark = if indent(line) == 0 { ";;" } else { ";" };
        Some(say!(
            "line {} is read as more arguments for {}: a `{}` may be missing before it",
            line + 1,
            self.code(callee),
            mark
        ))
    }

    fn nearest(&self, namespace: Namespace, name: &str) -> Option<String> {
        Vocabulary::new(self.moment.run).nearest(&self.moment, namespace, name).into_iter().next()
    }
}
