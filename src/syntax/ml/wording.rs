//! The words of ML, and the spelling of its fixes.

use crate::syntax::wording::{EditSyntax, Indexing, Slip, Sort, Wording};

pub static WORDING: Wording = Wording {
    assumption: "val",
    rec: "rec ",
    and: " and ",
    cons: "::",
    alias: "as",
    guard: "when",
    case: "match",
    cases: "function",
    annotation: "annotation",
    updated_record: "the record before `with`",
    aliased_pattern: "the pattern before `as`",
    alias_name: "the name after `as`",
    rigid: "the claim is that {} may be any type, so the term cannot choose it",
    one_type_in_group: "{} has only one type among the definitions that `and` joins: give it a `let rec` of \
                        its own",
    annotated_variable: "in an annotation, {} is one type throughout the top-level definition, and not any type",
    truths: ["true", "false"],
    unequal: None,
    list_type: ("", " list"),
    forms: &[],
};

pub static EDITS: EditSyntax = EditSyntax {
    operators: &[
        ("+", &["+.", "^", "@", "::"]),
        ("-", &["-.", "="]),
        ("*", &["*."]),
        ("/", &["/."]),
        ("+.", &["+", "^"]),
        ("-.", &["-"]),
        ("*.", &["*"]),
        ("/.", &["/"]),
        ("^", &["+", "@", "::", "+.", "**"]),
        ("@", &["::", "^", "+"]),
        ("::", &["@", "^", "+"]),
        ("=", &[":=", "<-", "-", "+"]),
        ("==", &[":=", "<-"]),
        (":=", &["<-", "="]),
    ],
    conversions: &[
        (Sort::Int, "float_of_int", Sort::Float),
        (Sort::Int, "string_of_int", Sort::String),
        (Sort::Float, "int_of_float", Sort::Int),
        (Sort::Float, "string_of_float", Sort::String),
        (Sort::Bool, "string_of_bool", Sort::String),
        (Sort::Char, "String.make 1", Sort::String),
        (Sort::Char, "Char.code", Sort::Int),
        (Sort::Array, "Array.to_list", Sort::List),
        (Sort::List, "Array.of_list", Sort::Array),
        (Sort::Any, "Some", Sort::Option),
        (Sort::Any, "ref", Sort::Reference),
    ],
    indexing: &[
        Indexing::Brackets(".(", ")"),
        Indexing::Brackets(".[", "]"),
        Indexing::Function("List.nth"),
    ],
    append: "@",
    concatenate: "^",
    separator: ";",
    comment: "(*",
    slips: &[
        Slip::DanglingCases,
        Slip::CaretForPower,
        Slip::OtherArithmetic,
        Slip::OtherSeparator,
        Slip::UnendedStatement,
    ],
};
