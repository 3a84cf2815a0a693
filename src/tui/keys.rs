//! The one table of keys. It drives dispatch, the footer, the help and the manual.

use KeyCode as K;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::export::html::{KeyRow, Motion, PageCommand};
use crate::trace::Direction;

use Direction::{Backwards, Forwards};
use Key::{Alt, Control, Plain};
use KeyAction::*;
use KeyContext::{
    Answer, Anywhere, Editor, Field, Lanes, Menu, Name, Practice, Question, Recovery, Run, Term,
    Text,
};
use Stride::{Character, Line, Page, RestOfLine, RestOfText, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyAction {
    Step(Direction),
    End(Direction),
    /// To the next step where something is learnt, or where the lanes part or meet.
    Skip(Direction),
    /// To the error, or to where the first lane of a race stops.
    FirstStop,
    Over(Direction),
    Out(Direction),
    Definition(Direction),
    Unify,
    Play,
    Speed(Direction),
    Focus(Direction),
    Select(Direction),
    Enter,
    Back,
    /// A click on a row of a list.
    Choose(usize),
    Algorithm,
    Algorithms,
    /// To the next rule for `let`.
    Let,
    Toggle,
    Race,
    Why,
    Explain,
    Fix,
    Undo,
    Watch,
    WhereMade,
    WhereBound,
    Raw,
    Zoom,
    Notation,
    Listing,
    Tree,
    Contents,
    /// A choice from a lesson's contents.
    Section(usize),
    Scratch,
    Derivation,
    InstGen,
    Predict,
    Edit,
    Save,
    Open,
    Help,
    Suspend,
    Quit,
    Yes,
    Discard,
    /// Brings up the page of a lesson that has unsaved edits.
    ShowEdits,
    Move(Stride, Direction),
    Delete(Stride, Direction),
    Cut,
    Paste,
    Redo,
}

/// How far a key moves or deletes in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Character,
    Word,
    RestOfLine,
    Line,
    Page,
    RestOfText,
}

/// What the keys are talking to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyContext {
    Run,
    Menu,
    Lanes,
    Editor,
    Answer,
    Practice,
    Name,
    Term,
    Question,
    Recovery,
    /// Every line that is typed into.
    Field,
    /// The editor and every field, for the keys that have no other meaning there.
    Text,
    /// All of them.
    Anywhere,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Control(char),
    /// With Alt, or for a key that is no character, with Ctrl.
    Alt(KeyCode),
}

pub struct KeyBinding {
    pub context: KeyContext,
    pub keys: &'static [(Key, KeyAction)],
    /// The keys as the help names them, and what they do.
    pub label: &'static str,
    pub help: &'static str,
    /// The same for the footer, where there is less room.
    pub footer: &'static str,
}

const fn key(c: char) -> Key {
    Plain(K::Char(c))
}

const fn bind(
    context: KeyContext,
    label: &'static str,
    help: &'static str,
    footer: &'static str,
    keys: &'static [(Key, KeyAction)],
) -> KeyBinding {
    KeyBinding { context, keys, label, help, footer }
}

const NEXT: KeyAction = Step(Forwards);
const PREVIOUS: KeyAction = Step(Backwards);
const DOWN: KeyAction = Select(Forwards);
const UP: KeyAction = Select(Backwards);

