//! The derivation for bussproofs, and for C and V the rest of the worked exercise.

use std::fmt::Write as _;
use std::io::{self, Write};

use rustc_hash::FxHashMap;

use crate::infer::{EntryId, Scope};
use crate::present::{
    Detail, Exercise, Piece, Spelling, Text, Tone, Worked, Writer, course_judgement, printable,
    side_condition,
};
use crate::source::Span;
use crate::syntax::DerivationStyle;
use crate::trace::{Derivation, Judgement, Moment, Progress, System, Trace};

/// A tree is cut into named parts so that none is wider, in characters, or higher, in rules, than
/// this.
const WIDTH: usize = 165;
const HEIGHT: usize = 12;
const TITLE_WIDTH: usize = 80;
/// A longer term is set in several lines.
const TERM_WIDTH: usize = 80;
/// bussproofs has a command for each number of premises up to five.
const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,landscape,margin=18mm]{geometry}
\usepackage{bussproofs}
\usepackage{graphicx}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\raggedright
\begin{document}
";

const TREE: &str = "\\begin{center}\\sbox0{%\n";
const END_OF_TREE: &str = r"\DisplayProof}%
\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi
\end{center}
";
const HEADING: &str = r"\par\bigskip\noindent\textbf{";
const LINE: &str = r"\noindent\hangindent=3em ";
const PREMISE: &str = r"\noindent\hangafter=1\hangindent=";
/// A premise is indented by no more levels than this.
const DEEPEST: usize = 20;
/// How a document and a fragment start.
pub const OPENINGS: [&str; 4] = [PREAMBLE, TREE, HEADING, PREMISE];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packaging {
    Document,
    Fragment,
}

pub fn derivation(
    out: &mut dyn Write,
    trace: &Trace,
    moment: Moment,
    spelling: Spelling,
    system: System,
    extent: Packaging,
) -> io::Result<()> {
    let mut page = LatexPage {
        trace,
        writer: Writer::new(moment, spelling),
        out,
        contexts: FxHashMap::default(),
        parts: 0,
        extent,
    };
    if extent == Packaging::Document {
        let source = trace.program.source();
        // A program from the command line has no name but its text.
        let title = match source.name() {
            "-e" | "--unify" => {
                page.writer.excerpt(Span { start: 0, end: source.text().len() as u32 }, TITLE_WIDTH)
            }
            name => name.to_owned(),
        };
        writeln!(page.out, "{PREAMBLE}\\section*{{{}}}", text(&title))?;
    }
    let exercises = Exercise::all(trace, moment, spelling);
    for (own, number) in exercises.iter().zip(1..) {
        if extent == Packaging::Document && trace.ast().has_several_terms() {
            writeln!(page.out, "\\subsection*{{Part {number}}}")?;
        }
        page.writer = page.writer.at(own.writer.moment);
        page.part(own, system)?;
    }
    if extent == Packaging::Document {
        page.out.write_all(b"\\end{document}\n")?;
    }
    Ok(())
}

pub fn heading(out: &mut dyn Write, title: &str) -> io::Result<()> {
    writeln!(out, "{HEADING}{title}}}\\par\\nopagebreak\\smallskip")
}

/// Each line is a paragraph, so that long lists break across pages with no further package.
fn line(out: &mut dyn Write, line: &str) -> io::Result<()> {
    writeln!(out, "{LINE}{line}\\par")
}

fn solution(out: &mut dyn Write, exercise: &Exercise) -> io::Result<()> {
    let worked = |out: &mut dyn Write, row: Worked, link| {
        let equation = prose(&row.equation);
        let Some(number) = row.number else {
            return line(out, &format!("\\hspace*{{3em}}{equation}"));
        };
        let remark = prose(&row.remark);
        let number = format!("\\makebox[3em][l]{{({number})}}");
        line(out, &format!("{number}{equation}\\qquad {link}\\quad {remark}"))
    };
    exercise.remark_on_derivation().map_or(Ok(()), |remark| line(out, remark))?;
    heading(out, "Equations")?;
    exercise.equations().try_for_each(|row| worked(out, row, "from"))?;
    exercise.final_set().map_or(Ok(()), |set| line(out, &prose(&set)))?;
    heading(out, "Solution")?;
    exercise.solution().try_for_each(|row| worked(out, row, "$\\Longrightarrow$"))
}

