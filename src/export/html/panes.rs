//! The panes of one step as HTML.

use std::cell::RefCell;

use super::markup::{Fragments, escaped, in_cells, inline, section, sentence};
use crate::diagnose::Standing;
use crate::present::{
    Bindings, Braces, Branch, Caption, Charset, Columns, ListPane, MarkedRow, Marking, Marks,
    Mentions, Priority, Room, SourceRows, Spelling, Spot, Text, Writer, asked_constraint_list,
    branches, constraint_list, direction, equations_list, gamma_list, knowledge_rows, lane_remark,
    listing_pane, marked_rows, move_caption, name_of_move, predicates_list, race_caption,
    rule_caption, say, substitution_list, travelling, travelling_in_lane,
};
use crate::source::{Source, Span};
use crate::teach::Question;
use crate::trace::{Cursor, Lane, Outline};

/// The browser wraps the text, so a room is here only to keep each step's share of the page bounded.
pub const fn room(width: usize, height: usize) -> Room {
    Room { width, height, charset: Charset::Unicode, selection: None }
}

const SOURCE: Room = room(200, 16);
/// A program that fills this is shown only around its step.
const WHOLE_SOURCE: Room = room(SOURCE.width, 5_000);
const BRACES: Room = room(80, 12);
const LIST: Room = room(1_000, 12);
const LISTING: Room = room(60, 60);
/// The lanes of a race share its width.
const KNOWLEDGE: Room = room(120, 5);
const MOST_BRANCHES: usize = 40;
const MOST_MOVES: usize = 12;

/// What the steps of one run or race share.
pub struct Panes {
    spelling: Spelling,
    outline: Outline,
    source_rows: RefCell<SourceRows>,
    brace_rows: RefCell<SourceRows>,
}

impl Panes {
    pub fn new(cursor: Cursor, spelling: Spelling) -> Self {
        Self {
            spelling,
            outline: Outline::new(cursor.trace.ast()),
            source_rows: RefCell::default(),
            brace_rows: RefCell::default(),
        }
    }

    pub fn caption(&self, cursor: Cursor) -> Caption {
        match cursor.race {
            Some(race) => race_caption(&Standing::new(race, cursor.position), self.spelling),
            None => rule_caption(&self.writer(cursor)),
        }
    }

    /// The panes of the step before, with `question` and `reply` in place of that step's caption.
    pub fn asking(&self, cursor: Cursor, question: &Question, reply: String) -> Fragments {
        let caption = question.caption();
        self.all(cursor.at(cursor.position - 1), &caption, words(&caption, reply), Some(question))
    }

    pub fn showing(&self, cursor: Cursor, caption: &Caption) -> Fragments {
        self.all(cursor, caption, words(caption, String::new()), None)
    }

    fn all(
        &self,
        cursor: Cursor,
        caption: &Caption,
        words: Fragments,
        question: Option<&Question>,
    ) -> Fragments {
        let mut writer = self.writer(cursor);
        if let Some(question) = question {
            writer = Writer::new(writer.moment.looking_at(&question.writer.moment), self.spelling);
        }
        let mentions = Mentions::of(&caption.sentences);
        let pointed = question.map(Question::subject);
        let (marks, rest) = match cursor.race {
            Some(race) => {
                let standing = Standing::new(race, cursor.position);
                let runner = writer.at(standing.at_subject());
                let rest = [self.lanes(&runner, &standing), self.knowledge(&standing)];
                (Marks::in_race(&standing), rest.concat())
            }
            None if writer.ast().is_system() => {
                let source = self.source(cursor.trace.program.source(), Marks::of(&writer));
                let facts = facts(&writer, cursor, &mentions, question);
                return [source, words, facts].concat();
            }
            None => {
                let facts = facts(&writer, cursor, &mentions, question);
                let rest =
                    [self.ast(&writer, cursor), unification(&writer), listing(&writer), facts];
                let asked = pointed.map(|node| Marks::only(writer.ast()[node].span));
                (asked.unwrap_or_else(|| Marks::of(&writer)), rest.concat())
            }
        };
        let source = self.source(cursor.trace.program.source(), marks);
        let braces = Braces {
            cursor,
            spelling: self.spelling,
            outline: &self.outline,
            pointed,
            mentions: &mentions,
        };
        [source, braces_section(&braces, &mut self.brace_rows.borrow_mut()), words, rest].concat()
    }