#[rustfmt::skip]
pub const BINDINGS: &[KeyBinding] = &[
    bind(Run, "→ l Space PgDn", "next step", "←→ step", &[
        (Plain(K::Right), NEXT), (key('l'), NEXT), (key(' '), NEXT), (Plain(K::PageDown), NEXT),
    ]),
    bind(Run, "← h PgUp", "previous step", "", &[
        (Plain(K::Left), PREVIOUS), (key('h'), PREVIOUS), (Plain(K::PageUp), PREVIOUS),
    ]),
    bind(Run, "!", "to the first error", "! first stop", &[(key('!'), FirstStop)]),
    bind(Run, "> <", "next, previous change", "> next change", &[
        (key('>'), Skip(Forwards)), (key('<'), Skip(Backwards)),
    ]),
    bind(Run, "Home g", "first step", "", &[
        (Plain(K::Home), End(Backwards)), (key('g'), End(Backwards)),
    ]),
    bind(Run, "End G 12G", "last step; step 12", "", &[
        (Plain(K::End), End(Forwards)), (key('G'), End(Forwards)),
    ]),
    bind(Run, "n N", "skip a call, or back", "", &[
        (key('n'), Over(Forwards)), (key('N'), Over(Backwards)),
    ]),
    bind(Run, "f F", "leave a term, or back", "", &[
        (key('f'), Out(Forwards)), (key('F'), Out(Backwards)),
    ]),
    bind(Run, "] [", "next, earlier definition", "[ its start", &[
        (key(']'), Definition(Forwards)), (key('['), Definition(Backwards)),
    ]),
    bind(Run, "i", "into U, and the classes", "i unify", &[(key('i'), Unify)]),
    bind(Run, "p + -", "play; faster, slower", "", &[
        (key('p'), Play), (key('+'), Speed(Forwards)), (key('='), Speed(Forwards)),
        (key('-'), Speed(Backwards)),
    ]),
    bind(Run, "Tab", "focus a pane, or stack", "", &[
        (Plain(K::Tab), Focus(Forwards)), (Plain(K::BackTab), Focus(Backwards)),
    ]),
    bind(Run, "↑ ↓ k j", "select a row", "", &[
        (Plain(K::Down), DOWN), (key('j'), DOWN), (Plain(K::Up), UP), (key('k'), UP),
    ]),
    bind(Run, "Enter", "go to the row's step", "Enter go there", &[(Plain(K::Enter), Enter)]),
    bind(Run, "Esc", "leave a mode", "Esc back", &[(Plain(K::Esc), Back)]),
    bind(Run, "w", "why is the type so?", "w why", &[(key('w'), Why)]),
    bind(Run, "x", "explain the error", "x explain", &[(key('x'), Explain)]),
    bind(Run, "r", "race the algorithms", "r race", &[(key('r'), Race)]),
    bind(Run, "a", "swap W and M, or C and V", "a W/M", &[(key('a'), Algorithm)]),
    bind(Run, "A", "choose algorithm, lanes", "A algorithm", &[(key('A'), Algorithms)]),
    bind(Run, "L", "change the rule for let", "L next let", &[(key('L'), Let)]),
    bind(Run, "c", "contents, definitions", "c contents", &[(key('c'), Contents)]),
    bind(Run, ":", "try a term or equations", ": what if", &[(key(':'), Scratch)]),
    bind(Run, "v", "watch a type variable", "", &[(key('v'), Watch)]),
    bind(Run, "m b", "where it is made, bound", "", &[
        (key('m'), WhereMade), (key('b'), WhereBound),
    ]),
    bind(Run, "s t", "raw bindings; notation", "", &[(key('s'), Raw), (key('t'), Notation)]),
    bind(Run, "z", "zoom the pane", "", &[(key('z'), Zoom)]),
    bind(Run, "R", "the algorithm's lines", "R lines", &[(key('R'), Listing)]),
    bind(Run, "T", "tree, braces or outline", "", &[(key('T'), Tree)]),
    bind(Run, "d", "the derivation", "d proof", &[(key('d'), Derivation)]),
    bind(Run, "D", "with INST and GEN", "D INST/GEN", &[(key('D'), InstGen)]),
    bind(Run, "P", "predict each step", "", &[(key('P'), Predict)]),
    bind(Run, "e", "edit the program", "e edit", &[(key('e'), Edit)]),
    bind(Run, "u Ctrl-U", "undo a fix or an edit", "", &[(key('u'), Undo), (Control('u'), Undo)]),
    bind(Run, "Ctrl-S", "save the edits", "", &[(Control('s'), Save)]),
    bind(Run, "o", "open a sample", "", &[(key('o'), Open)]),
    bind(Run, "?", "this help", "? help", &[(key('?'), Help)]),
    bind(Run, "q", "quit", "q quit", &[(key('q'), Quit)]),
    bind(Anywhere, "Ctrl-C", "quit, from anywhere", "", &[(Control('c'), Quit)]),
    bind(Anywhere, "Ctrl-Z", "suspend", "", &[(Control('z'), Suspend)]),

    bind(Menu, "↑ ↓ k j", "select", "↑↓ select", &[
        (Plain(K::Down), DOWN), (key('j'), DOWN), (Plain(K::PageDown), DOWN), (Plain(K::Up), UP),
        (key('k'), UP), (Plain(K::PageUp), UP),
    ]),
    bind(Menu, "Home g End G", "the first, the last", "", &[
        (Plain(K::Home), End(Backwards)), (key('g'), End(Backwards)),
        (Plain(K::End), End(Forwards)), (key('G'), End(Forwards)),
    ]),
    bind(Menu, "f", "try the fix", "f try the fix", &[(key('f'), Fix)]),
    bind(Menu, "Enter", "choose", "Enter choose", &[(Plain(K::Enter), Enter)]),
    bind(Menu, "Esc", "close", "Esc close", &[
        (Plain(K::Esc), Back), (key('w'), Back), (key('x'), Back), (key('c'), Back),
        (key(' '), Back),
    ]),
    bind(Menu, "?", "help", "", &[(key('?'), Help)]),
    bind(Menu, "q", "quit", "q quit", &[(key('q'), Quit)]),

    bind(Lanes, "↑ ↓ k j", "select", "↑↓ select", &[
        (Plain(K::Down), DOWN), (key('j'), DOWN), (Plain(K::Up), UP), (key('k'), UP),
    ]),
    bind(Lanes, "Space", "add or drop the lane", "Space add or drop", &[(key(' '), Toggle)]),
    bind(Lanes, "Enter", "race these", "Enter race", &[(Plain(K::Enter), Enter)]),
    bind(Lanes, "Esc", "close", "Esc close", &[(Plain(K::Esc), Back)]),
    bind(Lanes, "q", "quit", "q quit", &[(key('q'), Quit)]),
    bind(Editor, "Esc", "back to the run", "Esc back to the run", &[(Plain(K::Esc), Back)]),
    bind(Editor, "Ctrl-S", "save", "Ctrl-S save", &[(Control('s'), Save)]),
    bind(Editor, "Ctrl-U Ctrl-R", "undo, redo", "Ctrl-U undo", &[]),

    bind(Text, "← → Ctrl-B Ctrl-F", "by a character; with Shift, any arrow selects", "", &[
        (Plain(K::Left), Move(Character, Backwards)), (Control('b'), Move(Character, Backwards)),
        (Plain(K::Right), Move(Character, Forwards)), (Control('f'), Move(Character, Forwards)),
    ]),
    bind(Text, "Ctrl-← Ctrl-→ Alt-B Alt-F", "by a word", "", &[
        (Alt(K::Left), Move(Word, Backwards)), (Alt(K::Char('b')), Move(Word, Backwards)),
        (Alt(K::Right), Move(Word, Forwards)), (Alt(K::Char('f')), Move(Word, Forwards)),
    ]),
    bind(Text, "Home End Ctrl-A Ctrl-E", "to either end of the line", "", &[
        (Plain(K::Home), Move(RestOfLine, Backwards)), (Control('a'), Move(RestOfLine, Backwards)),
        (Plain(K::End), Move(RestOfLine, Forwards)), (Control('e'), Move(RestOfLine, Forwards)),
    ]),
    bind(Text, "↑ ↓ Ctrl-P Ctrl-N", "by a line", "", &[
        (Plain(K::Up), Move(Line, Backwards)), (Control('p'), Move(Line, Backwards)),
        (Plain(K::Down), Move(Line, Forwards)), (Control('n'), Move(Line, Forwards)),
    ]),
    bind(Text, "PgUp PgDn Alt-V Ctrl-V", "by a page", "", &[
        (Plain(K::PageUp), Move(Page, Backwards)), (Alt(K::Char('v')), Move(Page, Backwards)),
        (Plain(K::PageDown), Move(Page, Forwards)), (Control('v'), Move(Page, Forwards)),
    ]),
    bind(Text, "Ctrl-Home Ctrl-End Alt-< Alt->", "to either end of the text", "", &[
        (Alt(K::Home), Move(RestOfText, Backwards)), (Alt(K::Char('<')), Move(RestOfText, Backwards)),
        (Alt(K::End), Move(RestOfText, Forwards)), (Alt(K::Char('>')), Move(RestOfText, Forwards)),
    ]),
    bind(Text, "Backspace Delete Ctrl-H Ctrl-D", "delete a character", "", &[
        (Plain(K::Backspace), Delete(Character, Backwards)), (Control('h'), Delete(Character, Backwards)),
        (Plain(K::Delete), Delete(Character, Forwards)), (Control('d'), Delete(Character, Forwards)),
    ]),
    bind(Text, "Ctrl-W Alt-D", "cut the word before, after", "", &[
        (Control('w'), Delete(Word, Backwards)), (Alt(K::Backspace), Delete(Word, Backwards)),
        (Alt(K::Char('d')), Delete(Word, Forwards)), (Alt(K::Delete), Delete(Word, Forwards)),
    ]),
    bind(Text, "Ctrl-K", "cut the rest of the line", "", &[(Control('k'), Delete(RestOfLine, Forwards))]),
    bind(Text, "Ctrl-X Ctrl-Y", "cut the selection; paste", "", &[(Control('x'), Cut), (Control('y'), Paste)]),
    bind(Text, "Ctrl-U Ctrl-R", "undo, redo", "", &[(Control('u'), Undo), (Control('r'), Redo)]),

    bind(Field, "Ctrl-U", "cut all before the cursor", "", &[(Control('u'), Delete(RestOfLine, Backwards))]),

    bind(Answer, "Enter PgDn", "answer; if empty, show it", "Enter answer (if empty, show it)", &[
        (Plain(K::Enter), Enter), (Plain(K::PageDown), Enter),
    ]),
    bind(Answer, "PgUp", "back to the step", "", &[(Plain(K::PageUp), PREVIOUS)]),
    bind(Answer, "?", "how to answer", "? help", &[(key('?'), Help)]),
    bind(Answer, "Esc", "stop", "Esc stop", &[(Plain(K::Esc), Back)]),

    bind(Practice, "Enter", "answer; if empty, a hint, and then the answer; go on", "", &[(Plain(K::Enter), Enter)]),
    bind(Practice, "Tab", "open the run where the answer went astray", "Tab see the run", &[(Plain(K::Tab), Why)]),
    bind(Practice, "Esc", "finish", "Esc finish", &[(Plain(K::Esc), Back)]),

    bind(Name, "Enter", "save under this name", "", &[(Plain(K::Enter), Enter)]),
    bind(Name, "Esc", "do not save", "", &[(Plain(K::Esc), Back)]),

    bind(Term, "Enter", "run the term", "", &[(Plain(K::Enter), Enter)]),
    bind(Term, "↑ ↓", "earlier, later terms", "", &[(Plain(K::Up), UP), (Plain(K::Down), DOWN)]),
    bind(Term, "Esc", "close", "", &[(Plain(K::Esc), Back)]),

    bind(Recovery, "y Enter", "restore the edits", "y restore", &[
        (key('y'), Yes), (key('Y'), Yes), (Plain(K::Enter), Yes),
    ]),
    bind(Recovery, "n Esc", "not now, but keep them", "n not now", &[
        (key('n'), Back), (key('N'), Back), (Plain(K::Esc), Back),
    ]),
    bind(Recovery, "d", "delete them", "d delete them", &[(key('d'), Discard)]),
    bind(Recovery, "q", "quit, and keep them", "q quit", &[(key('q'), Quit)]),

    bind(Question, "y", "yes, drop the edits", "y yes", &[(key('y'), Yes), (key('Y'), Yes)]),
    bind(Question, "s", "save them first", "s save", &[(key('s'), Save), (Control('s'), Save)]),
    bind(Question, "n Esc", "no, stay", "n no", &[
        (key('n'), Back), (key('N'), Back), (Plain(K::Esc), Back),
    ]),
];

