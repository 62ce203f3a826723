use std::path::PathBuf;

fn main() -> Result<(), muskox::Error> {
    let out_dir = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo runs this"));
    for name in ["lua", "python"] {
        let grammar = format!("../../../../examples/{name}/src/{name}.y");
        muskox::Builder::new(grammar)
            .cst(true)
            .output(out_dir.join(format!("{name}.rs")))
            .build()?;
    }
    Ok(())
}
