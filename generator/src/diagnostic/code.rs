//! The kinds of diagnostic. Each one's documentation is what `muskox explain` prints.

use crate::collect::CollectVec;

macro_rules! codes {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal,)+) => {
        /// The kind of a diagnostic. Its name is stable, and is how a warning is allowed or denied.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($(#[doc = $doc])+ $variant,)+
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$variant),+];

            /// The name, such as `undefined-symbol`.
            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name,)+ }
            }

            /// What it means and what to do about it.
            pub fn explanation(self) -> String {
                let lines: &[&str] = match self { $(Code::$variant => &[$($doc),+],)+ };
                lines.iter().map(|line| line.trim_start()).collect_vec().join("\n")
            }

            /// The code of that name.
            pub fn from_name(name: &str) -> Option<Code> {
                Self::ALL.iter().copied().find(|code| code.name() == name)
            }
        }
    };
}

codes! {
    /// A file cannot be read or written. The message gives the system's reason.
    Io = "io",
    /// A file after `%include` cannot be read, or includes itself. Its path is taken from the folder of the
    /// file that names it.
    Include = "include",
    /// The command was called in a way that it does not take. `muskox help` lists the ways.
    Usage = "usage",
    /// Text outside a comment is neither UTF-8 nor UTF-16. The legacy code pages cannot be told
    /// apart, so none is guessed. Save the file as UTF-8.
    Encoding = "encoding",
    /// The file does not follow the grammar language. A file is declarations, `%%`, rules of the
    /// form `name : symbols | symbols ;`, and optionally a second `%%` and code.
    Syntax = "syntax",
    /// An action, string, comment, tag or pattern opens and never closes. In an action, look for
    /// a missing `}`: braces in strings, characters and comments do not count.
    Unclosed = "unclosed",
    /// A `%directive` is not one that Muskox, yacc, Bison or grmtools has.
    UnknownDirective = "unknown-directive",
    /// A `%define` names an unknown variable, or gives one a value that it does not take.
    Define = "define",
    /// A directive or flag has no effect here, and that may change what the parser does.
    Ignored = "ignored",
    /// A name is used, but it is neither declared with `%token` nor given a rule.
    UndefinedSymbol = "undefined-symbol",
    /// A symbol is declared in two ways that contradict each other: as a token and with rules, or
    /// with two types, aliases or precedences.
    Redeclared = "redeclared",
    /// A parameterised rule is used with the wrong number of arguments, or an `%inline` rule
    /// contains itself or is the start symbol.
    Expansion = "expansion",
    /// The grammar has no rules, or its start symbol derives no sequence of tokens. Each
    /// recursive rule needs an alternative that ends the recursion.
    EmptyLanguage = "empty-language",
    /// A nonterminal derives no sequence of tokens, or cannot be reached from the start symbol.
    /// It is left out of the tables, with every rule that uses it.
    Useless = "useless",
    /// A token is declared, but no rule uses it. `%expect-unused TOKEN` says that this is meant.
    UnusedToken = "unused-token",
    /// `$n`, `$name`, `@n` or `@name` does not name exactly one symbol that the action can see.
    /// Symbols count from 1, a mid-rule action counts as one, and `symbol[name]` gives a name.
    Reference = "reference",
    /// An action uses the value of a symbol that has no type. Declare it: `%token <T> NAME`,
    /// `%type <T> name` or `name -> T : ...`.
    MissingType = "missing-type",
    /// An alternative without an action passes on the value of its first symbol, so the two types
    /// have to be written alike. Add an action that makes the value.
    TypeClash = "type-clash",
    /// `?` in an action ends the whole parse with an error, also where the rule's own type is a
    /// `Result`. In grmtools it leaves only the action. `(|| { ... })()` around the code does that.
    QuestionMark = "question-mark",
    /// The grammar's code defines or imports a name that the generated module has too: `Token`,
    /// `Error`, `Parser`, `Lexer` or a parse function. Yours keeps the name, and the generated item
    /// gets `Yy` or `yy_` in front. Behind a `use ...::*` yours cannot always be seen; import it by name.
    /// With `--cst`, two kinds, views or accessors would have one name, and one of them gives way.
    /// `%node`, a name in brackets or a name for the token lets you choose.
    NameTaken = "name-taken",
    /// The grammar's code is not Rust. `generate --tree` makes a parser that ignores it.
    ForeignCode = "foreign-code",
    /// A limit on the size of the work was passed. The message names the limit and how to move it.
    Limit = "limit",
    /// In some state the parser has more than one thing it could do with the next token.
    /// `muskox check` shows why, and how to settle it.
    Conflict = "conflict",
    /// The number of conflicts differs from what `%expect` or `%expect-rr` announces.
    Expect = "expect",
    /// LALR merges states that precedence then treats alike, so the parser rejects input that
    /// canonical LR accepts, although no conflict is reported. `%define lr.type ielr` mends it.
    LalrMerge = "lalr-merge",
    /// The rules allow an input that the parser rejects, because of what precedence chooses, or of a
    /// conflict that `%expect` accepts. What `%nonassoc` forbids is not reported.
    LostInput = "lost-input",
    /// A rule loses every conflict that it takes part in, so its action never runs.
    NeverReduced = "never-reduced",
    /// A precedence or associativity decides no conflict. It can go without changing the parser.
    UselessPrecedence = "useless-precedence",
    /// Conflicts are resolved so that the parser would reduce for ever without reading a token.
    /// The parser notices this and stops with an error, but the input is lost to it.
    EndlessReduction = "endless-reduction",
    /// A `/pattern/` is not a regular expression that a DFA can run, or matches the empty string.
    Pattern = "pattern",
    /// Whatever a token matches, an earlier pattern or a literal matches too, so the lexer never
    /// produces it. Declare the more specific pattern first.
    ShadowedToken = "shadowed-token",
    /// The grammar has a built-in lexer, but a token in its rules has no pattern, alias or hook.
    MissingPattern = "missing-pattern",
    /// A `%layout`, `%contextual` or `lexer.stream` lacks something that it needs. The message says what.
    Layout = "layout",
    /// A pattern makes the lexer's table very large. A Unicode class such as `\w` takes hundreds of
    /// states each time that it is counted. Use `(?-u)` or an ASCII class, or `+` and a test of the length
    /// in the token's block.
    LargeLexer = "large-lexer",
    /// A keyword of `%fallback` and the token that it falls back to can both come next somewhere. An LR
    /// parser takes the keyword there, so `match = 1` is rejected. `%glr-parser` tries both.
    SoftKeyword = "soft-keyword",
    /// A lexer mode is used but has no patterns, or has patterns but is never entered.
    Mode = "mode",
    /// The example of a `%message` no longer fails at its last token, or two messages claim the
    /// same situation.
    Message = "message",
    /// The chosen method does not apply to the grammar: it is not LL(1), is left-recursive, or is
    /// not an operator grammar. `muskox classify` shows which methods apply.
    Method = "method",
    /// A grammar in plain notation can be read in more than one way.
    Notation = "notation",
    /// A transformation cannot be carried out, or cannot keep the grammar's actions.
    Transform = "transform",
    /// A checked-in parser differs from what its grammar generates now. Generate it again.
    Stale = "stale",
    /// A file differs from what `muskox fmt` makes of it, or the formatter could not keep its meaning.
    Format = "format",
    /// The input given to `muskox parse`, or a file after `%sample`, is not a sentence of the grammar.
    Input = "input",
}
