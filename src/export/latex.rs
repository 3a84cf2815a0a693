//! The derivation for bussproofs, and for C and V the rest of the worked exercise.

use std::fmt::Write as _;
use std::io::{self, Write};

use rustc_hash::FxHashMap;

use crate::infer::{EntryId, Scope};
use crate::present::{Exercise, Piece, Spelling, Text, Tone, Worked, Writer, printable};
use crate::source::Span;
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
/// How a document and a fragment start.
pub const OPENINGS: [&str; 2] = [PREAMBLE, TREE];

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
            "-e" => {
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

/// Each line is a paragraph, so that long lists break across pages with no further package.
fn exercise(out: &mut dyn Write, exercise: &Exercise) -> io::Result<()> {
    let heading = |out: &mut dyn Write, title| {
        writeln!(out, "\\par\\bigskip\\noindent\\textbf{{{title}}}\\par\\nopagebreak\\smallskip")
    };
    let line =
        |out: &mut dyn Write, line: &str| writeln!(out, "\\noindent\\hangindent=3em {line}\\par");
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
    heading(out, "Solution")?;
    exercise.solution().try_for_each(|row| worked(out, row, "$\\Longrightarrow$"))?;
    heading(out, "Unifier")?;
    exercise.remark_on_unifier().map_or(Ok(()), |remark| line(out, remark))?;
    exercise.unifier().try_for_each(|binding| line(out, &text(&binding.to_string())))?;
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
        for &item in own.items {
            if self.extent == Packaging::Document && !trace.ast().is_term(item) {
                writeln!(self.out, "\\subsection*{{{}}}", text(&self.writer.label(item)))?;
            }
            self.trees(&Derivation::of(trace, &moment, item, system))?;
        }
        if trace.algorithm.emits() {
            return exercise(self.out, own);
        }
        if self.extent == Packaging::Document && moment.failure().is_some() {
            writeln!(self.out, "\\medskip\\par {}", text(&self.writer.sentence().to_string()))?;
        }
        Ok(())
    }

    fn trees(&mut self, derivation: &Derivation) -> io::Result<()> {
        let premises = derivation.premises();
        let definitions = self.name_contexts(derivation);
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
            let term = self.writer.spelt_out(judgement.node).chars().count();
            let own = term.min(TERM_WIDTH) + self.conclusion(judgement).chars().count() + 8;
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
                self.out.write_all(b"\\AxiomC{}\n")?;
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
        let fails = if self.writer.moment.progress(judgement.node) == Progress::Failed {
            " fails"
        } else {
            ""
        };
        let rule = self.writer.inference(judgement);
        let conclusion = self.judgement(judgement);
        writeln!(
            self.out,
            "\\RightLabel{{\\scriptsize {rule}{fails}}}\n\\{}InfC{{{conclusion}}}",
            INFERENCES[count - 1]
        )
    }

    fn conclusion(&self, judgement: &Judgement) -> String {
        self.writer.stating(self.trace, judgement).conclusion(judgement).to_string()
    }

    fn judgement(&self, judgement: &Judgement) -> String {
        let term = self.writer.spelt_out(judgement.node);
        let term = match term.chars().count() > TERM_WIDTH {
            // A character of the typewriter font is a little over half an em wide.
            true => format!("\\parbox{{{}em}}{{\\raggedright{}}}", TERM_WIDTH / 2 + 2, text(&term)),
            false => text(&term),
        };
        let ty = text(&self.conclusion(judgement));
        format!("${} \\vdash {term} : {ty}$", self.context(judgement.scope))
    }
}

/// Words in the text font, and code and types in the typewriter's.
fn prose(mixed: &Text) -> String {
    let is_words = |piece: &Piece| {
        piece.tone == Tone::Plain
            && piece.text.chars().all(|c| c.is_ascii_alphanumeric() || " ,.".contains(c))
    };
    let run = |pieces: &[Piece]| {
        let plain = Text(pieces.to_vec()).to_string();
        if is_words(&pieces[0]) { plain } else { text(plain.trim_matches('`')) }
    };
    mixed.0.chunk_by(|a, b| is_words(a) == is_words(b)).map(run).collect()
}

/// The text as it is, in the typewriter font, which has every ASCII character in every
/// installation.
fn text(plain: &str) -> String {
    #[rustfmt::skip]
    const SYMBOLS: [(char, &str); 30] = [
        ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
        ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"),
        ('λ', "lambda"), ('𝜆', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"),
        ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"),
        ('ω', "omega"), ('Γ', "Gamma"), ('→', "to"), ('⇒', "Rightarrow"), ('×', "times"),
        ('∀', "forall"), ('…', "ldots"), ('↦', "mapsto"),
    ];
    let mut out = String::from("\\texttt{");
    for c in printable(plain).chars() {
        let _ = match (c, SYMBOLS.iter().find(|(symbol, _)| *symbol == c)) {
            (_, Some((_, name))) => write!(out, "\\ensuremath{{\\{name}}}"),
            ('\'', _) => write!(out, "\\textquotesingle{{}}"),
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