    fn writer<'r>(&self, cursor: Cursor<'r>) -> Writer<'r> {
        Writer::new(cursor.moment(), self.spelling)
    }

    fn source(&self, source: &Source, marks: Marks) -> Fragments {
        section("source", &"Source".into(), &Text::default(), self.rows(source, marks, SOURCE))
    }

    /// The script puts a step's marked rows among these.
    pub fn whole_source(&self, source: &Source) -> String {
        let rows = self.rows(source, Marks::only(Span::new(0, 0)), WHOLE_SOURCE);
        match rows.len() {
            length if length <= SOURCE.height || length == WHOLE_SOURCE.height => String::new(),
            _ => format!("<template>{}</template>", rows.concat()),
        }
    }

    fn rows(&self, source: &Source, marks: Marks, room: Room) -> Fragments {
        let segment = |(text, marking): (String, Marking)| {
            let text = escaped(&text);
            match marking {
                _ if text.is_empty() => text,
                Marking::None => text,
                Marking::Term => format!("<u>{text}</u>"),
                Marking::Part => format!("<mark>{text}</mark>"),
                Marking::Failure => format!("<mark class=bad>{text}</mark>"),
            }
        };
        let rows = marked_rows(source, &mut self.source_rows.borrow_mut(), marks, room);
        let html = |MarkedRow { row, line, segments }| {
            let number = line.map(|line| line.to_string()).unwrap_or_default();
            let text = segments.map(segment).concat();
            format!("<pre data-row={row} data-line='{number}'>{text}</pre>")
        };
        rows.into_iter().map(html).collect()
    }

    /// Each type gets the room that it takes at the end, so that the terms stay where they are.
    fn ast(&self, writer: &Writer, cursor: Cursor) -> Fragments {
        let trace = cursor.trace;
        let last = writer.at(trace.at(trace.end_of_item(writer.moment.item())));
        let tree = self.tree(writer, |branch| {
            let [now, last] = [writer, &last].map(|writer| travelling(writer, branch.node));
            let width = LIST.measure(&now).max(LIST.measure(&last));
            vec![format!("<span class=type style=--width:{width}>{}</span>", inline(&now))]
        });
        section("ast", &"AST".into(), &direction(trace.algorithm.style.flow), tree)
    }

    fn lanes(&self, runner: &Writer, standing: &Standing) -> Fragments {
        let heading = |lane: &Lane| {
            let algorithm = lane.trace.algorithm;
            let way = inline(&direction(algorithm.style.flow));
            format!("<span><b>{algorithm}</b> {way} {}</span>", inline(&lane_remark(lane)))
        };
        let headings: String = standing.lanes.iter().map(heading).collect();
        let tree = self.tree(runner, |branch| {
            let differs = standing.differs_in(|lane| lane.moment.type_of(branch.node));
            let cell = |lane: &Lane| {
                let ty = travelling_in_lane(&Writer::new(lane.moment, self.spelling), branch.node);
                format!("<span data-lane={}>{}</span>", lane.trace.algorithm, inline(&ty))
            };
            [difference(differs).into()]
                .into_iter()
                .chain(standing.lanes.iter().map(cell))
                .collect()
        });
        let body = [vec![format!("<p class=lanes>{headings}</p>")], tree].concat();
        section("race", &"AST".into(), &Text::default(), body)
    }

    /// Nested lists, which the style sheet draws as a tree or as an outline.
    fn tree(&self, writer: &Writer, types: impl Fn(&Branch) -> Fragments) -> Fragments {
        let mut fragments = Fragments::new();
        let mut open = 0;
        for branch in branches(writer, &self.outline, MOST_BRANCHES) {
            fragments.push(match branch.depth + 1 {
                _ if open == 0 => "<ul><li>".into(),
                level if level > open => "</div><ul><li>".into(),
                level => format!("</div>{}</li><li>", "</li></ul>".repeat(open - level)),
            });
            open = branch.depth + 1;
            let current = if branch.is_current { " aria-current=step" } else { "" };
            let [sign, label] = [&branch.sign, &branch.label].map(inline);
            let sign = sign.trim();
            fragments.push(format!(
                "<div{current}><span class=term><span class=sign>{sign}</span>{label}</span>"
            ));
            fragments.extend(types(&branch));
        }
        fragments.push(format!("</div>{}", "</li></ul>".repeat(open)));
        fragments
    }

    fn knowledge(&self, standing: &Standing) -> Fragments {
        let names = standing.lanes.iter().map(|lane| lane.trace.algorithm.name);
        let headings: String =
            names.clone().map(|name| format!("<th scope=col>{name}</th>")).collect();
        let mut fragments = vec![format!("<table><tr><td></td>{headings}</tr>")];
        let lane = Room { width: KNOWLEDGE.width / standing.lanes.len(), ..KNOWLEDGE };
        let rows = knowledge_rows(standing, self.spelling, Columns { names: KNOWLEDGE, lane });
        for row in rows.into_iter().filter(|row| !row.name.is_empty()) {
            let mark = difference(row.differs);
            fragments.push(format!("<tr><th scope=row>{}{mark}</th>", inline(&row.name)));
            fragments.extend(names.clone().zip(row.cells).map(|(name, lines)| {
                format!("<td data-lane={name}>{}</td>", inline(&Text::join(lines, " ")))
            }));
            fragments.push("</tr>".into());
        }
        fragments.push("</table>".into());
        section("knowledge", &"What each lane knows".into(), &Text::default(), fragments)
    }
}

