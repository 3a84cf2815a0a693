//! The kinds of lexeme, as OCaml and the papers spell them.

use logos::Logos;

/// Each kind has the character by which `grammar.pest` knows it. Kinds that the grammar takes
/// together have neighbouring characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
// Latin, Greek and Cyrillic. With all of Unicode's letters, the lexer takes ten minutes to compile.
#[logos(subpattern plain = r"[0-9A-Za-z_₀-₉À-ÖØ-öø-ԯ]")]
#[logos(subpattern letter = r"(?&plain)|['’]")]
#[logos(subpattern name = r"[a-z_α-κμ-ωß-žа-я](?&letter)*")]
#[logos(subpattern module = r"[A-Z](?&letter)*")]
#[logos(subpattern symbol = r"[-=.><|&*+@^/:!$%?~]")]
#[logos(subpattern digits = r"[0-9][0-9_]*")]
#[logos(subpattern decimal = r"(?&digits)(\.[0-9_]*)?([eE][+-]?(?&digits))?")]
#[repr(u8)]
pub enum Kind {
    #[regex("(?&name)", priority = 1)]
    Name = b'A',
    /// A name, or a type variable.
    #[regex("[α-κμ-ω](?&letter)*")]
    Greek = b'B',
    #[token("forall")]
    Forall = b'C',
    #[token("fix")]
    Fix = b'D',
    #[token("fn")]
    Fn = b'E',
    #[regex(r"((?&module)\.)+(?&name)")]
    Qualified = b'F',
    #[regex(r"((?&module)\.)+\( *((?&symbol)+|mod|land|lor|lxor|lsl|lsr|asr|or) *\)")]
    QualifiedOperator = b'G',
    #[regex(r"(?&module)(\.(?&module))*")]
    Constructor = b'H',
    #[regex("((?&decimal)|0[oO][0-7][0-7_]*|0[bB][01][01_]*)[lLn]?", priority = 9)]
    #[regex(r"0[xX][0-9a-fA-F][0-9a-fA-F_]*(\.[0-9a-fA-F_]*)?([pP][+-]?(?&digits))?[lLn]?", priority = 9)]
    Number = b'I',
    /// Only its start, like a comment's.
    #[regex(r#"["“”„]|\{[a-z_]*\|"#)]
    String = b'J',
    #[regex(r#"['’‘]([^\\']|\\([\\'"ntbr ]|[0-9]{3}|x[0-9a-fA-F]{2}|o[0-7]{3}))['’‘]"#)]
    Character = b'K',
    #[regex("true|false")]
    Boolean = b'L',
    #[token("begin")]
    Begin = b'M',
    #[token("while")]
    While = b'N',
    #[token("for")]
    For = b'O',
    #[token("[|")]
    OpenArray = b'P',
    #[regex("!(?&symbol)*|~(?&symbol)+", priority = 1)]
    #[regex(r"\?[.><|&+@^/:!$%?~](?&symbol)*")]
    Bang = b'Q',

    #[token("if")]
    If = b'a',
    #[token("let")]
    Let = b'b',
    #[token("match")]
    Match = b'c',
    #[token("fun")]
    Fun = b'd',
    #[token("function")]
    Function = b'e',
    #[token("try")]
    Try = b'f',
    #[token("assert")]
    Assert = b'g',
    #[token("lazy")]
    Lazy = b'h',
    #[regex(r"[λ\\𝜆𝛌𝝀𝝺𝞴]")]
    Lambda = b'i',

    #[token("in")]
    In = b'j',
    #[token("then")]
    Then = b'k',
    #[token("with")]
    With = b'l',
    #[token("and")]
    And = b'm',
    #[token("do")]
    Do = b'n',
    #[token("done")]
    Done = b'o',
    #[regex("to|downto")]
    To = b'p',
    #[token("end")]
    End = b'q',
    #[token("type")]
    Type = b'r',
    #[regex("val|external")]
    Val = b's',
    #[token("exception")]
    Exception = b't',
    #[token("open")]
    Open = b'u',
    #[token("rec")]
    Rec = b'v',
    #[token("nonrec")]
    Nonrec = b'w',
    #[token("mutable")]
    Mutable = b'x',
    #[token("of")]
    Of = b'y',
    #[token("when")]
    When = b'z',
    #[token("as")]
    As = b'0',
    #[token("else")]
    Else = b'1',

