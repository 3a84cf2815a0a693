//! Syntax errors in words.

use super::diagnostic::{Diagnostic, ErrorKind};
use crate::source::{MAX_BYTES, ReadError};
use crate::syntax::{
    Expected, Feature, Found, Mistake, Quoted, SizeLimit, SyntaxError, SyntaxProblem,
};

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        let message = match &error.problem {
            SyntaxProblem::Mistake(what) => mistake(what),
            SyntaxProblem::Unsupported(feature) => unsupported(feature),
            SyntaxProblem::Limit(which) => limit(*which),
        };
        let mut diagnostic = Diagnostic::new(ErrorKind::of_syntax(&error.problem), message);
        diagnostic.span = error.span;
        diagnostic.helps.extend(help(&error.problem).map(str::to_owned));
        if let SyntaxProblem::Mistake(Mistake::Unfinished(_, _, Some((span, next)))) = error.problem
        {
            diagnostic.related.push((span, format!("expected it before this `{next}`")));
        }
        diagnostic
    }
}

impl From<ReadError> for Diagnostic {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::TooLarge => SyntaxError::too_large().into(),
            error => Diagnostic::new(ErrorKind::Io, error.to_string()),
        }
    }
}

pub fn mistake(mistake: &Mistake) -> String {
    match mistake {
        Mistake::NoEquation => "an equation is two types with one `=` between them".into(),
        Mistake::SchemeInEquation => "this is a scheme, and an equation is between types".into(),
        Mistake::EmptyProgram => "the program is empty".into(),
        Mistake::Expected(what, Found::Token(token)) => {
            format!("expected {}, but found `{token}`", expected(*what))
        }
        Mistake::Expected(what, Found::LineEnd) => {
            format!("expected {}, but the line ends here", expected(*what))
        }
        Mistake::Expected(what, Found::TextEnd) => {
            format!("expected {}, but the text ends here", expected(*what))
        }
        Mistake::Unfinished(opener, Expected::Close, _) => match &**opener {
            "while" | "for" => format!("this `{opener}` has no `done`"),
            "begin" | "struct" | "sig" => format!("this `{opener}` has no `end`"),
            _ => format!("this `{opener}` is never closed"),
        },
        Mistake::Unfinished(opener, what, _) => {
            format!("this `{opener}` has no {}", expected(*what))
        }
        Mistake::Unclosed(Quoted::Attribute) => "this attribute is never closed".into(),
        Mistake::Unclosed(Quoted::Comment) => "this comment is never closed".into(),
        Mistake::Unclosed(Quoted::String) => "this string is never closed".into(),
        Mistake::ClosesNothing(token) => format!("this `{token}` closes nothing"),
        Mistake::Stray(token) => format!("`{token}` cannot stand here"),
        Mistake::OddCharacter(c) => {
            format!("the character `{c}` (U+{:04X}) has no meaning here", *c as u32)
        }
        Mistake::LambdaInOcaml(sign) => {
            format!("OCaml writes `fun x -> e`, not `{sign}`; `--dialect paper` reads both")
        }
        Mistake::ForeignComment => "this starts no comment: OCaml writes `(* … *)`".into(),
        Mistake::KeywordAsName(word) => format!("`{word}` is a keyword, and cannot be a name"),
        Mistake::MissingSemicolon(token) => format!("a `;` is missing before this `{token}`"),
        Mistake::MissingParentheses(token) => {
            format!("as an argument, this `{token}` needs parentheses around it")
        }
        Mistake::CompoundOperand(word) => {
            format!(
                "`{word}` takes one simple term: put parentheses around its operand, or a `;` \
                 after it"
            )
        }
        Mistake::SemicolonBeforeDefinition => {
            "this `;` makes the next `let` part of the same definition: remove it, or \
             write `;;`"
                .into()
        }
        Mistake::NothingAfterIn => {
            "an expression is missing after this `in`, so the next `let` is read as its body".into()
        }
        Mistake::FieldSeparator => "a `;` must separate the fields of a record".into(),
        Mistake::MissingOf(name) => {
            format!("`of` must stand between the constructor `{name}` and its type")
        }
        Mistake::MissingBarInType => "a `|` must separate the constructors of a type".into(),
        Mistake::MissingBarInCases => {
            "this `->` belongs to no case: a `|` or a `fun` may be missing before it".into()
        }
        Mistake::CommaInType => {
            "a pair's type is `a * b`; `(a, b)` needs a type name after it".into()
        }
        Mistake::SmallConstructor => {
            "only constructors go between `|`, and they start with a capital letter".into()
        }
        Mistake::CapitalTypeName(name) => {
            format!("a type's name starts with a small letter, unlike `{name}`")
        }
        Mistake::JoinedArrow(operator) => {
            format!("OCaml reads `{operator}` as one operator: put a blank after `->`")
        }
        Mistake::ElseWithoutIf => {
            "this `else` has no `if`; a `;` ends a `then` branch unless it is inside \
             `begin … end`"
                .into()
        }
        Mistake::CaseWithoutMatch => {
            "this `|` starts a case, but no `match` or `function` is open".into()
        }
        Mistake::StoreWithoutPlace => {
            "`<-` writes to a field, or to an element as in `a.(i) <- x`; a `ref` takes `:=`".into()
        }
        Mistake::MisplacedException => {
            "an `exception` pattern can only be a case of a `match`, after or before a \
             case for values"
                .into()
        }
        Mistake::RecursivePattern => "`let rec` defines names, not patterns".into(),
        Mistake::BoundTwice(name) => format!("`{name}` is bound twice here"),
        Mistake::BoundOnOneSide(name) => {
            format!("`{name}` must be bound on both sides of this `|`")
        }
        Mistake::DeclaredTwice(name) => format!("this type declares `{name}` twice"),
        Mistake::TwiceInModule(name) => format!("this module declares `{name}` twice"),
        Mistake::ValInStructure => {
            "`val` belongs in a signature: a structure defines its values with `let`".into()
        }
        Mistake::LetInSignature => {
            "`let` belongs in a structure: a signature lists its values with `val`".into()
        }
        Mistake::SmallFunctorArgument(name) => format!(
            "`{name}` is no module: a functor takes one such as `Int`, `String` or `struct … end`"
        ),
        Mistake::IntegerTooLarge => "this integer is too large for its type".into(),
        Mistake::WideCharacter => {
            "a `char` is one byte, and this letter takes several: put it in a string".into()
        }
        Mistake::OnlyAssumed(name) => {
            format!("`{name}` is only given a type, and a submission must define it")
        }
        Mistake::GapInType => "a submission cannot have `?` for a type".into(),
        Mistake::BadEscape(escape) => format!("the escape `{escape}` stands for no character"),
        Mistake::Ungrouped(first, second)
            if [first, second]
                .iter()
                .all(|sign| ["<", "<=", ">", ">=", "==", "/="].contains(&&***sign)) =>
        {
            format!("`{first}` and `{second}` cannot be chained: use `&&`, or add parentheses")
        }
        Mistake::Ungrouped(first, second) => {
            format!("`{first}` and `{second}` do not group like this: add parentheses")
        }
        Mistake::DefinedTwice(name) if name.starts_with(char::is_uppercase) => {
            format!("`{name}` is defined twice")
        }
        Mistake::DefinedTwice(name) => {
            format!("`{name}` is defined twice; the clauses of a function must stand together")
        }
        Mistake::UnevenClauses(name) => {
            format!(
                "the clauses of `{name}` have different numbers of parameters; each must name them all"
            )
        }
        Mistake::BareConstructor(name) => {
            format!(
                "the clauses of `{name}` have different numbers of parameters; a constructor \
                 with arguments is one parameter only in parentheses, as in `(Just x)`"
            )
        }
        Mistake::NotDefinedHere(name) => format!("there is no definition of `{name}` beside this"),
        Mistake::SecondSignature(name) => format!("`{name}` has a signature already"),
        Mistake::Ambiguous(name) => {
            format!(
                "`{name}` is both defined here and imported: rename it, import with `hiding`, or if it is \
                 a method of an instance, indent it"
            )
        }
        Mistake::TwiceImported { name, modules: [first, second] } => format!(
            "`{name}` is ambiguous, since both {first} and {second} have one: import a module `qualified`, or \
             with `hiding`"
        ),
        Mistake::NotExported { module, name } => {
            format!("the module `{module}` does not export `{name}`")
        }
        Mistake::NotImported(module) => {
            format!("the module `{module}` is exported, but not imported")
        }
        Mistake::MisnamedModule { own, wanted } => {
            format!("this file is imported as `{wanted}`, but it is the module `{own}`")
        }
        Mistake::ClassHead => {
            "a class is declared with a name and a variable, as in `class Shape a`".into()
        }
        Mistake::InstanceHead => {
            "an instance has a class and a type, as in `instance Show Tree`".into()
        }
        Mistake::UndeclaredMethod(name) => format!("`{name}` has no signature in this class"),
        Mistake::OwnSuperclass(name) => format!("`{name}` is among its own superclasses"),
        Mistake::Unquantified(name) => format!("this `forall` must also name `{name}`"),
        Mistake::GrowingInstance => {
            "an instance's context may only be about parts of its type, or reduction might not end"
                .into()
        }
        Mistake::LastStatement => {
            "a `do` must end in an expression, and not in a `<-` or a `let`".into()
        }
        Mistake::NoPattern => {
            "this is no pattern: one is made of names, constants and constructors, and a list's is \
             `(x:xs)`"
                .into()
        }
        Mistake::OnlyInPatterns => "this can stand only in a pattern".into(),
        Mistake::MisplacedItem => {
            "this cannot stand here: a module has its imports first, and then only definitions"
                .into()
        }
        Mistake::Indentation => {
            "this line is not indented enough to continue the one before it".into()
        }
        Mistake::Misaligned => {
            "this definition must start in the same column as the one before it".into()
        }
        Mistake::NewtypeFields => "a `newtype` has one constructor, with one field".into(),
        Mistake::ForeignField { constructor, label } => {
            format!("the constructor `{constructor}` has no field `{label}`")
        }
        Mistake::UnevenField(label) => format!("the field `{label}` is given two different types"),
        Mistake::Incomplete => "this is incomplete".into(),
    }
}

