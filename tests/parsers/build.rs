use muskox::{Builder, Method};

fn main() -> Result<(), muskox::Error> {
    for name in [
        "values",
        "spans",
        "own_tokens",
        "steering",
        "sugar",
        "starts",
        "lexing",
        "hooks",
        "names",
        "blocks",
        "shortcuts",
        "many",
        "world",
        "labels",
        "soft",
        "offender",
        "lines",
        "cyclic",
        "forks",
        "merging",
        "feedback",
        "repairs",
        "outline",
        "binary",
        "inferred",
        "parts/main",
        "skipping",
        "resuming",
        "placed_next",
        "ahead",
    ] {
        Builder::new(format!("grammars/{name}.y")).build()?;
    }
    // One grammar by both methods, to hold the one to the other.
    let out_dir = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for (method, name) in [(Method::Lalr, "bottom_up"), (Method::Descent, "top_down")] {
        let builder = Builder::new("grammars/predictive.y").method(method);
        builder.clone().output(out_dir.join(format!("{name}.rs"))).build()?;
        builder.tree(true).output(out_dir.join(format!("{name}_tree.rs"))).build()?;
    }
    for backend in ["table", "direct"] {
        let builder = Builder::new("grammars/placed.y").define("api.backend", backend);
        builder.output(out_dir.join(format!("placed_{backend}.rs"))).build()?;
    }
    Builder::new("grammars/spans.y")
        .method(Method::Descent)
        .output(out_dir.join("top_down_spans.rs"))
        .build()?;
    // For the examples in the runtime's documentation.
    let sum = Builder::new("../../runtime/src/sum.y");
    sum.clone().output(out_dir.join("sum.rs")).build()?;
    sum.clone().cst(true).output(out_dir.join("sum_cst.rs")).build()?;
    sum.tree(true).output(out_dir.join("sum_tree.rs")).build()?;
    Builder::new("grammars/repairs.y")
        .tree(true)
        .output(out_dir.join("repairs_tree.rs"))
        .build()?;
    for (name, grammar) in [
        ("views", "grammars/views.y"),
        ("view_names", "grammars/view_names.y"),
        ("own_tokens", "grammars/own_tokens.y"),
        ("inferred", "grammars/inferred.y"),
        ("hooks", "grammars/view_hooks.y"),
        ("lua", "../../examples/lua/src/lua.y"),
        ("python", "../../examples/python/src/python.y"),
        ("javascript", "../../examples/javascript/src/javascript.y"),
    ] {
        Builder::new(grammar).cst(true).output(out_dir.join(format!("{name}_cst.rs"))).build()?;
    }
    Builder::new("grammars/endless.y").allow_conflicts(true).build()?;
    Builder::new("grammars/tree/blocks.y").tree(true).define("parse.trace", "").build()
}
