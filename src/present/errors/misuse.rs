//! What is wrong with a term or a declaration whose fault is no clash of types.

use super::classes::underivable;
use crate::infer::Misuse;
use crate::present::steps::modules::broken_sign;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, counted, say};
use crate::syntax::{Constructors, Role};

impl Writer<'_> {
    pub fn misused(&self, misuse: &Misuse) -> Text {
        match misuse {
            Misuse::Unmet(name, unmet) => self.unmet(name, unmet),
            Misuse::ClassAsType(name) => say!(
                "{} is a class, not a type: it belongs in a context, as in {}",
                Text::code(name),
                Text::code(&format!("{name} a => a"))
            ),
            Misuse::TypeAsClass(name) => {
                say!("{} is a type, and a class is needed here", Text::code(name))
            }
            Misuse::ClassArity { name, takes, given } => {
                say!(
                    "the class {} takes {}, but it is given {}",
                    Text::code(name),
                    counted(*takes, "argument"),
                    *given
                )
            }
            Misuse::Saturated { name, needed, given } => say!(
                "{} is given {}, but here it must have {}: leave out the last, which stands for the element",
                Text::code(name),
                counted(*given, "argument"),
                if *needed == 0 { "none".into() } else { needed.to_string() }
            ),
            Misuse::Kind { name, own, expected } if own == expected => {
                say!(
                    "{} is used with different numbers of arguments, so it has no kind",
                    Text::code(name)
                )
            }
            Misuse::Kind { name, own, expected } => say!(
                "a type of kind {} is needed here, but {} gives one of kind {}; each arrow is an argument \
                 that is still to come",
                Text::code(expected),
                Text::code(name),
                Text::code(own)
            ),
            Misuse::AmbiguousVariable(name) => say!(
                "{} is in the context but not in the type, so no use could say what it is: it is ambiguous",
                Text::code(name)
            ),
            Misuse::NoMethod { class, name } => {
                say!(
                    "the class {} has no method {} that is in scope",
                    Text::code(class),
                    Text::code(name)
                )
            }
            Misuse::SecondInstance(head) => {
                say!("there is an instance {} already", self.predicate_at(*head, self.moment.now))
            }
            Misuse::LackingInstance { wanted, by, need } => {
                self.lacking_instance(*wanted, *by, *need)
            }
            Misuse::Underivable { class, ty, why } => underivable(class, ty, *why),
            Misuse::NoAction(ty) => {
                say!(
                    "`main` must be an `IO` action, but it has type {}",
                    self.predicate_at(*ty, self.moment.now)
                )
            }
            Misuse::Outlives(name) => say!(
                "the type {} is needed outside the `let module` that makes it",
                Text::code(name)
            ),
            Misuse::TooNew(name) => say!(
                "the type {} is declared after a definition whose weak type would now contain it: \
                 declare the type first",
                Text::code(name)
            ),
            Misuse::Nameless(name) => say!(
                "this needs the type {}, which has no name outside its `struct`: make that a named module",
                Text::code(name)
            ),
            Misuse::FreshTypes => {
                "this makes new types each time, so a functor around it must take `()` last".into()
            }
            Misuse::Variance(name, sign) => {
                say!(
                    "a parameter of the type {} is marked {}",
                    Text::code(name),
                    broken_sign(*sign)
                )
            }
            Misuse::IncludedOver(name) => say!(
                "this has {} too, and a module may have only one of that name",
                Text::code(name)
            ),
            Misuse::NoException(name) => say!("{} is no exception", Text::code(name)),
            // Whoever writes `Node l v r` sees three arguments, and not one.
            Misuse::ConstructorArity { name, takes: takes @ 2.., given: 1 }
                if self.ast()[self.moment.event.node].role == Role::Callee
                    && self.language().constructors == Constructors::Tupled =>
            {
                let template = "the constructor {} takes its {} arguments in parentheses with \
                                commas, not one after another";
                say!(template, Text::code(name), *takes)
            }
            Misuse::ConstructorArity { name, takes, given } => {
                say!(
                    "the constructor {} takes {}, but it is given {}",
                    Text::code(name),
                    counted(*takes, "argument"),
                    *given
                )
            }
            Misuse::TypeArity { name, takes, given } => {
                say!(
                    "the type {} takes {}, but it is given {}",
                    Text::code(name),
                    counted(*takes, "argument"),
                    *given
                )
            }
            Misuse::MissingLabels(labels) => {
                say!(
                    "this record lacks {}",
                    Text::list(labels.iter().map(|label| Text::code(label)), 5)
                )
            }
            Misuse::ForeignLabel { label, record } => {
                say!(
                    "the field {} is not part of the record type {}",
                    Text::code(label),
                    Text::code(record)
                )
            }
            Misuse::RepeatedLabel(label) => say!("the field {} is given twice", Text::code(label)),
            Misuse::Immutable(label) => {
                say!("the field {} is not declared `mutable`", Text::code(label))
            }
            Misuse::CyclicAlias(name) => {
                say!(
                    "the alias {} stands for itself; a recursive type needs constructors or fields",
                    Text::code(name)
                )
            }
            Misuse::PrematureUse(name) => {
                say!(
                    "{} is needed here before it has a value: `let rec` is for functions, and \
                 this definition has no parameter",
                    Text::code(name)
                )
            }
            Misuse::Escape(name) => say!(
                "{} is promised to be any type, but this ties it to a type from outside",
                Text::code(name)
            ),
            Misuse::Conversion(conversion) => {
                say!("{} is no conversion that a format knows", Text::code(conversion))
            }
        }
    }
}