/// The other thing that the user may have meant.
fn help(problem: &SyntaxProblem) -> Option<&'static str> {
    match problem {
        SyntaxProblem::Mistake(Mistake::MissingSemicolon(_)) => Some(
            "if it is an argument, put parentheses around it; if it is a new top-level \
             phrase, put `;;` before it",
        ),
        SyntaxProblem::Mistake(Mistake::MissingParentheses(_)) => Some(
            "if it is the next statement, put `;` before it; if it is a new top-level \
             phrase, put `;;` before it",
        ),
        SyntaxProblem::Unsupported(Feature::StandardMl(_)) => Some(
            "of Standard ML, hmstep reads expressions made of `fn`, application, `if`, \
             tuples and lists",
        ),
        _ => None,
    }
}

fn expected(what: Expected) -> &'static str {
    match what {
        Expected::Arrow => "`->`",
        Expected::Close => "the end of what is open",
        Expected::Colon => "`:` and a type",
        Expected::Constructor => "a constructor, which starts with a capital letter",
        Expected::Constraint => "`type` or `module`",
        Expected::Signature => "a signature's name, or `sig`",
        Expected::Do => "`do`",
        Expected::Dot => "`.` or `->` after the parameter",
        Expected::Else => "`else`",
        Expected::Equals => "`=`",
        Expected::Expression => "an expression",
        Expected::HasType => "`::` and a type",
        Expected::In => "`in`",
        Expected::Module => "a module, whose name starts with a capital letter",
        Expected::Name => "a name",
        Expected::Of => "`of`",
        Expected::Pattern => "a name or a pattern",
        Expected::Phrase => "a definition or an expression",
        Expected::Then => "`then`",
        Expected::To => "`to` or `downto`",
        Expected::Type => "a type",
        Expected::Where => "`where`",
        Expected::With => "`with`",
    }
}