/// More than two lanes have braces only at the finish.
fn braces_section(braces: &Braces, rows: &mut SourceRows) -> Fragments {
    let Cursor { race, position, .. } = braces.cursor;
    if race.is_some_and(|race| race.lanes.len() > 2 && position < race.length()) {
        return Fragments::new();
    }
    let height = braces.wanted_height(rows, BRACES).min(BRACES.height);
    let pane = braces.pane(rows, Room { height: BRACES.height, ..BRACES });
    let row = |text: &Text| format!("<pre>{}</pre>", in_cells(text));
    let start = format!("<div style=--rows:{height};--columns:{}>", BRACES.width);
    let body = [vec![start], pane.rows.iter().map(row).collect(), vec!["</div>".into()]];
    section("braces", &pane.title, &pane.remark, body.concat())
}

fn difference(differs: bool) -> &'static str {
    if differs { "<b class=differs role=img aria-label='the lanes differ'>≠</b>" } else { "" }
}

fn words(caption: &Caption, reply: String) -> Fragments {
    let mut body = Fragments::new();
    for (class, texts) in [
        ("values", std::slice::from_ref(&caption.working)),
        ("sentence", &caption.sentences),
        ("detail", &caption.details),
        ("note", &caption.notes),
    ] {
        let texts = texts.iter().filter(|text| !text.is_empty());
        body.extend(texts.map(|text| format!("<p class={class}>{}</p>", sentence(text))));
    }
    body.push(reply);
    section("caption", &caption.title, &Text::default(), body)
}

fn facts(
    writer: &Writer,
    cursor: Cursor,
    mentions: &Mentions,
    question: Option<&Question>,
) -> Fragments {
    let trace = cursor.trace;
    let constraint = match question.filter(|_| trace.algorithm.is_top_down()) {
        _ if trace.algorithm.emits() => list("equations", &equations_list(writer, trace, LIST)),
        Some(question) => list(
            "constraint",
            &asked_constraint_list(&writer.at(question.writer.moment.undone()), LIST),
        ),
        None => list("constraint", &constraint_list(writer, LIST)),
    };
    let bindings = substitution_list(writer, trace, Bindings::of(writer.spelling), mentions, LIST);
    let (gamma, start) = match trace.ast().is_system() {
        true => (Fragments::new(), "<div class='facts system'>"),
        false => (list("gamma", &gamma_list(writer, mentions, LIST)), "<div class=facts>"),
    };
    let substitution = list("substitution", &bindings);
    let wanted =
        writer.moment.has_predicates().then(|| list("wanted", &predicates_list(writer, LIST)));
    [
        vec![start.into()],
        gamma,
        constraint,
        substitution,
        wanted.unwrap_or_default(),
        vec!["</div>".into()],
    ]
    .concat()
}

fn list(class: &str, list: &ListPane) -> Fragments {
    let items = list.choose(LIST);
    let mut body = vec!["<ul>".to_owned()];
    for (item, _) in &items {
        let [mark, text, aside] = [&item.mark, &item.text, &item.aside].map(inline);
        let class = match item.priority {
            _ if item.index.is_none() => " class=heading",
            Priority::Mentioned | Priority::Changed => " class=needed",
            Priority::Live => " class=live",
            Priority::Spare => "",
        };
        body.push(format!("<li{class}><span class=sign>{mark}</span>"));
        body.push(format!("<span>{text}</span><small>{aside}</small></li>"));
    }
    body.push("</ul>".into());
    let shown = items.iter().filter_map(|(item, _)| item.index).count();
    body.extend((shown == 0).then(|| format!("<p class=faint>{}</p>", list.otherwise)));
    section(class, &list.title, &list.remark_with(shown), body)
}

fn unification(writer: &Writer) -> Fragments {
    let moves = writer.moment.inner_moves();
    let each = |index| {
        let sentences = move_caption(writer, &moves, index).sentences;
        let name = name_of_move(&moves[index]);
        let class = if moves[index].has_failed() { " class=needed" } else { "" };
        let words = sentence(&Text::join(sentences, "\n"));
        format!("<li value={}{class}><b>{name}</b> {words}</li>", index + 1)
    };
    // The last move says how it ends, so that one is never left out.
    let last = moves.len().checked_sub(1);
    let shown = (0..last.unwrap_or_default()).take(MOST_MOVES - 1).chain(last);
    let body = match moves.len() {
        0 => "<p class=faint>This step does not call U.</p>".into(),
        _ => format!("<ol>{}</ol>", shown.map(each).collect::<String>()),
    };
    let more = moves.len().checked_sub(MOST_MOVES + 1).map(|more| say!("+{} more", more + 1));
    let title = if writer.moment.class_moves().is_empty() { "Inside U" } else { "Inside the step" };
    section("unify", &title.into(), &more.unwrap_or_default(), vec![body])
}

fn listing(writer: &Writer) -> Fragments {
    let pane = listing_pane(&writer.moment, LISTING);
    let row = |(text, spot): (&Text, &Spot)| {
        format!("<pre{}>{}</pre>", if spot.is_lit { " class=needed" } else { "" }, inline(text))
    };
    let rows = pane.rows.iter().zip(&pane.spots).map(row).collect();
    section("listing", &pane.title, &pane.remark, rows)
}
