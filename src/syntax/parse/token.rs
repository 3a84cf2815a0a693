//! The one table of tokens, as OCaml and the papers spell them.

use logos::Logos;

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// `build.rs` reads this enum, to find the token that each spelling in `grammar.pest` stands for.
/// The grammar is fastest if the kinds that it takes together stand next to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
// Latin, Greek and Cyrillic. With all of Unicode's letters, the lexer takes ten minutes to compile.
#[logos(subpattern plain = r"[0-9A-Za-z_₀-₉À-ÖØ-öø-ԯẞ]")]
#[logos(subpattern letter = r"(?&plain)|['’]")]
#[logos(subpattern name = r"[[a-z_α-κμ-ωß-žа-я]--[ŒŠŸŽ]](?&letter)*")]
#[logos(subpattern module = r"[A-ZÀ-ÖØ-ÞŒŠŸŽẞ](?&letter)*")]
#[logos(subpattern symbol = r"[-=.><|&*+@^/:!$%?~]")]
#[logos(subpattern digits = r"[0-9][0-9_]*")]
#[logos(subpattern decimal = r"(?&digits)(\.[0-9_]*)?([eE][+-]?(?&digits))?")]
#[repr(u8)]
pub enum TokenKind {
    #[regex("(?&name)", priority = 1)]
    Name,
    /// A name, or a type variable.
    #[regex("[α-κμ-ω](?&letter)*")]
    Greek,
    #[token("forall")]
    Forall,
    #[token("fix")]
    Fix,
    #[token("fn")]
    Fn,
    #[regex(r"((?&module)\.)+(?&name)")]
    Qualified,
    #[regex(r"((?&module)\.)+\( *((?&symbol)+|mod|land|lor|lxor|lsl|lsr|asr|or) *\)")]
    QualifiedOperator,
    #[regex(r"(?&module)(\.(?&module))*")]
    Constructor,
    #[regex("((?&decimal)|0[oO][0-7][0-7_]*|0[bB][01][01_]*)[lLn]?", priority = 9)]
    #[regex(
        r"0[xX][0-9a-fA-F][0-9a-fA-F_]*(\.[0-9a-fA-F_]*)?([pP][+-]?(?&digits))?[lLn]?",
        priority = 9
    )]
    Number,
    /// Only its start, like a comment's.
    #[regex(r#"["“”„]|\{[a-z_ß-öø-ÿœšž]*\|"#)]
    String,
    #[regex(r#"['’‘]([^\\']|\\([\\'"ntbr ]|[0-9]{3}|x[0-9a-fA-F]{2}|o[0-7]{3}))['’‘]"#)]
    Character,
    #[regex("true|false")]
    Boolean,
    #[token("begin")]
    Begin,
    #[token("while")]
    While,
    #[token("for")]
    For,
    #[token("[|")]
    OpenArray,
    #[regex("!(?&symbol)*|~(?&symbol)+", priority = 1)]
    #[regex(r"\?[.><|&+@^/:!$%?~](?&symbol)*")]
    Bang,

    #[token("if")]
    If,
    #[token("let")]
    Let,
    #[token("match")]
    Match,
    #[token("fun")]
    Fun,
    #[token("function")]
    Function,
    #[token("try")]
    Try,
    #[token("assert")]
    Assert,
    #[token("lazy")]
    Lazy,
    #[token("λ")]
    #[regex(r"[\\𝜆𝛌𝝀𝝺𝞴]")]
    Lambda,

    #[token("in")]
    In,
    #[token("then")]
    Then,
    #[token("with")]
    With,
    #[token("and")]
    And,
    #[token("do")]
    Do,
    #[token("done")]
    Done,
    #[token("to")]
    #[token("downto")]
    To,
    #[token("end")]
    End,
    #[token("type")]
    Type,
    #[token("val")]
    #[token("external")]
    Val,
    #[token("exception")]
    Exception,
    #[token("open")]
    Open,
    #[token("module")]
    Module,
    #[token("struct")]
    Struct,
    #[token("sig")]
    Sig,
    #[token("functor")]
    Functor,
    #[token("include")]
    Include,
    #[token("rec")]
    Rec,
    #[token("nonrec")]
    Nonrec,
    #[token("mutable")]
    Mutable,
    #[token("of")]
    Of,
    #[token("when")]
    When,
    #[token("as")]
    As,
    #[token("else")]
    Else,

    #[regex(r"[-+−]\.?", priority = 9)]
    Sign,
    #[token("*", priority = 9)]
    #[token("×", priority = 9)]
    Star,
    #[token("::")]
    Cons,
    #[token("=>", priority = 9)]
    #[regex("⇒|⟹")]
    FatArrow,
    #[regex(r"([=+*<>@^&/$%–×∗≤≥≠∧∨]|[-−](?&symbol)|!=|\|(?&symbol))(?&symbol)*|:=", priority = 2)]
    #[regex("mod|land|lor|lxor|lsl|lsr|asr|or")]
    Operator,
    #[token("=", priority = 9)]
    Equals,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("|]")]
    CloseArray,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("..")]
    Dots,
    #[token("|")]
    Bar,
    #[token("_")]
    Wildcard,
    #[token("?")]
    Unknown,
    #[token("#")]
    Hash,
    #[token("`")]
    Backquote,
    #[token("->", priority = 9)]
    #[regex("→|⟶|↦|−>", priority = 9)]
    Arrow,
    #[token("∀")]
    Quantifier,
    #[regex(r"['’‘] ?[A-Za-z_α-κμ-ωÀ-ÖØ-öø-ÿŒœŠšŸŽž]((?&plain)(?&letter)*)?")]
    TypeVariable,
    /// It ends a phrase. Besides `;;`, the layout of lines gives empty ones.
    #[token(";;")]
    Break,

    // Only Haskell's lexer and its layout give these.
    #[doc(alias = "case")]
    Case,
    #[doc(alias = "where")]
    Where,
    #[doc(alias = "data")]
    Data,
    #[doc(alias = "deriving")]
    Deriving,
    #[doc(alias = "class")]
    Class,
    #[doc(alias = "instance")]
    InstanceOf,
    #[doc(alias = "import")]
    Import,
    #[doc(alias = "infix")]
    Infix,
    #[doc(alias = "<-")]
    Draws,
    #[doc(alias = "@")]
    At,
    #[doc(alias = "~")]
    Tilde,
    /// A `!` that touches what follows it, and not what comes before.
    Strict,
    BlockStart,
    BlockEnd,
    /// A `*` or `×` in a Haskell type on the blackboard.
    Times,

    // The papers' notation makes these of other tokens, by where they stand.
    #[doc(alias = "⊢")]
    Turnstile,
    /// It takes up no text, and tells the grammar that a `⊢` is to come.
    Judgement,
    /// A comma between the elements of a list.
    ListComma,
    /// `List` or `Maybe`, before its argument.
    TypeFunction,
    /// The `[` of `[int]`.
    TypeBracket,

    /// A whole item that is not read.
    Skipped,

    // Only the rules of a course have these.
    #[doc(alias = "new")]
    New,
    #[doc(alias = "return")]
    Return,
    #[doc(alias = "solve")]
    Solve,
    #[doc(alias = "⪰")]
    Instance,

    // The grammar takes none of these.
    #[regex("class|constraint|inherit|initializer|method|new|object|private|virtual")]
    #[regex(":>|(?&decimal)[A-Za-z_][0-9A-Za-z_]*", priority = 2)]
    Stray,
    /// A string, a comment or an attribute that runs to the end of the text.
    Unclosed,
    #[regex(r"[\p{White_Space}\p{Cf}]+")]
    Blank,
    #[regex(r"\(\*|\[@")]
    Comment,
}

