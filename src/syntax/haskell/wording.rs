//! The words of Haskell, and the spelling of its fixes.

use crate::syntax::wording::{EditSyntax, Indexing, Slip, Sort, Wording};

pub static WORDING: Wording = Wording {
    assumption: "assume",
    rec: "",
    and: ", ",
    cons: ":",
    alias: "@",
    guard: "|",
    case: "case",
    cases: "clauses",
    annotation: "signature",
    updated_record: "the record to update",
    aliased_pattern: "the pattern of an as-pattern",
    alias_name: "the name of an as-pattern",
    rigid: "the signature promises that {} may be any type, so the definition cannot choose it",
    one_type_in_group: "{} has only one type among the definitions that it calls and that call it: give it a \
                        signature",
    annotated_variable: "each signature has its own variables, so this {} is not that of an outer one",
    truths: ["True", "False"],
    unequal: Some("/="),
    list_type: ("[", "]"),
    forms: &[
        ("list", "[e₁, …, eₙ]"),
        ("cons", "h : t"),
        ("annot", "e :: τ"),
        ("match", "case e of pᵢ -> eᵢ"),
        ("function", "f pᵢ = eᵢ"),
        ("record", "r {lᵢ = eᵢ}"),
        ("let-rec", "let pᵢ = eᵢ in e"),
        ("declare", "a type or a signature"),
        ("as", "x@p"),
    ],
};

pub static EDITS: EditSyntax = EditSyntax {
    operators: &[
        ("+", &["++"]),
        ("++", &[":", "+"]),
        (":", &["++"]),
        ("/", &["`div`"]),
        ("`div`", &["/"]),
        ("**", &["^"]),
        ("^", &["**"]),
        (".", &["$"]),
        ("$", &["."]),
    ],
    conversions: &[
        (Sort::Int, "fromIntegral", Sort::Any),
        (Sort::Integer, "fromIntegral", Sort::Any),
        (Sort::Float, "round", Sort::Int),
        (Sort::Int, "show", Sort::List),
        (Sort::Integer, "show", Sort::List),
        (Sort::Float, "show", Sort::List),
        (Sort::Any, "Just", Sort::Option),
    ],
    indexing: &[Indexing::Operator("!!")],
    append: "++",
    concatenate: "++",
    separator: ",",
    comment: "{-",
    slips: &[Slip::BareInfixName],
};
