//! The one table of constructs. A row says what a construct demands of its parts, what it yields,
//! and whether it is a value. Every algorithm's lines for it, and their text, follow from the row.

use crate::syntax::{Ast, Container, NodeId, Recursion, Role, Term};
use crate::types::Con;

use Demand::{Base, Declared, Free, Outcome, Subject};

pub struct Construct {
    /// As in the name of a line, `M-if2`, and of a rule in a derivation.
    pub name: &'static str,
    pub form: &'static str,
    pub parts: &'static [Part],
    pub yields: Yield,
    pub value: Expansiveness,
    /// Whether its definitions see its own names.
    pub recursion: Recursion,
}

/// A part, or with `ᵢ` in its name any number of like parts.
pub struct Part {
    pub role: Role,
    pub name: &'static str,
    pub demand: Demand,
}

/// The type that a part must have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    Base(Con),
    /// The same as all the parts that are taken apart or collected: patterns, elements.
    Subject,
    /// The same as all the parts that can become the result: branches, cases.
    Outcome,
    /// What the construct's signature says, which a line writes so.
    Declared(Sketch),
    /// Its own place in the product.
    Component,
    /// That of the pattern left of its `=`.
    Pattern,
    /// That of the pattern before `as`.
    Alias,
    /// None. OCaml only warns if a statement's or a loop body's value is thrown away.
    Free,
}

/// A type as a line writes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sketch {
    /// One that has none of the line's own variables.
    Words(&'static str),
    Beta,
    /// Such as `β list`.
    BetaOf(Con),
}

/// The type of a construct.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    /// Each algorithm says so in lines of its own.
    Core,
    Outcome,
    Anything,
    Base(Con),
    /// `unit`, or anything for `assert false`.
    Assertion,
    Product,
    Collection(Con),
    /// From the subject to the outcome.
    Function,
    /// As its signature says, which a line writes so.
    Signed(Sketch),
    /// The same where a line first instantiates a declaration.
    LookedUp {
        lookup: &'static str,
        result: &'static str,
    },
    /// A name in a pattern, the same name in a later alternative, and `_`.
    Name,
    NameAgain,
    Wildcard,
    /// A declaration has no type.
    Nothing,
}

/// Whether the value restriction takes it for a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expansiveness {
    Always,
    Never,
    IfPartsAre,
    /// If the parts that can become its result are.
    IfResultsAre,
    IfEmpty,
    /// If its parts are, and it fills no mutable field.
    IfImmutable,
    /// If it raises an exception that is one.
    IfRaise,
}

const fn part(role: Role, name: &'static str, demand: Demand) -> Part {
    Part { role, name, demand }
}

const CONDITION: Part = part(Role::Condition, "c", Base(Con::BOOL));
const GUARD: Part = part(Role::Guard, "gᵢ", Base(Con::BOOL));
const ARM: Part = part(Role::Arm, "eᵢ", Outcome);
const PATTERN: Part = part(Role::Pattern, "pᵢ", Subject);
const HANDLER: Part = part(Role::Handler, "pᵢ", Base(Con::EXN));
const ELEMENT: Part = part(Role::Element, "eᵢ", Subject);
const BODY: Part = part(Role::Body, "e", Outcome);
const LOOP_BODY: Part = part(Role::LoopBody, "e", Free);
const SUBSCRIPT: Part = part(Role::Subscript, "i", Declared(Sketch::Words("int")));
const ARRAY: Part = part(Role::Target, "a", Declared(Sketch::BetaOf(Con::ARRAY)));
const OWNER: Part = part(Role::Target, "e", Declared(Sketch::Words("τR")));
const GROUP: [Part; 3] =
    [part(Role::Defined, "pᵢ", Free), part(Role::Definition, "eᵢ", Demand::Pattern), BODY];
const UNIT: Yield = Yield::Base(Con::UNIT);

/// The rows are constants, so that finding one costs a jump.
macro_rules! row {
    ($name:literal, $form:literal, $parts:expr, $yields:expr, $value:ident) => {
        row!($name, $form, $parts, $yields, $value, Plain)
    };
    ($name:literal, $form:literal, $parts:expr, $yields:expr, $value:ident, $recursion:ident) => {
        &const {
            Construct {
                name: $name,
                form: $form,
                parts: &$parts,
                yields: $yields,
                value: Expansiveness::$value,
                recursion: Recursion::$recursion,
            }
        }
    };
}

