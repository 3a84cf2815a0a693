//! A root cause in one sentence.

use crate::diagnose::{Hider, Likeness, RootCause};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::Term;

pub fn cause_in_words(writer: &Writer, cause: &RootCause) -> Text {
    let (ast, wording) = (writer.ast(), writer.wording());
    let it = |node| writer.code(node);
    let type_name = |con| &*writer.moment.types().info(con).name;
    match *cause {
        RootCause::WeakFunction(usage) => say!(
            "{} is defined by a call, so by the value restriction it has only one type: give its definition \
             a parameter",
            it(usage)
        ),
        RootCause::WeakValue(usage) => say!(
            "by the value restriction, {} has only one type, which its first use has settled",
            it(usage)
        ),
        RootCause::OneTypeInGroup(usage) => say!(wording.one_type_in_group, it(usage)),
        RootCause::PolymorphicRecursion(usage) => say!(
            "inside its own definition {} has only one type, and this call needs another",
            it(usage)
        ),
        RootCause::Parameter { earlier, later } => say!(
            "{} is a parameter, so it has one type in both {} and {}: only `let` makes a name polymorphic",
            it(later),
            it(ast.whole_call(earlier)),
            it(ast.whole_call(later))
        ),
        RootCause::AnnotatedVariable(node) => {
            let Term::Annotated(id) = ast[node].term else { return Text::default() };
            let name = ast.type_expr(id).variable_names().next();
            say!(wording.annotated_variable, Text::code(name.map_or("", |name| name)))
        }
        RootCause::NotRecursive(usage) => {
            say!(
                "without `rec`, this {} is an earlier one, and not the one being defined",
                it(ast.spine(usage).0)
            )
        }
        RootCause::Shadowing { usage, binder } => say!(
            "this {} is the one that line {} binds, which hides the function of that name",
            it(usage),
            writer.source().position(ast[binder].span.start).line
        ),
        RootCause::LastOwner { node, ref name, owner } => say!(
            "two types have {}, and {} gets the later one, {}, unless an annotation there says otherwise",
            Text::code(name),
            it(node),
            Text::code(type_name(owner))
        ),
        RootCause::Hidden(con, hider) => {
            let name = type_name(con);
            let (module, last) = name.rsplit_once('.').unwrap_or((name, name));
            let module = Text::code(module.split('(').next().unwrap_or(module));
            match hider {
                Hider::Signature if writer.moment.run.state.declarations.is_abstract(name) => {
                    say!(
                        "the signature of {} hides what {} is, so it equals no other type",
                        module,
                        Text::code(name)
                    )
                }
                Hider::Signature => {
                    say!(
                        "the signature of {} declares {} as a new type, so it equals no other",
                        module,
                        Text::code(name)
                    )
                }
                Hider::Functor => say!(
                    "the signature of the functor {} hides what {} is; `with type` there would show it",
                    module,
                    Text::code(last)
                ),
            }
        }
        RootCause::TypeAsConstructor(ref name, ref constructor) => say!(
            "{} is the name of a type; its values are built with a constructor, such as {}",
            Text::code(name),
            Text::code(constructor)
        ),
        RootCause::ClosedModule(ref name, ref module) => say!(
            "{} is in the module {}, which is not open, so it is called {} here",
            Text::code(name),
            Text::code(module),
            Text::code(&format!("{module}.{name}"))
        ),
        RootCause::TupleForFields(ref name, count) => say!(
            "{} needs its {} arguments written out with commas; one value will not do, even if it is a tuple",
            Text::code(name),
            count
        ),
        RootCause::TupleForArguments(callee) => {
            say!(
                "{} takes its arguments one after another, and a tuple is only one argument",
                it(callee)
            )
        }
        RootCause::ArgumentsForTuple(callee) => {
            say!("{} takes a tuple, and not its parts one after another", it(callee))
        }
        RootCause::Composition(operand) => say!(
            "`.` gives {} only one argument, so what it passes on is still a function",
            it(operand)
        ),
        RootCause::Tail(usage) => {
            say!("{} is the rest of the list, and not one element", it(usage))
        }
        RootCause::Head(usage) => {
            say!("{} is one element of its list, and not a list itself", it(usage))
        }
        RootCause::NoElse => {
            "an `if` with no `else` can only give `()`; to give a value, it needs an `else`".into()
        }
        RootCause::Precedence => {
            "a call binds tighter than any operator, so `f n - 1` means `(f n) - 1`".into()
        }
        RootCause::Subtraction => "after a function or an argument, a `-` subtracts".into(),
        RootCause::DanglingCases => "an inner `match` takes all the cases that follow it".into(),
        RootCause::Comparison => "`=` only compares; it does not assign".into(),
        RootCause::DotForField => {
            "`.` composes functions; a field is a function, and takes its record as an argument"
                .into()
        }
        RootCause::Unlike(likeness) => unlike(likeness).into(),
    }
}

fn unlike(likeness: Likeness) -> &'static str {
    match likeness {
        Likeness::IntAndFloat => {
            "ints and floats never mix; floats are written with a dot, as in `2.0` and `+.`"
        }
        Likeness::CharAndString => "single quotes make a character, and double quotes a string",
        Likeness::OptionAndContent => {
            "a value that may be missing has a type of its own: a constructor wraps the value, and a pattern takes it out"
        }
        Likeness::CellAndContent => {
            "a reference is not its contents: `ref` makes one, and `!` reads it"
        }
        Likeness::ActionAndResult => {
            "an action is not its result: in a `do`, `<-` runs an action, `let` only names a value, and `return` makes an action of one"
        }
    }
}