fn answer(out: &mut dyn Write, exercise: &Exercise) -> io::Result<()> {
    heading(out, "Unifier")?;
    exercise.remark_on_unifier().map_or(Ok(()), |remark| line(out, remark))?;
    let mut bindings = exercise.unifier().into_iter().map(|binding| binding.to_string());
    bindings.try_for_each(|binding| line(out, &text(binding.trim_matches('`'))))?;
    if exercise.trace.ast().is_system() {
        return Ok(());
    }
    heading(out, "Type")?;
    exercise.types().iter().try_for_each(|ty| line(out, &prose(ty)))
}

struct LatexPage<'r> {
    trace: &'r Trace,
    writer: Writer<'r>,
    out: &'r mut dyn Write,
    contexts: FxHashMap<EntryId, usize>,
    /// How many parts have been cut out and named.
    parts: usize,
    extent: Packaging,
}

impl LatexPage<'_> {
    fn part(&mut self, own: &Exercise, system: System) -> io::Result<()> {
        let (trace, moment) = (self.trace, self.writer.moment);
        for &item in own.items.iter().filter(|_| !trace.ast().is_system()) {
            if self.extent == Packaging::Document && !trace.ast().is_term(item) {
                writeln!(self.out, "\\subsection*{{{}}}", text(&self.writer.label(item)))?;
            }
            let derivation = Derivation::of(trace, &moment, item, system);
            match self.writer.spelling.conventions.derivation {
                DerivationStyle::Tree => self.trees(&derivation)?,
                DerivationStyle::Indented => self.indented(&derivation)?,
            }
            if let Some(proviso) = self.writer.proviso(item) {
                writeln!(self.out, "{}\\par", prose(&proviso))?;
            }
        }
        if trace.algorithm.emits() {
            solution(self.out, own)?;
        }
        if trace.algorithm.emits() || trace.algorithm.is_course() {
            answer(self.out, own)?;
        } else if self.extent == Packaging::Document && moment.failure().is_some() {
            writeln!(self.out, "\\medskip\\par {}", text(&self.writer.sentence().to_string()))?;
        }
        own.remarks_on_rules()
            .try_for_each(|remark| writeln!(self.out, "\\medskip\\par {}", prose(&remark)))
    }

    fn indented(&mut self, derivation: &Derivation) -> io::Result<()> {
        for judgement in &derivation.0 {
            let indent = 2 * judgement.depth.min(DEEPEST);
            let (own, rule) = (text(&self.of_course(judgement)), self.label(judgement));
            let lead = format!("{PREMISE}{}em\\hspace*{{{indent}em}}", indent + 4);
            writeln!(self.out, "{lead}{own}\\quad{{\\scriptsize {rule}}}\\par")?;
        }
        Ok(())
    }

    fn of_course(&self, judgement: &Judgement) -> String {
        course_judgement(&self.writer, self.trace, judgement, Detail::ON_PAPER).to_string()
    }

    /// The rule's name, and whether it fails.
    fn label(&self, judgement: &Judgement) -> String {
        let has_failed = self.writer.moment.progress(judgement.node) == Progress::Failed;
        let name = self.writer.inference(judgement);
        let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        (if is_plain { name } else { text(&name) }) + if has_failed { " fails" } else { "" }
    }

    fn trees(&mut self, derivation: &Derivation) -> io::Result<()> {
        let premises = derivation.premises();
        // A course's judgement spells out its Γ.
        let is_course = self.trace.algorithm.is_course();
        let definitions = if is_course { Vec::new() } else { self.name_contexts(derivation) };
        let mut names = self.cuts(derivation, &premises);
        for name in names.iter_mut().flatten() {
            self.parts += 1;
            *name = self.parts;
        }
        for (index, name) in names
            .iter()
            .enumerate()
            .filter(|&(index, name)| name.is_some() || derivation.0[index].depth == 0)
        {
            self.out.write_all(TREE.as_bytes())?;
            if let Some(name) = name {
                writeln!(self.out, "$\\mathcal{{D}}_{{{name}}}$:\\quad")?;
            }
            self.tree(derivation, &premises, &names, index)?;
            self.out.write_all(END_OF_TREE.as_bytes())?;
        }
        if !definitions.is_empty() {
            writeln!(
                self.out,
                "{}where {}\\par",
                if self.extent == Packaging::Fragment { "\\noindent " } else { "" },
                definitions.join(";\\quad\n")
            )?;
        }
        Ok(())
    }

    /// Gives each Γ a number, and returns their definitions.
    fn name_contexts(&mut self, derivation: &Derivation) -> Vec<String> {
        let mut definitions = Vec::new();
        for judgement in &derivation.0 {
            let new: Vec<_> = self
                .writer
                .local_entries(judgement)
                .take_while(|id| !self.contexts.contains_key(id))
                .collect();
            for &id in new.iter().rev() {
                self.contexts.insert(id, self.contexts.len() + 1);
                let parent = self.context(self.writer.moment.run.state.environment[id].parent);
                definitions.push(format!(
                    "${} = {parent}$, {}",
                    self.context(Some(id)),
                    text(&self.writer.assuming_for(self.trace, judgement).entry(id).to_string())
                ));
            }
        }
        definitions
    }

    fn context(&self, scope: Scope) -> String {
        scope
            .and_then(|id| self.contexts.get(&id))
            .map_or("\\Gamma".to_owned(), |number| format!("\\Gamma_{{{number}}}"))
    }

    /// Which subtrees to cut out: the widest premises first, until the rest fits.
    fn cuts(&self, derivation: &Derivation, premises: &[Vec<usize>]) -> Vec<Option<usize>> {
        const LABEL: usize = 9;
        let mut cuts = vec![None; premises.len()];
        let mut sizes = vec![(0, 0); premises.len()];
        for (index, judgement) in derivation.0.iter().enumerate().rev() {
            let mut widest_first = premises[index].clone();
            widest_first.sort_by_key(|&premise| std::cmp::Reverse(sizes[premise]));
            let mut width: usize = widest_first.iter().map(|&premise| sizes[premise].0).sum();
            for premise in widest_first {
                if premises[index].len() > INFERENCES.len()
                    || width + LABEL > WIDTH
                    || sizes[premise].1 >= HEIGHT
                {
                    width = width + LABEL - sizes[premise].0;
                    cuts[premise] = Some(0);
                    sizes[premise] = (LABEL, 1);
                }
            }
            let (term, rest) = match self.trace.algorithm.is_course() {
                true => (self.of_course(judgement), String::new()),
                false => (self.writer.spelt_out(judgement.node), self.conclusion(judgement)),
            };
            let term = term.chars().count();
            let own = term.min(TERM_WIDTH) + rest.chars().count() + 8;
            let height = premises[index].iter().map(|&premise| sizes[premise].1).max().unwrap_or(0);
            sizes[index] = (own.max(width.min(WIDTH)) + LABEL, height + 1 + term / TERM_WIDTH);
        }
        cuts
    }

    /// Recurses no deeper than [`HEIGHT`].
    fn tree(
        &mut self,
        derivation: &Derivation,
        premises: &[Vec<usize>],
        names: &[Option<usize>],
        index: usize,
    ) -> io::Result<()> {
        let part = |index: usize| format!("\\mathcal{{D}}_{{{}}}", names[index].unwrap_or(0));
        let count = match &premises[index][..] {
            [] => {
                let condition = side_condition(&self.writer, self.trace, &derivation.0[index]);
                let condition = condition.map(|it| text(&it.to_string())).unwrap_or_default();
                writeln!(self.out, "\\AxiomC{{{condition}}}")?;
                1
            }
            many if many.len() > INFERENCES.len() => {
                let rows = many.chunks(12).map(|row| {
                    format!(
                        "${}$",
                        row.iter()
                            .map(|&premise| part(premise))
                            .collect::<Vec<_>>()
                            .join("\\quad ")
                    )
                });
                let mut rows: Vec<_> = rows.collect();
                if rows.len() > HEIGHT {
                    rows.splice(1..rows.len() - 1, ["$\\vdots$".to_owned()]);
                }
                writeln!(self.out, "\\AxiomC{{\\shortstack{{{}}}}}", rows.join("\\\\"))?;
                1
            }
            few => {
                for &premise in few {
                    match names[premise] {
                        Some(_) => writeln!(self.out, "\\AxiomC{{${}$}}", part(premise))?,
                        None => self.tree(derivation, premises, names, premise)?,
                    }
                }
                few.len()
            }
        };
        let judgement = &derivation.0[index];
        let rule = self.label(judgement);
        let conclusion = self.judgement(judgement);
        writeln!(
            self.out,
            "\\RightLabel{{\\scriptsize {rule}}}\n\\{}InfC{{{conclusion}}}",
            INFERENCES[count - 1]
        )
    }

    fn conclusion(&self, judgement: &Judgement) -> String {
        self.writer.stating(self.trace, judgement).conclusion(judgement).to_string()
    }

    fn judgement(&self, judgement: &Judgement) -> String {
        if self.trace.algorithm.is_course() {
            return boxed(&self.of_course(judgement));
        }
        let term = boxed(&self.writer.spelt_out(judgement.node));
        let ty = text(&self.conclusion(judgement));
        format!("${} \\vdash {term} : {ty}$", self.context(judgement.scope))
    }
}

