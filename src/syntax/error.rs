//! Why a text is not a program that hmstep reads, as data.

use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub problem: SyntaxProblem,
    /// A problem of the whole text has no place.
    pub span: Option<Span>,
    /// How far the grammar read before it gave up, which tells the likelier of two dialects.
    pub reach: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SyntaxProblem {
    Mistake(Mistake),
    /// Valid code that lies outside hmstep's language.
    Unsupported(Feature),
    Limit(SizeLimit),
}

/// A token as the user spelt it.
pub type Lexeme = Box<str>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    EmptyProgram,
    /// An item of a system that has no `=`, or several.
    NoEquation,
    SchemeInEquation,
    /// `fun x => x` has no arrow.
    Expected(Expected, Found),
    /// `(1, 2` lacks its `)`, and `if a` its `then`. The token before which it is due comes last.
    Unfinished(Lexeme, Expected, Option<(Span, Lexeme)>),
    Unclosed(Quoted),
    ClosesNothing(Lexeme),
    Stray(Lexeme),
    OddCharacter(char),
    LambdaInOcaml(Lexeme),
    /// A comment in the manner of another language, such as `# …`.
    ForeignComment,
    KeywordAsName(Lexeme),
    /// `f a` on one line and `if …` on the next.
    MissingSemicolon(Lexeme),
    /// `List.map fun x -> x`.
    MissingParentheses(Lexeme),
    /// `assert f x`.
    CompoundOperand(Lexeme),
    /// `let a = f (); let b = 2`, where the `;` makes the second `let` a local one.
    SemicolonBeforeDefinition,
    /// `let f x = let y = 1 in`, and then the next definition.
    NothingAfterIn,
    /// `{ x : int y : int }` or `{ x : int, y : int }`.
    FieldSeparator,
    /// `Circle (int)`.
    MissingOf(Lexeme),
    /// `type t = A B`.
    MissingBarInType,
    /// `0 -> a  _ -> b`.
    MissingBarInCases,
    /// `Pair of int, int` or `(int, int)`.
    CommaInType,
    /// `type t = red | green`.
    SmallConstructor,
    /// `type Shape = …` or `of Int`.
    CapitalTypeName(Lexeme),
    /// `fun x->-x`, where OCaml reads one operator.
    JoinedArrow(Lexeme),
    ElseWithoutIf,
    CaseWithoutMatch,
    StoreWithoutPlace,
    RecursivePattern,
    /// `exception p` anywhere but as a whole case of a `match`.
    MisplacedException,
    BoundTwice(Lexeme),
    BoundOnOneSide(Lexeme),
    DeclaredTwice(Lexeme),
    /// Two types, exceptions or modules of one name.
    TwiceInModule(Lexeme),
    ValInStructure,
    LetInSignature,
    /// `Map.Make (int)`.
    SmallFunctorArgument(Lexeme),
    IntegerTooLarge,
    BadEscape(Lexeme),
    /// `'é'`, in a file where that is more than a byte.
    WideCharacter,
    /// A submission has a `val` or a lone signature for this name.
    OnlyAssumed(Lexeme),
    /// A submission has a `?` in a type.
    GapInType,

    /// `a == b == c`, or a section or a sign whose operand needs parentheses.
    Ungrouped(Lexeme, Lexeme),
    DefinedTwice(Lexeme),
    /// The clauses of this function differ in their number of parameters.
    UnevenClauses(Lexeme),
    /// The same, where a constructor stands before other parameters.
    BareConstructor(Lexeme),
    /// A signature, a fixity or an export, of a name that is not defined beside it.
    NotDefinedHere(Lexeme),
    SecondSignature(Lexeme),
    /// A module both defines and imports this name.
    Ambiguous(Lexeme),
    /// Two modules that are imported have this name.
    TwiceImported {
        name: Lexeme,
        modules: [Lexeme; 2],
    },
    NotExported {
        module: Lexeme,
        name: Lexeme,
    },
    NotImported(Lexeme),
    /// A file's header has another name than that by which it is imported.
    MisnamedModule {
        own: Lexeme,
        wanted: Lexeme,
    },
    /// It is not a name with a capital and then a variable.
    ClassHead,
    /// It is not a class and then a type.
    InstanceHead,
    /// A class defines this name, and has no signature for it.
    UndeclaredMethod(Lexeme),
    OwnSuperclass(Lexeme),
    /// A signature has a `forall` that lacks this variable.
    Unquantified(Lexeme),
    /// A predicate of an instance's context is no smaller than its head.
    GrowingInstance,
    /// A `do` is empty, or ends in a `<-` or a `let`.
    LastStatement,
    NoPattern,
    OnlyInPatterns,
    /// An import, a type or an expression, where it has no place.
    MisplacedItem,
    /// A line is indented less than its block, or than the line that it continues.
    Indentation,
    /// A definition does not start in the column of those before it.
    Misaligned,
    NewtypeFields,
    ForeignField {
        constructor: Lexeme,
        label: Lexeme,
    },
    /// Two constructors give this field different types.
    UnevenField(Lexeme),

    /// The grammar has promised something that is not there.
    Incomplete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Arrow,
    Close,
    Colon,
    Constraint,
    Constructor,
    Do,
    Dot,
    Else,
    Equals,
    Expression,
    HasType,
    In,
    Module,
    Name,
    Of,
    Pattern,
    Phrase,
    Signature,
    Then,
    To,
    Type,
    Where,
    With,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Found {
    Token(Lexeme),
    LineEnd,
    TextEnd,
}