impl TokenKind {
    /// The character that stands for it in pest's input.
    pub fn code(self) -> char {
        char::from(self as u8)
    }

    pub fn is_name(self) -> bool {
        matches!(
            self,
            TokenKind::Name | TokenKind::Greek | TokenKind::Forall | TokenKind::Fix | TokenKind::Fn
        )
    }

    pub fn starts_expression(self) -> bool {
        use TokenKind::*;
        self.is_name()
            || matches!(
                self,
                Qualified | QualifiedOperator | Constructor | Number | String | Character | Boolean
            )
            || matches!(
                self,
                OpenParen | OpenBracket | OpenBrace | OpenArray | Begin | While | For | Bang
            )
            || matches!(self, If | Let | Match | Fun | Function | Try | Assert | Lazy | Lambda)
    }

    pub fn ends_expression(self) -> bool {
        use TokenKind::*;
        self.is_name()
            || matches!(
                self,
                Qualified | QualifiedOperator | Constructor | Number | String | Character | Boolean
            )
            || matches!(self, CloseParen | CloseBracket | CloseBrace | CloseArray | End | Done)
    }

    /// Whether the grammar may recurse here.
    pub fn may_nest(self) -> bool {
        use TokenKind::*;
        matches!(self, OpenParen | OpenBracket | OpenBrace | OpenArray | Begin | While | For)
            || matches!(self, Struct | Sig | Module)
            || matches!(
                self,
                If | Let
                    | Match
                    | Try
                    | When
                    | Case
                    | BlockStart
                    | At
                    | Tilde
                    | Strict
                    | TypeBracket
                    | TypeFunction
            )
    }
}