/// Windows sends AltGr as Ctrl and Alt together, with the character that it typed. A line feed, as in
/// pasted text, comes as Ctrl-J.
pub fn normalised(event: KeyEvent) -> KeyEvent {
    match event.code {
        K::Char(_) if event.modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) => {
            event.code.into()
        }
        K::Char('j' | 'm') if event.modifiers == KeyModifiers::CONTROL => K::Enter.into(),
        _ => event,
    }
}

pub fn action(context: KeyContext, event: KeyEvent) -> Option<KeyAction> {
    let bound = |pressed| {
        let bindings =
            BINDINGS.iter().filter(|binding| [context, Anywhere].contains(&binding.context));
        let mut keys = bindings.flat_map(|binding| binding.keys);
        keys.find(|(key, _)| *key == pressed).map(|&(_, action)| action)
    };
    match event.code {
        K::Char(c) if event.modifiers.contains(KeyModifiers::CONTROL) => bound(Control(c)),
        code if event.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT) => {
            bound(Alt(code)).or_else(|| bound(Plain(code)))
        }
        code => bound(Plain(code)),
    }
}

impl KeyBinding {
    pub fn action(&self) -> Option<KeyAction> {
        self.keys.first().map(|&(_, action)| action)
    }
}

pub fn page_keys() -> Vec<KeyRow> {
    let row = |binding: &KeyBinding| {
        let keys = binding.keys.iter();
        let keys = keys.map(|&(key, action)| Some((name_in_browser(key)?, command(action)?)));
        Some(KeyRow {
            label: binding.label,
            help: binding.help,
            keys: keys.collect::<Option<_>>()?,
        })
    };
    BINDINGS.iter().filter(|binding| binding.context == KeyContext::Run).filter_map(row).collect()
}