/// In several lines, if it is long.
fn boxed(plain: &str) -> String {
    match plain.chars().count() > TERM_WIDTH {
        // A character of the typewriter font is a little over half an em wide.
        true => format!("\\parbox{{{}em}}{{\\raggedright{}}}", TERM_WIDTH / 2 + 2, text(plain)),
        false => text(plain),
    }
}

/// Words in the text font, and code and types in the typewriter's.
fn prose(mixed: &Text) -> String {
    let is_words = |piece: &Piece| {
        piece.tone == Tone::Plain
            && piece.text.chars().all(|c| c.is_ascii_alphanumeric() || " ,.:".contains(c))
    };
    let run = |pieces: &[Piece]| {
        let plain = Text(pieces.to_vec()).to_string();
        if is_words(&pieces[0]) { plain } else { text(plain.trim_matches('`')) }
    };
    mixed.0.chunk_by(|a, b| is_words(a) == is_words(b)).map(run).collect()
}

/// The text as it is, in the typewriter font, which has every ASCII character in every
/// installation.
pub fn text(plain: &str) -> String {
    #[rustfmt::skip]
    const SYMBOLS: [(char, &str); 38] = [
        ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
        ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"),
        ('λ', "lambda"), ('𝜆', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"),
        ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"),
        ('ω', "omega"), ('Γ', "Gamma"), ('→', "to"), ('⇒', "Rightarrow"), ('×', "times"),
        ('∀', "forall"), ('…', "ldots"), ('↦', "mapsto"), ('⊢', "vdash"), ('⊣', "dashv"),
        ('⇨', "Rightarrow"), ('⪰', "succeq"), ('⊒', "sqsupseteq"), ('∘', "circ"),
        ('∅', "emptyset"), ('Δ', "Delta"),
    ];
    let mut out = String::from("\\texttt{");
    for c in printable(plain).chars() {
        let _ = match (c, SYMBOLS.iter().find(|(symbol, _)| *symbol == c)) {
            (_, Some((_, name))) => write!(out, "\\ensuremath{{\\{name}}}"),
            ('\'' | '′', _) => write!(out, "\\textquotesingle{{}}"),
            ('`', _) => write!(out, "\\textasciigrave{{}}"),
            // Under T1, two of these would be joined into a dash or a quotation mark.
            ('-' | '<' | '>' | ',', _) if out.ends_with(c) => write!(out, "{{}}{c}"),
            ('\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"', _) => {
                write!(out, "\\symbol{{{}}}", c as u32)
            }
            ('₀'..='₉', _) => write!(out, "\\textsubscript{{{}}}", c as u32 - '₀' as u32),
            (' ', _) => write!(out, "\\ "),
            _ if c.is_ascii() || "àáâäçèéêëìíîïñòóôöùúûüßÀÁÄÇÉÖÜ".contains(c) =>
            {
                write!(out, "{c}")
            }
            _ => write!(out, "<U+{:04X}>", c as u32),
        };
    }
    out + "}"
}
