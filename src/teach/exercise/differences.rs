//! Saying where a student's type differs from the right one, in the student's own variables.

use crate::present::{Piece, Text, say};
use crate::teach::board::Board;
use crate::types::{Con, Ty};

/// A place at which the two types have a variable, or different constructors.
struct Meeting {
    /// The parts to take, from the whole type down.
    path: Vec<usize>,
    expected: Ty,
    given: Ty,
}

/// The most telling one, if the two differ in more than the names of their variables.
pub fn difference(board: &mut Board, expected: Ty, given: Ty) -> Option<Text> {
    let mut meetings = Vec::new();
    walk(board, Vec::new(), expected, given, &mut meetings);
    let (fault, places) = most_telling(board, &meetings)?;
    let marked = places.iter().fold(given, |ty, place| board.braced(ty, &place.path));
    Some(say!("in {}, {}", Text::code(&board.show(marked).to_string()), fault))
}

fn most_telling<'m>(
    board: &Board,
    meetings: &'m [Meeting],
) -> Option<(&'static str, Vec<&'m Meeting>)> {
    let con = |ty| board.types.head(ty, board.types.now()).map(|(con, _)| con);
    let find = |is_wanted: &dyn Fn(&Meeting) -> bool| meetings.iter().find(|it| is_wanted(it));
    let pairs = || {
        let later = meetings.iter().enumerate();
        later.flat_map(|(end, other)| meetings[..end].iter().map(move |one| (one, other)))
    };
    let differ = |one, other| board.show(one).to_string() != board.show(other).to_string();

    let clash = find(&|it| con(it.expected).is_some() && con(it.given).is_some());
    if let Some(it) = clash.or_else(|| find(&|it| con(it.expected).is_some())) {
        let fault = match (con(it.expected), con(it.given)) {
            (Some(Con::ARROW), _) => "the part in braces must be a function",
            (_, None) => "the term says more about the part in braces",
            _ => "the term rules out the part in braces",
        };
        return Some((fault, vec![it]));
    }
    if let Some((one, other)) =
        pairs().find(|(a, b)| a.expected == b.expected && differ(a.given, b.given))
    {
        return Some(("the two parts in braces must be one type", vec![one, other]));
    }
    if let Some(it) = find(&|it| con(it.given).is_some()) {
        return Some(("nothing in the term demands the part in braces", vec![it]));
    }
    let (one, other) = pairs().find(|(a, b)| a.expected != b.expected && a.given == b.given)?;
    Some(("nothing in the term makes the two parts in braces one type", vec![one, other]))
}

/// It recurses no deeper than a question's type is large.
fn walk(board: &Board, path: Vec<usize>, expected: Ty, given: Ty, meetings: &mut Vec<Meeting>) {
    let head = |ty| board.types.head(ty, board.types.now());
    match (head(expected), head(given)) {
        (Some((con, ones)), Some((other, others)))
            if con == other && ones.len() == others.len() =>
        {
            for (index, (&expected, &given)) in ones.iter().zip(others).enumerate() {
                walk(board, [&path[..], &[index]].concat(), expected, given, meetings);
            }
        }
        _ => meetings.push(Meeting { path, expected, given }),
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
