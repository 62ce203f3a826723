//! The ways to give a parser its input.

use crate::collect::CollectVec;
use crate::emit::Module;

/// A way to give a parser its input.
pub(super) struct Entrance {
    /// Around the verb, in the names of functions.
    pub prefix: &'static str,
    pub suffix: &'static str,
    /// What it is, for the documentation.
    pub what: &'static str,
    pub generics: Vec<String>,
    /// The parameter's name and type.
    pub name: String,
    pub ty: String,
    /// The runtime's `Input` for it, unless it is text.
    pub input: Option<&'static str>,
}

impl Module<'_> {
    pub(in crate::emit) fn values_borrow_text(&self) -> bool {
        self.generics.declaration_of("'input").is_some()
    }

    /// The type of the parameter for a text.
    pub(super) fn text_type(&self, lifetime: &str) -> String {
        let bytes = "(impl yy::AsRef<[u8]> + ?yy::Sized)";
        format!("&{lifetime}{}", if self.grammar.settings.bytes { bytes } else { "str" })
    }

    /// The runtime's input for the parameter `name`, and the start symbol with the number `start`.
    pub(super) fn text_input(&self, name: &str, start: usize, is_guided: bool) -> String {
        match (is_guided, self.grammar.settings.bytes) {
            (true, true) => format!("yy::Guided::new({name}.as_ref(), {start})"),
            (true, false) => format!("yy::Guided::new({name}, {start})"),
            (false, _) => format!("yy::Text::new({name})"),
        }
    }

    pub(super) fn entrances(&self) -> Vec<Entrance> {
        let (token, tokens) = (self.token_type(), self.local("tokens"));
        let location = self.location();
        let items =
            |item: String| format!("impl yy::IntoIterator<Item = ({item}, yy::Range<{location}>)>");
        let plain = Entrance {
            prefix: "",
            suffix: "_tokens",
            what: "tokens, each with its span",
            generics: Vec::new(),
            name: tokens.clone(),
            ty: items(token.clone()),
            input: Some("Tokens"),
        };
        let fallible = Entrance {
            prefix: "try_",
            what: "tokens from a lexer that can fail, such as `logos`'s `spanned()`",
            generics: vec![
                format!("YyFault: yy::LexerError<{}, YyHow>", self.user_error()),
                "YyHow".to_owned(),
            ],
            name: tokens,
            ty: items(format!("yy::Result<{token}, YyFault>")),
            input: Some("TryTokens::<_, YyHow>"),
            ..plain
        };
        let text = Entrance {
            suffix: "",
            what: "text",
            generics: Vec::new(),
            name: self.local("text"),
            ty: self.text_type(if self.values_borrow_text() { "'input " } else { "" }),
            input: None,
            ..plain
        };
        self.scanner.map(|_| text).into_iter().chain([plain, fallible]).collect_vec()
    }
}
