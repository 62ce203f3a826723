//! The Rust pattern after a token's `=>`.

use crate::collect::CollectVec;
use crate::syntax::host::{self, Piece};

/// A pattern, split at its `$$`s.
pub struct Mapping {
    /// The text before each `$$`, with the field of the value that it stands for.
    parts: Vec<(String, usize)>,
    rest: String,
    /// How many `$$` one alternative of the pattern has. With several, the value is their tuple.
    pub fields: usize,
}

impl Mapping {
    /// Reads `pattern`.
    pub fn new(pattern: &str) -> Self {
        let pieces = host::located(pattern).collect_vec();
        let text = |position: usize| pieces.get(position).map_or("", |it| it.1);
        let mut mapping = Mapping { parts: Vec::new(), rest: String::new(), fields: 0 };
        // For each open bracket, the field at which its present item began. `|` goes back to that.
        let (mut starts, mut field) = (vec![0], 0);
        let (mut copied, mut in_guard) = (0, false);
        for (position, &(piece, _, span)) in pieces.iter().enumerate() {
            if span.start < copied {
                continue;
            }
            mapping.rest += if span.start > copied && position > 0 { " " } else { "" };
            copied = span.end;
            let depth = starts.len() - 1;
            match text(position) {
                "$" if pattern[span.end..].starts_with('$') => {
                    mapping.parts.push((std::mem::take(&mut mapping.rest), field));
                    (field, copied) = (field + 1, copied + 1);
                    mapping.fields = mapping.fields.max(field);
                    continue;
                }
                "(" | "[" | "{" => starts.push(field),
                ")" | "]" | "}" if depth > 0 => _ = starts.pop(),
                "," => starts[depth] = field,
                "|" => field = starts[depth],
                "if" => in_guard = true,
                // Alone, a misspelled variant would be a binding, which matches every token.
                name if piece == Piece::Word
                    && name.starts_with(char::is_uppercase)
                    && name != "None"
                    && !in_guard
                    && !pattern[..span.start].trim_end().ends_with("::")
                    && ["", ",", "|", ")", "]", "}", "if"].contains(&text(position + 1)) =>
                {
                    mapping.rest += "self::";
                }
                _ => {}
            }
            mapping.rest += text(position);
        }
        mapping
    }

    /// The pattern on one line, with what `binding` gives for the field of each `$$`.
    pub fn fill_in(&self, binding: impl Fn(usize) -> String) -> String {
        let parts = self.parts.iter().map(|(before, field)| before.clone() + &binding(*field));
        parts.collect::<String>() + &self.rest
    }
}

#[cfg(test)]
mod tests {
    use super::Mapping;

    #[test]
    fn fields_count_within_an_alternative() {
        for (pattern, fields, filled) in [
            (" T::Size($$, $$) ", 2, "T::Size(0, 1)"),
            ("A($$) | B($$)", 1, "A(0) | B(0)"),
            ("P($$, A($$) | B { x: $$ }, $$)", 3, "P(0, A(1) | B { x: 1 }, 2)"),
            ("Yes | T::No | Op(Plus, None)", 0, "self::Yes | T::No | Op(self::Plus, None)"),
        ] {
            let mapping = Mapping::new(pattern);
            assert_eq!(
                (mapping.fields, &*mapping.fill_in(|field| field.to_string())),
                (fields, filled)
            );
        }
    }
}