pub fn unsupported(feature: &Feature) -> String {
    let constructs = match feature {
        Feature::AbstractSignatures => "module types with no definition",
        Feature::Bigarrays => "bigarrays",
        Feature::BindingOperators => "binding operators",
        Feature::BuiltInConstructors => {
            "declarations of the constructors `[]`, `::`, `()`, `true` and `false`"
        }
        Feature::Coercions => "coercions",
        Feature::Derived(name) => {
            return format!(
                "`{name}` may be made by a `[@@deriving …]`, and such names are not supported"
            );
        }
        Feature::DuneModule(name) => {
            return format!(
                "`{name}` is not read: dune generates it, or several libraries have it"
            );
        }
        Feature::UnlistedModule(name) => {
            return format!(
                "`{name}` is in a library that `(libraries …)` does not list for this file"
            );
        }
        Feature::DuneStanza(what) => {
            return format!(
                "this has no type as it stands, but that may depend on `{what}` in a `dune` file, \
                 which is not supported"
            );
        }
        Feature::Effects => "effect handlers",
        Feature::OpensInTypes => "local opens in types",
        Feature::RawIdentifiers => "raw identifiers",
        Feature::SignatureConstraints => "constraints of the form `with module type`",
        Feature::Directives => "toplevel directives like this one",
        Feature::ExtensibleVariants => "extensible variants",
        Feature::ExtensionNodes => "extension nodes",
        Feature::FirstClassModules => "first-class modules",
        Feature::FunctorPaths => "functor applications inside a type's name",
        Feature::Gadts => "GADTs",
        Feature::HashOperators => "operators that start with `#`",
        Feature::HigherOrderFunctors => "functors that take functors, and signatures with `->`",
        Feature::IndexOperators => "index operators of your own",
        Feature::InlineRecords => "inline records",
        Feature::Labels => "labelled and optional arguments",
        Feature::LocallyAbstractTypes => "locally abstract types",
        Feature::Objects => "objects and classes",
        Feature::OpensInPatterns => "local opens in patterns",
        Feature::PolymorphicAnnotations => "explicitly polymorphic annotations",
        Feature::PolymorphicVariants => "polymorphic variants",
        Feature::Procedures => return "`proc (x) e` is not supported: write `λx. e`".into(),
        Feature::PrivateTypes => "private types",
        Feature::RecursiveModules => "recursive modules",
        Feature::Substitutions => "substitutions with `:=` as items of a signature",
        Feature::UseAfterDefinitions => "files that need the definitions before their `#use`",
        Feature::RefutationCases => "refutation cases",
        Feature::TypeAliasesWithAs => "type aliases with `as`",
        Feature::TypeConstraints => "type constraints",
        Feature::HaskellConstraintAliases => "aliases for classes",
        Feature::HaskellDataContexts => "contexts in a `data` declaration",
        Feature::HaskellExtension(name) => {
            return format!("the extension `{name}` is not supported");
        }
        Feature::HaskellFamilies => "type families",
        Feature::HaskellFlexibleContexts => "contexts about another type than a variable",
        Feature::HaskellForeignDeclarations => "`foreign` and `default` declarations",
        Feature::HaskellHigherKinds => "type constructors that lack arguments here",
        Feature::HaskellHigherRanks => "types with a `forall` or a context inside them",
        Feature::HaskellInstanceForAll => "instances for a type variable",
        Feature::HaskellLocalScopes => "type variables that a pattern or a local `forall` binds",
        Feature::HaskellSignedPatterns => "definitions with their signature left of the `=`",
        Feature::HaskellQualifiedNames => "qualified names of your own that a local name hides",
        Feature::StandardMl(token) => {
            return format!("Standard ML with `{token}` here is not supported");
        }
        Feature::StandardMlComparison(operator) => {
            return format!(
                "Standard ML's `{operator}` is supported only beside a constant that \
                 settles its type"
            );
        }
        Feature::Language(name) => return format!("a code block marked `{name}` is not supported"),
    };
    format!("{constructs} are not supported")
}

fn limit(limit: SizeLimit) -> String {
    match limit {
        SizeLimit::File => format!(
            "this is past the file size limit of {} MiB, or {} tokens or terms",
            MAX_BYTES >> 20,
            SizeLimit::TOKENS
        ),
        SizeLimit::Nesting => {
            format!("this is nested deeper than the nesting limit of {}", SizeLimit::NESTING)
        }
        SizeLimit::ModuleNesting => {
            format!(
                "this is nested deeper than the limit of {} for modules",
                SizeLimit::MODULE_NESTING
            )
        }
        SizeLimit::TypeParameters => {
            format!("this type is past the limit of {} parameters", SizeLimit::TYPE_PARAMETERS)
        }
        SizeLimit::Stack => "the system gives the parser no stack for this much nesting".into(),
    }
}
