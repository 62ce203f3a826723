//! The Markdown that is printed.

/// What a figure should be.
#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

impl Target {
    /// The target, and whether `figure` meets it.
    pub fn judge(self, figure: f64) -> String {
        let (sign, bound, is_met) = match self {
            Target::AtLeast(bound) => ('≥', bound, figure >= bound),
            Target::AtMost(bound) => ('≤', bound, figure <= bound),
            Target::None => return String::new(),
        };
        let bound = (bound * 1000.0).round() / 1000.0;
        format!("{sign} {bound}: {}", if is_met { "met" } else { "**missed**" })
    }
}

/// Begins a table. Its rows follow as they are measured.
pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

/// Begins a table for [`ratio`] and [`figure`].
pub fn comparison(ours: &str, theirs: &str, ratio: &str) {
    header(&["What", ours, theirs, ratio, "Target"]);
}

/// A row with two measurements, and the ratio that is judged.
pub fn ratio(what: &str, [ours, theirs]: [String; 2], ratio: f64, target: Target) {
    row([what.to_owned(), ours, theirs, format!("{ratio:.2}"), target.judge(ratio)]);
}

/// A row with two times, and the first as a multiple of the second.
pub fn times(what: &str, ours: f64, theirs: f64, target: Target) {
    ratio(what, [time(ours), time(theirs)], ours / theirs, target);
}

/// The same where the peer may have been left out.
pub fn times_or_alone(what: &str, ours: f64, theirs: Option<f64>, target: Target) {
    match theirs {
        Some(theirs) => times(what, ours, theirs, target),
        None => row([what.to_owned(), time(ours)]),
    }
}

/// A row in which Muskox's own figure is judged.
pub fn figure(what: &str, ours: f64, theirs: Option<f64>, target: Target) {
    let show = |figure: f64| ((figure * 10.0).round() / 10.0).to_string();
    let theirs = theirs.map(show).unwrap_or_default();
    row([what.to_owned(), show(ours), theirs, String::new(), target.judge(ours)]);
}

pub fn note(text: &str) {
    println!("\n{text}");
}

/// Seconds, to three digits in a fitting unit.
pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    let amount = seconds / size;
    let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
    format!("{amount:.decimals$} {unit}")
}

pub fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}
