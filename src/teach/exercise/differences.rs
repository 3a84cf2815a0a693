//! Saying where a student's type differs from the right one, in the student's own variables.

use crate::present::{Piece, Text, say};
use crate::teach::board::Board;
use crate::types::{Con, Ty};

/// A place at which the two types have a variable, or different constructors.
struct Meeting {
    place: String,
    expected: Ty,
    given: Ty,
}

const WHOLE: &str = "the whole term";

/// The most telling one, if the two differ in more than the names of their variables.
pub fn difference(board: &Board, expected: Ty, given: Ty) -> Option<Text> {
    let mut meetings = Vec::new();
    walk(board, WHOLE.into(), expected, given, &mut meetings);
    let con = |ty| board.types.head(ty, board.types.now()).map(|(con, _)| con);
    let shown = |meeting: &Meeting| Text::code(&board.show(meeting.given).to_string());
    let place = |meeting: &Meeting| Text::from(meeting.place.as_str());
    let find = |is_wanted: &dyn Fn(&Meeting) -> bool| meetings.iter().find(|it| is_wanted(it));
    let pairs = || {
        let later = meetings.iter().enumerate();
        later.flat_map(|(end, other)| meetings[..end].iter().map(move |one| (one, other)))
    };
    let differ = |one, other| board.show(one).to_string() != board.show(other).to_string();

    let clash = find(&|it| con(it.expected).is_some() && con(it.given).is_some());
    if let Some(it) = clash.or_else(|| find(&|it| con(it.expected).is_some())) {
        let template = match (con(it.expected), con(it.given)) {
            (Some(Con::ARROW), None) => "{} is a function, and you have only {} there",
            (_, None) => "the term says more about {} than {} does",
            (Some(Con::ARROW), _) => "{} is a function, so it cannot be {}",
            _ => "{} cannot be {}",
        };
        return Some(say!(template, place(it), shown(it)));
    }
    if let Some((one, other)) =
        pairs().find(|(a, b)| a.expected == b.expected && differ(a.given, b.given))
    {
        let template = "{} and {} must be one type, and you have {} and {}";
        return Some(say!(template, place(one), place(other), shown(one), shown(other)));
    }
    if let Some(it) = find(&|it| con(it.given).is_some()) {
        return Some(say!("nothing in the term makes {} {}", place(it), shown(it)));
    }
    let (one, other) = pairs().find(|(a, b)| a.expected != b.expected && a.given == b.given)?;
    let template = "nothing in the term makes {} and {} one type, and you have {} for both";
    Some(say!(template, place(one), place(other), shown(one)))
}

/// It recurses no deeper than a question's type is large.
fn walk(board: &Board, place: String, expected: Ty, given: Ty, meetings: &mut Vec<Meeting>) {
    let head = |ty| board.types.head(ty, board.types.now());
    let inside = |part: String| if place == WHOLE { part } else { format!("{part} of {place}") };
    match (head(expected), head(given)) {
        (Some((Con::ARROW, _)), Some((Con::ARROW, _))) => {
            let mut arguments = Vec::new();
            let (mut expected, mut given) = (expected, given);
            while let (Some((Con::ARROW, one)), Some((Con::ARROW, other))) =
                (head(expected), head(given))
            {
                arguments.push((one[0], other[0]));
                (expected, given) = (one[1], other[1]);
            }
            let goes_on =
                [expected, given].iter().any(|&ty| matches!(head(ty), Some((Con::ARROW, _))));
            let count = arguments.len();
            for ((expected, given), number) in arguments.into_iter().zip(1..) {
                let part = match count == 1 && !goes_on {
                    true => "the argument".into(),
                    false => format!("argument {number}"),
                };
                walk(board, inside(part), expected, given, meetings);
            }
            let result = match goes_on {
                true => format!("what is left after {}", inside(format!("argument {count}"))),
                false => inside("the result".into()),
            };
            walk(board, result, expected, given, meetings);
        }
        (Some((con, ones)), Some((other, others)))
            if con == other && ones.len() == others.len() =>
        {
            for ((&expected, &given), number) in ones.iter().zip(others).zip(1..) {
                let part = match (con, ones.len()) {
                    (Con::LIST, _) => "an element".into(),
                    (_, 1) => "the content".into(),
                    _ => format!("part {number}"),
                };
                walk(board, inside(part), expected, given, meetings);
            }
        }
        _ => meetings.push(Meeting { place, expected, given }),
    }
}

/// Whether the two read the same without their parentheses, up to the names of variables.
pub fn lacks_only_parentheses(board: &Board, expected: Ty, given: Ty) -> bool {
    let bare = |ty| {
        let variables = board.variables_in(ty);
        let word = |piece: &Piece| {
            let ordinal = variables.iter().position(|name| *name == piece.text);
            ordinal.map_or(piece.text.replace(['(', ')'], ""), |ordinal| format!("#{ordinal}"))
        };
        board.show(ty).0.iter().map(word).collect::<String>()
    };
    let shape = |ty| board.show(ty).to_string().replace(|c| !"()>→".contains(c), "");
    bare(expected) == bare(given) && shape(expected) != shape(given)
}
