//! What the driver and the contestants say to each other. `contestants/c/harness.h` says it in C.
//!
//! A contestant is a program, called as `PROGRAM MODE FILE`, that loads its input and then times
//! itself on request. So no start-up is measured, and the driver can let contestants take turns.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{env, fs, io};

/// A token's number in Muskox's model of the grammar. Its value, if it has one, is its position.
pub type Kind = u16;

/// Ends each input in a file of tokens.
pub const END: Kind = 0;

/// The step of the checksum that every action computes.
#[inline(always)]
pub fn mix(sum: u32, value: u32) -> u32 {
    sum.wrapping_mul(31).wrapping_add(value)
}

/// The last step of the action of `rule`. Neighbouring rules get different operations, so that no
/// compiler can make one action of them.
#[inline(always)]
pub fn seal(rule: u32, sum: u32) -> u32 {
    match rule % 4 {
        0 => sum.rotate_left(5),
        1 => sum.swap_bytes(),
        2 => sum ^ (sum >> 7),
        _ => !sum,
    }
}

/// A checksum in a value of 128 bytes, as the nodes of real trees are. The compiler sees neither how one
/// is made nor how it is used, so it has to move them whole.
pub struct Large([u32; 32]);

impl From<u32> for Large {
    #[inline(never)]
    fn from(sum: u32) -> Self {
        black_box(Self([sum; 32]))
    }
}

impl From<Large> for u32 {
    #[inline(never)]
    fn from(large: Large) -> Self {
        black_box(&large).0[31]
    }
}

/// The contestant's mode and its input file.
pub fn arguments() -> (String, PathBuf) {
    let mut arguments = env::args().skip(1);
    let (mode, file) = arguments.next().zip(arguments.next()).expect("usage: PROGRAM MODE FILE");
    (mode, file.into())
}

/// For a build script: the grammar that the driver wrote for the package's one grammar feature.
pub fn chosen_grammar(extension: &str) -> PathBuf {
    let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    let chosen = features.split(',').find_map(|feature| feature.strip_prefix("grammar-"));
    let file = format!("../target/grammars/{}.{extension}", chosen.unwrap_or("json"));
    Path::new(env!("CARGO_MANIFEST_DIR")).join(file)
}

/// The bytes of a file of tokens.
pub fn encode(inputs: &[Vec<Kind>]) -> Vec<u8> {
    let kinds = inputs.iter().flat_map(|input| input.iter().chain(&[END]));
    kinds.flat_map(|kind| kind.to_ne_bytes()).collect()
}

/// Reads a file of tokens, and has `token` make each from its kind and its position.
pub fn load<T>(file: &Path, token: impl Fn(Kind, u32) -> T) -> Vec<Vec<T>> {
    let bytes = fs::read(file).expect("the file of tokens is readable");
    let kinds: Vec<Kind> =
        bytes.chunks_exact(2).map(|pair| Kind::from_ne_bytes([pair[0], pair[1]])).collect();
    let tokens = |input: &[Kind]| {
        input[..input.len() - 1].iter().zip(0..).map(|(&kind, at)| token(kind, at)).collect()
    };
    kinds.split_inclusive(|&kind| kind == END).map(tokens).collect()
}

/// Answers each number on standard input with that many passes: it prints the seconds that they
/// took, and the digest of the last result. Results are digested and dropped off the clock.
pub fn serve<R>(mut pass: impl FnMut() -> R, digest: impl Fn(&R) -> u64) {
    for line in io::stdin().lines() {
        let passes: u32 = line.ok().and_then(|line| line.parse().ok()).expect("a number of passes");
        let (mut seconds, mut last) = (0.0, None);
        for _ in 0..passes {
            drop(last.take());
            let start = Instant::now();
            last = Some(black_box(pass()));
            seconds += start.elapsed().as_secs_f64();
        }
        // The answer begins the next contestant's turn on the same core, so nothing may be left to drop.
        let digest = last.map_or(0, |result| digest(&result));
        println!("{seconds:.9} {digest}");
    }
}

/// [`serve`] for a pass that parses each of `inputs` to its checksum.
pub fn serve_checksums<T>(inputs: &[T], mut parse: impl FnMut(&T) -> u32) {
    let pass = || black_box(inputs).iter().fold(0, |sum, input| mix(sum, parse(input)));
    serve(pass, |&sum| sum.into());
}

/// What recovery made of one broken input.
#[derive(Clone, Debug)]
pub struct Repair {
    /// The time of the whole parse.
    pub seconds: f64,
    /// The parser returned a value.
    pub reached_end: bool,
    /// How many errors it reported.
    pub errors: usize,
    /// The input after its edits.
    pub tokens: Vec<Kind>,
}

impl Repair {
    /// Answers each number on standard input with the repair of that input.
    pub fn serve(mut repair: impl FnMut(usize) -> Repair) {
        for line in io::stdin().lines() {
            let index = line.ok().and_then(|line| line.parse().ok()).expect("an input's number");
            let Repair { seconds, reached_end, errors, tokens } = repair(index);
            let tokens: Vec<String> = tokens.iter().map(Kind::to_string).collect();
            println!("{seconds:.9} {reached_end} {errors} {}", tokens.join(" "));
        }
    }

    /// Reads one answer of [`Repair::serve`].
    pub fn read(line: &str) -> Option<Repair> {
        let mut words = line.split_whitespace();
        Some(Repair {
            seconds: words.next()?.parse().ok()?,
            reached_end: words.next()?.parse().ok()?,
            errors: words.next()?.parse().ok()?,
            tokens: words.map(|word| word.parse().ok()).collect::<Option<_>>()?,
        })
    }
}