    #[regex(r"[-+−]\.?", priority = 9)]
    Sign = b'2',
    #[regex("[*×]", priority = 9)]
    Star = b'3',
    #[token("::")]
    Cons = b'4',
    #[regex("=>|⇒|⟹", priority = 9)]
    FatArrow = b'5',
    #[regex(r"([=+*<>@^&/$%–×∗≤≥≠∧∨]|[-−](?&symbol)|!=|\|(?&symbol))(?&symbol)*|:=", priority = 2)]
    #[regex("mod|land|lor|lxor|lsl|lsr|asr|or")]
    Operator = b'6',
    #[token("=", priority = 9)]
    Equals = b'7',

    #[token("(")]
    OpenParen = b'(',
    #[token(")")]
    CloseParen = b')',
    #[token("[")]
    OpenBracket = b'[',
    #[token("]")]
    CloseBracket = b']',
    #[token("{")]
    OpenBrace = b'{',
    #[token("}")]
    CloseBrace = b'}',
    #[token("|]")]
    CloseArray = b'^',
    #[token(",")]
    Comma = b',',
    #[token(";")]
    Semicolon = b';',
    #[token(":")]
    Colon = b':',
    #[token(".")]
    Dot = b'.',
    #[token("..")]
    Dots = b'-',
    #[token("|")]
    Bar = b'|',
    #[token("_")]
    Wildcard = b'_',
    #[token("?")]
    Unknown = b'?',
    #[token("`")]
    Backquote = b'`',
    #[regex("->|→|⟶|↦|−>", priority = 9)]
    Arrow = b'>',
    #[token("∀")]
    Quantifier = b'@',
    #[regex(r"['’‘][A-Za-z_α-κμ-ω]((?&plain)(?&letter)*)?")]
    TypeVariable = b'\'',
    /// It ends a phrase. Besides `;;`, the layout of lines gives empty ones.
    #[token(";;")]
    Break = b'/',

    // The grammar takes none of these.
    #[regex("class|constraint|functor|include|inherit|initializer|method|module|new|object|private|sig|struct|virtual")]
    #[regex(":>|(?&decimal)[A-Za-z_][0-9A-Za-z_]*", priority = 2)]
    Stray = b'#',
    /// A string, a comment or an attribute that runs to the end of the text.
    Unclosed = b'"',
    #[regex(r"[\p{White_Space}\p{Cf}]+")]
    Blank = b' ',
    #[regex(r"\(\*|\[@")]
    Comment = b'*',
}

impl Kind {
    pub fn code(self) -> char {
        char::from(self as u8)
    }

    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::Greek | Kind::Forall | Kind::Fix | Kind::Fn)
    }

    pub fn starts_expression(self) -> bool {
        use Kind::*;
        self.is_name()
            || matches!(self, Qualified | QualifiedOperator | Constructor | Number | String | Character | Boolean)
            || matches!(self, OpenParen | OpenBracket | OpenBrace | OpenArray | Begin | While | For | Bang)
            || matches!(self, If | Let | Match | Fun | Function | Try | Assert | Lazy | Lambda)
    }

    pub fn ends_expression(self) -> bool {
        use Kind::*;
        self.is_name()
            || matches!(self, Qualified | QualifiedOperator | Constructor | Number | String | Character | Boolean)
            || matches!(self, CloseParen | CloseBracket | CloseBrace | CloseArray | End | Done)
    }

    /// Whether the grammar may recurse here.
    pub fn may_nest(self) -> bool {
        use Kind::*;
        matches!(self, OpenParen | OpenBracket | OpenBrace | OpenArray | Begin | While | For)
            || matches!(self, If | Let | Match | Try | When)
    }
}
