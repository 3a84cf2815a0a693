//! The lines of the four algorithms, as data, and the two algorithms that are nothing else.
//!
//! W and C have the same lines, and so have M and V. W and M unify where C and V emit an equation.

use super::algorithm::{Algorithm, Flow, Policy, Solving, Style};
use super::forms::CoreForm;
use super::interpreter::interpret;
use super::rule::{Line, Operation, Premise, Rule, Slot, Template};
use crate::infer::machine::event::{Action, Reason};
use crate::types::{BoundVariable, Con};

use Operation::{Assume, Call, Equate, EquateAt, Generalise, New, Return, Solve};
use Template::{Arrow, Base, Beta, Own, Rho, Tau};

const E1: Premise = Premise(0);
const E2: Premise = Premise(1);
const E3: Premise = Premise(2);
const B1: Slot = Slot(0);
const B2: Slot = Slot(1);

/// Bottom-up like W, but each line emits its equation, and a solver works them off later.
pub static C: Algorithm = Algorithm {
    name: "C",
    letter: "C",
    style: Style { flow: Flow::BottomUp, solving: Solving::Later },
    policy: Policy::USUAL,
    what_if: None,
    rules: &[
        Rule::new(CoreForm::Constant, &[up::CONSTANT]),
        Rule::new(CoreForm::Variable, &[up::VARIABLE]),
        Rule::new(CoreForm::Lambda, &[up::PARAMETER, up::FUNCTION]),
        Rule::new(CoreForm::Application, &[up::APPLICATION, up::ARGUMENT, up::RESULT]),
        Rule::new(CoreForm::Let, &[up::DEFINITION, up::GENERALISE]),
        Rule::new(CoreForm::Fix, &[up::RECURSION, up::RECURSIVE_USES]),
        Rule::new(CoreForm::If, &up::IF),
    ],
    step: interpret,
};

/// Top-down like M, but each line emits its equation, and a solver works them off later.
pub static V: Algorithm = Algorithm {
    name: "V",
    letter: "V",
    style: Style { flow: Flow::TopDown, solving: Solving::Later },
    policy: Policy::USUAL,
    what_if: None,
    rules: &[
        Rule::new(CoreForm::Constant, &[down::CONSTANT]),
        Rule::new(CoreForm::Variable, &[down::VARIABLE]),
        Rule::new(CoreForm::Lambda, &[down::FUNCTION, down::PARAMETER]),
        Rule::new(CoreForm::Application, &[down::APPLICATION, down::ARGUMENT]),
        Rule::new(CoreForm::Let, &[down::DEFINITION, down::GENERALISE]),
        Rule::new(CoreForm::Fix, &[down::RECURSION]),
    ],
    step: interpret,
};

/// For a system of equations, which has no terms. As on paper, `X = Y` is not turned round.
pub static U: Algorithm = Algorithm {
    name: "U",
    letter: "U",
    policy: Policy { bound: BoundVariable::Left, ..Policy::USUAL },
    rules: &[],
    ..C
};

/// The bottom-up lines.
pub mod up {
    use super::*;

    pub const CONSTANT: Line = Line::new(1, "constant", Action::Constant, &[Return(Own)]);
    pub const VARIABLE: Line = Line::new(2, "variable", Action::Instantiate, &[Return(Own)]);

    pub const PARAMETER: Line =
        Line::new(3, "parameter", Action::Assume, &[New(B1), Assume(Beta(B1)), Call(E1, None)]);
    pub const FUNCTION: Line =
        Line::new(4, "function", Action::Return, &[Return(Arrow(&Beta(B1), &Tau(E1)))]);

    pub const APPLICATION: Line = Line::new(5, "application", Action::Call, &[Call(E1, None)]);
    pub const ARGUMENT: Line = Line::new(6, "argument", Action::Call, &[Call(E2, None)]);
    pub const RESULT: Line = Line::new(
        7,
        "result",
        Action::Equate(Reason::Application),
        &[New(B1), Equate(Tau(E1), Arrow(&Tau(E2), &Beta(B1))), Return(Beta(B1))],
    );

    pub const DEFINITION: Line = Line::new(8, "definition", Action::Call, &[Call(E1, None), Solve]);
    pub const GENERALISE: Line = Line::new(
        9,
        "generalise",
        Action::Generalise,
        &[Generalise, Call(E2, None), Return(Tau(E2))],
    );

    pub const RECURSION: Line =
        Line::new(10, "recursion", Action::Assume, &[New(B1), Assume(Beta(B1)), Call(E1, None)]);
    pub const RECURSIVE_USES: Line = Line::new(
        11,
        "recursive uses",
        Action::Equate(Reason::Recursion),
        &[Equate(Beta(B1), Tau(E1)), Return(Tau(E1))],
    );

    /// As in the textbooks, all three parts come before any equation.
    pub const IF: [Line; 4] = [
        Line::new(12, "condition", Action::Call, &[Call(E1, None)]).named("-if1"),
        Line::new(13, "then branch", Action::Call, &[Call(E2, None)]).named("-if2"),
        Line::new(14, "else branch", Action::Call, &[Call(E3, None)]).named("-if3"),
        Line::new(
            15,
            "result",
            Action::Equate(Reason::Branch),
            &[
                New(B1),
                EquateAt(Some(E1), Action::Equate(Reason::Fit), Tau(E1), Base(Con::BOOL)),
                EquateAt(Some(E2), Action::Equate(Reason::Branch), Beta(B1), Tau(E2)),
                EquateAt(Some(E3), Action::Equate(Reason::Agree), Beta(B1), Tau(E3)),
                Return(Beta(B1)),
            ],
        )
        .named("-if4"),
    ];
}

/// The top-down lines.
pub mod down {
    use super::*;

    pub const CONSTANT: Line = Line::new(1, "constant", Action::Constant, &[Equate(Rho, Own)]);
    pub const VARIABLE: Line = Line::new(2, "variable", Action::Instantiate, &[Equate(Rho, Own)]);

    pub const FUNCTION: Line = Line::new(
        3,
        "function",
        Action::Equate(Reason::Shape),
        &[New(B1), New(B2), Equate(Rho, Arrow(&Beta(B1), &Beta(B2)))],
    );
    pub const PARAMETER: Line =
        Line::new(4, "parameter", Action::Assume, &[Assume(Beta(B1)), Call(E1, Some(Beta(B2)))]);

    pub const APPLICATION: Line = Line::new(
        5,
        "application",
        Action::Call,
        &[New(B1), Call(E1, Some(Arrow(&Beta(B1), &Rho)))],
    );
    pub const ARGUMENT: Line = Line::new(6, "argument", Action::Call, &[Call(E2, Some(Beta(B1)))]);

    pub const DEFINITION: Line =
        Line::new(7, "definition", Action::Call, &[New(B1), Call(E1, Some(Beta(B1))), Solve]);
    pub const GENERALISE: Line =
        Line::new(8, "generalise", Action::Generalise, &[Generalise, Call(E2, Some(Rho))]);

    pub const RECURSION: Line =
        Line::new(9, "recursion", Action::Assume, &[Assume(Rho), Call(E1, Some(Rho))]);
}