/// Text that runs from an opening mark to a closing one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoted {
    Attribute,
    Comment,
    String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Feature {
    AbstractSignatures,
    Bigarrays,
    BindingOperators,
    BuiltInConstructors,
    Coercions,
    /// A name that a `[@@deriving …]` may make.
    Derived(Lexeme),
    Directives,
    /// A module that dune makes, or that several of its libraries have.
    DuneModule(Lexeme),
    /// A module of a library that is in the dune project, and that the file may not use.
    UnlistedModule(Lexeme),
    /// Something in a `dune` file that may make this right.
    DuneStanza(Lexeme),
    Effects,
    ExtensibleVariants,
    ExtensionNodes,
    FirstClassModules,
    FunctorPaths,
    Gadts,
    HashOperators,
    HigherOrderFunctors,
    IndexOperators,
    InlineRecords,
    Labels,
    LocallyAbstractTypes,
    Objects,
    OpensInPatterns,
    OpensInTypes,
    PolymorphicAnnotations,
    PolymorphicVariants,
    /// The `proc (x) e` of Essentials of Programming Languages.
    Procedures,
    PrivateTypes,
    RawIdentifiers,
    RecursiveModules,
    RefutationCases,
    SignatureConstraints,
    Substitutions,
    TypeAliasesWithAs,
    TypeConstraints,
    /// A file that `#use` reads fails, perhaps for want of the definitions before the `#use`.
    UseAfterDefinitions,

    /// A class that stands in an alias.
    HaskellConstraintAliases,
    HaskellDataContexts,
    /// By its name in a pragma.
    HaskellExtension(Lexeme),
    HaskellFamilies,
    /// A context about something else than a variable.
    HaskellFlexibleContexts,
    HaskellForeignDeclarations,
    /// A variable with arguments, where a type stands alone.
    HaskellHigherKinds,
    HaskellHigherRanks,
    /// An instance for a variable.
    HaskellInstanceForAll,
    /// A variable that a local signature or a pattern brings into scope.
    HaskellLocalScopes,
    /// A name after the module's own, which a local name hides.
    HaskellQualifiedNames,
    /// `x :: Int = 1`.
    HaskellSignedPatterns,
    /// The token of Standard ML at which reading stopped.
    StandardMl(Lexeme),
    /// A comparison whose type needs overloading or an equality type.
    StandardMlComparison(Lexeme),
    /// A Markdown code block that is marked with this language.
    Language(Lexeme),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SizeLimit {
    File,
    Nesting,
    ModuleNesting,
    TypeParameters,
    /// The system would not give the parser a thread.
    Stack,
}

impl Mistake {
    /// Whether OCaml finds it only while it checks types, so that all around it can still be read.
    pub fn is_within_item(&self) -> bool {
        use Mistake::*;
        matches!(self, RecursivePattern | MisplacedException | IntegerTooLarge)
            || matches!(
                self,
                BoundTwice(_) | BoundOnOneSide(_) | DeclaredTwice(_) | TwiceInModule(_)
            )
    }
}

impl SizeLimit {
    /// The most tokens, and the most terms, which is what time and memory go by.
    pub const TOKENS: usize = 2_000_000;
    /// The deepest nesting of brackets and of other constructs that enclose a term on both sides.
    pub const NESTING: usize = 2_500;
    /// The same for modules, on which inference recurses.
    pub const MODULE_NESTING: usize = 200;
    pub const TYPE_PARAMETERS: usize = 100;
}

impl SyntaxError {
    pub fn new(problem: SyntaxProblem, span: Option<Span>) -> Self {
        Self { problem, span, reach: usize::MAX }
    }

    pub fn too_large() -> Self {
        Self::new(SyntaxProblem::Limit(SizeLimit::File), None)
    }

    pub fn mistake(span: Span, mistake: Mistake) -> Self {
        Self::new(SyntaxProblem::Mistake(mistake), Some(span))
    }

    pub fn unsupported(span: Span, feature: Feature) -> Self {
        Self::new(SyntaxProblem::Unsupported(feature), Some(span))
    }

    pub fn limit(span: Span, limit: SizeLimit) -> Self {
        Self::new(SyntaxProblem::Limit(limit), Some(span))
    }
}

pub type Parsed<T> = Result<T, SyntaxError>;