fn command(action: KeyAction) -> Option<PageCommand> {
    Some(match action {
        KeyAction::Step(direction) => PageCommand::Move(Motion::Step, direction),
        KeyAction::End(direction) => PageCommand::Move(Motion::End, direction),
        KeyAction::Skip(direction) => PageCommand::Move(Motion::Skip, direction),
        KeyAction::Over(direction) => PageCommand::Move(Motion::Over, direction),
        KeyAction::Out(direction) => PageCommand::Move(Motion::Out, direction),
        KeyAction::Definition(direction) => PageCommand::Move(Motion::Definition, direction),
        KeyAction::Unify => PageCommand::Unify,
        KeyAction::Listing => PageCommand::Listing,
        KeyAction::Tree => PageCommand::Tree,
        KeyAction::Watch => PageCommand::Watch,
        KeyAction::Contents => PageCommand::Contents,
        KeyAction::FirstStop => PageCommand::Move(Motion::Stop, Forwards),
        KeyAction::Back => PageCommand::Back,
        KeyAction::Help => PageCommand::Help,
        KeyAction::Explain => PageCommand::Explain,
        KeyAction::Derivation => PageCommand::Derivation,
        KeyAction::Predict => PageCommand::Predict,
        KeyAction::Race => PageCommand::Race,
        KeyAction::Edit => PageCommand::Edit,
        KeyAction::Scratch => PageCommand::Scratch,
        _ => return None,
    })
}

fn name_in_browser(key: Key) -> Option<String> {
    Some(match key {
        Key::Plain(KeyCode::Char(c)) => c.into(),
        Key::Plain(KeyCode::Left) => "ArrowLeft".into(),
        Key::Plain(KeyCode::Right) => "ArrowRight".into(),
        Key::Plain(KeyCode::PageUp) => "PageUp".into(),
        Key::Plain(KeyCode::PageDown) => "PageDown".into(),
        Key::Plain(KeyCode::Esc) => "Escape".into(),
        Key::Plain(KeyCode::Home) => "Home".into(),
        Key::Plain(KeyCode::End) => "End".into(),
        _ => return None,
    })
}
