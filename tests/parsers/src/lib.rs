//! Generated parsers, compiled without `std` and under strict lints. `tests/` runs them.

#![no_std]
#![warn(missing_docs, unused_qualifications, unused_results, rust_2018_idioms, clippy::pedantic)]

extern crate alloc;

macro_rules! parsers {
    ($($name:ident $($path:literal)?),*) => {
        $(muskox_runtime::include_parser!(#[doc = "A generated parser."] pub $name $(, $path)?);)*
    };
}

parsers!(values, spans, own_tokens, steering, sugar, starts, lexing, hooks, names, endless);
parsers!(shortcuts, many, blocks "grammars/blocks.y", tree "grammars/tree/blocks.y");
parsers!(world, labels, soft, offender, lines, cyclic, sum, sum_tree, forks, merging);
parsers!(bottom_up, bottom_up_tree, top_down, top_down_tree, top_down_spans);
parsers!(feedback, repairs, repairs_tree, outline, binary);
parsers!(inferred, parts "grammars/parts/main.y", skipping, resuming, ahead);
parsers!(placed_table, placed_direct, placed_next);
parsers!(
    sum_cst,
    views_cst,
    view_names_cst,
    own_tokens_cst,
    hooks_cst,
    inferred_cst,
    lua_cst,
    python_cst,
    javascript_cst
);

pub mod lossless;
