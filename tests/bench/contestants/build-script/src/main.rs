//! `PROGRAM GRAMMAR OUTPUT`. It is built without optimisation, as Cargo builds a build script.

fn main() -> Result<(), muskox::Error> {
    let mut arguments = std::env::args().skip(1);
    let (grammar, output) = arguments.next().zip(arguments.next()).expect("two paths");
    muskox::Builder::new(grammar).output(output).build()
}