#[rustfmt::skip]
pub fn construct(ast: &Ast, node: NodeId) -> &'static Construct {
    match ast[node].term {
        Term::Const(_) => row!("con", "c", [], Yield::Core, Always),
        Term::Var(_) => row!("var", "x", [], Yield::Core, Always),
        Term::Lambda(_) => row!("abs", "λx.e", [], Yield::Core, Always),
        Term::Apply => row!("app", "e₁ e₂", [], Yield::Core, IfRaise),
        Term::Let(_) => row!("let", "let x = e₁ in e₂", [], Yield::Core, IfPartsAre),
        Term::Fix(_) => row!("fix", "fix f λx.e", [], Yield::Core, IfPartsAre, Recursive),

        Term::If if ast.parts(node).len() == 2 => row!(
            "if-then", "if c then a",
            [CONDITION, part(Role::ThenAlone, "a", Base(Con::UNIT))], UNIT, IfResultsAre
        ),
        Term::If => row!(
            "if", "if c then a else b",
            [CONDITION, part(Role::Then, "a", Outcome), part(Role::Else, "b", Outcome)],
            Yield::Outcome, IfResultsAre
        ),
        Term::Tuple => row!(
            "tuple", "(e₁, …, eₙ)",
            [part(Role::Component, "eᵢ", Demand::Component)], Yield::Product, IfPartsAre
        ),
        Term::List => row!(
            "list", "[e₁; …; eₙ]", [ELEMENT], Yield::Collection(Con::LIST), IfPartsAre
        ),
        Term::Array => row!(
            "array", "[|e₁; …; eₙ|]", [ELEMENT], Yield::Collection(Con::ARRAY), IfEmpty
        ),
        Term::Cons => row!(
            "cons", "h :: t",
            [part(Role::Head, "h", Declared(Sketch::Beta)), part(Role::Tail, "t", Declared(Sketch::BetaOf(Con::LIST)))],
            Yield::Signed(Sketch::BetaOf(Con::LIST)), IfPartsAre
        ),
        Term::Annotated(_) => row!(
            "annot", "(e : τ)",
            [part(Role::Content, "e", Declared(Sketch::Words("τ")))], Yield::Signed(Sketch::Words("τ")), IfPartsAre
        ),
        Term::Match => row!(
            "match", "match e with pᵢ when gᵢ -> eᵢ",
            [part(Role::Scrutinee, "e", Subject), PATTERN, GUARD, ARM], Yield::Outcome, IfPartsAre
        ),
        Term::Function => row!(
            "function", "function pᵢ when gᵢ -> eᵢ", [PATTERN, GUARD, ARM], Yield::Function, Always
        ),
        Term::Try => row!(
            "try", "try e with pᵢ when gᵢ -> eᵢ",
            [part(Role::Tried, "e", Outcome), HANDLER, GUARD, ARM],
            Yield::Outcome, Never
        ),
        Term::Sequence => row!(
            "sequence", "e₁; e₂",
            [part(Role::Discarded, "e₁", Free), part(Role::Last, "e₂", Outcome)],
            Yield::Outcome, IfResultsAre
        ),
        Term::While => row!("while", "while c do e done", [CONDITION, LOOP_BODY], UNIT, Never),
        Term::For => row!(
            "for", "for i = b₁ to b₂ do e done",
            [
                part(Role::Counter, "i", Base(Con::INT)),
                part(Role::Bound, "bᵢ", Base(Con::INT)),
                LOOP_BODY,
            ],
            UNIT, Never
        ),
        Term::Assert => row!("assert", "assert c", [CONDITION], Yield::Assertion, IfPartsAre),
        Term::Lazy => row!(
            "lazy", "lazy e",
            [part(Role::Content, "e", Declared(Sketch::Beta))], Yield::Signed(Sketch::BetaOf(Con::LAZY)), IfPartsAre
        ),
        Term::Construct(_) => row!(
            "constructor", "C e", [part(Role::Content, "e", Declared(Sketch::Words("τ₁")))],
            Yield::LookedUp { lookup: "τ₁ → τ₂ = inst C", result: "τ₂" }, IfPartsAre
        ),
        Term::Record => row!(
            "record", "{r with lᵢ = eᵢ}",
            [part(Role::Base, "r", Declared(Sketch::Words("τR′"))), part(Role::Component, "eᵢ", Declared(Sketch::Words("τlᵢ")))],
            Yield::LookedUp { lookup: "τR, τlᵢ = inst R", result: "τR" }, IfImmutable
        ),
        Term::Field(_) => row!(
            "field", "e.l", [OWNER],
            Yield::LookedUp { lookup: "τR, τl = inst l", result: "τl" }, IfPartsAre
        ),
        Term::SetField(_) => row!(
            "set-field", "e.l <- v", [OWNER, part(Role::Stored, "v", Declared(Sketch::Words("τl")))],
            Yield::LookedUp { lookup: "τR, τl = inst l", result: "unit" }, Never
        ),
        Term::Index(Container::Array) => row!(
            "get", "a.(i)", [ARRAY, SUBSCRIPT], Yield::Signed(Sketch::Beta), Never
        ),
        Term::Index(Container::String) => row!(
            "get-char", "s.[i]",
            [part(Role::Target, "s", Declared(Sketch::Words("string"))), SUBSCRIPT], Yield::Signed(Sketch::Words("char")), Never
        ),
        Term::SetIndex(Container::Array) => row!(
            "set", "a.(i) <- v",
            [ARRAY, SUBSCRIPT, part(Role::Stored, "v", Declared(Sketch::Beta))], Yield::Signed(Sketch::Words("unit")), Never
        ),
        Term::SetIndex(Container::String) => row!(
            "set-char", "s.[i] <- v",
            [
                part(Role::Target, "s", Declared(Sketch::Words("bytes"))),
                SUBSCRIPT,
                part(Role::Stored, "v", Declared(Sketch::Words("char"))),
            ],
            Yield::Signed(Sketch::Words("unit")), Never
        ),
        Term::Group(Recursion::Plain) => row!(
            "let", "let pᵢ = eᵢ in e", GROUP, Yield::Outcome, IfPartsAre
        ),
        Term::Group(Recursion::Recursive) => row!(
            "let-rec", "let rec pᵢ = eᵢ in e", GROUP, Yield::Outcome, IfPartsAre, Recursive
        ),
        Term::Open(_) => row!("open", "let open N in e", [BODY], Yield::Outcome, IfPartsAre),
        Term::Local => row!(
            "local", "let module N = dᵢ in e",
            [part(Role::Item, "dᵢ", Free), BODY], Yield::Outcome, IfPartsAre
        ),
        Term::Declaration(_) if !ast.module_ops(node).is_empty() => row!(
            "module", "module N", [], Yield::Nothing, Always
        ),
        Term::Declaration(_) => row!(
            "declare", "val, type or exception", [], Yield::Nothing, Always
        ),

        Term::Clauses => row!(
            "clauses", "f p₁ … pₙ = eᵢ",
            [
                part(Role::Pattern, "p₁", Declared(Sketch::Words("τ₁"))),
                part(Role::Parameter, "pᵢ", Declared(Sketch::Words("τᵢ"))),
                part(Role::Arm, "eᵢ", Declared(Sketch::Words("τ"))),
            ],
            Yield::Signed(Sketch::Words("τ₁ → … → τₙ → τ")), Always
        ),
        Term::Guards => row!("guards", "| gᵢ = eᵢ", [GUARD, ARM], Yield::Outcome, IfPartsAre),
        Term::Generator => row!(
            "generator", "[e | p <- l]",
            [
                part(Role::Source, "l", Declared(Sketch::Words("[τ₁]"))),
                part(Role::Pattern, "p", Declared(Sketch::Words("τ₁"))),
                part(Role::Arm, "[e]", Declared(Sketch::Words("[τ₂]"))),
            ],
            Yield::Signed(Sketch::Words("[τ₂]")), IfPartsAre
        ),
        Term::Range => row!(
            "range", "[e₁ .. eₙ]", [ELEMENT], Yield::Collection(Con::LIST), IfPartsAre
        ),
        Term::Draw => row!(
            "draw", "do p <- e₁; e₂",
            [
                part(Role::Source, "e₁", Declared(Sketch::Words("m τ₁"))),
                part(Role::Pattern, "p", Declared(Sketch::Words("τ₁"))),
                part(Role::Arm, "e₂", Declared(Sketch::Words("m τ₂"))),
            ],
            Yield::Signed(Sketch::Words("m τ₂")), IfPartsAre
        ),
        Term::Statement => row!(
            "do", "do e₁; e₂",
            [
                part(Role::Discarded, "e₁", Declared(Sketch::Words("m τ₁"))),
                part(Role::Last, "e₂", Declared(Sketch::Words("m τ₂"))),
            ],
            Yield::Signed(Sketch::Words("m τ₂")), IfPartsAre
        ),
        Term::RightSection => row!(
            "section", "(op e)",
            [
                part(Role::Operator, "op", Declared(Sketch::Words("τ₁ → τ₂ → τ₃"))),
                part(Role::Operand, "e", Declared(Sketch::Words("τ₂"))),
            ],
            Yield::Signed(Sketch::Words("τ₁ → τ₃")), Always
        ),

        Term::Binder(_) => row!("name", "pattern x", [], Yield::Name, Always),
        Term::Rebinder(_) => row!(
            "name-again", "pattern x, again after |", [], Yield::NameAgain, Always
        ),
        Term::Wildcard => row!("any", "pattern _", [], Yield::Wildcard, Always),
        Term::Or => row!(
            "or", "p₁ | p₂", [part(Role::Alternative, "pᵢ", Outcome)], Yield::Outcome, IfPartsAre
        ),
        Term::Alias => row!(
            "as", "p as x",
            [part(Role::Aliased, "p", Outcome), part(Role::AliasName, "x", Demand::Alias)],
            Yield::Outcome, IfPartsAre
        ),
        Term::Raised => row!(
            "raised", "exception p",
            [part(Role::Content, "p", Base(Con::EXN))], Yield::Anything, Never
        ),
    }
}

impl Construct {
    /// The index in `parts` of the part with this role. A record's fields count as its components.
    pub fn position(&self, role: Role) -> Option<usize> {
        let role = if let Role::Label(_) = role { Role::Component } else { role };
        self.parts.iter().position(|part| part.role == role)
    }

    pub fn demand(&self, role: Role) -> Demand {
        self.position(role).map_or(Free, |position| self.parts[position].demand)
    }
}
