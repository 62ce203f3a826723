//! Formats JSON with comments. It changes only white space, so a broken file keeps all its text.

mod printer;

use jsonc::view::{Member, Value, View};
use jsonc::{SyntaxNode, SyntaxTree};
use printer::{Gap, Printer};

muskox_runtime::include_parser!(pub jsonc);

/// An array of at most so many scalars stays on one line.
const SHORT_ARRAY: usize = 8;

/// The text of `tree`, laid out anew.
pub fn format(tree: &SyntaxTree) -> String {
    // Where recovery has given up, nothing is known of the structure.
    let Some(root) = Value::cast(tree.root()) else { return tree.root().text().to_owned() };
    let mut printer = Printer::new(tree);
    write_value(&mut printer, root);
    printer.finish()
}

fn write_value<'t>(out: &mut Printer<'t>, value: Value<'t>) {
    match value {
        Value::Scalar(scalar) => out.token(scalar.token()),
        Value::Object(object) => {
            let brackets = [object.open(), object.close()];
            write_list(out, brackets, object.members(), object.comma_tokens(), false, write_member);
        }
        Value::Array(array) => {
            let is_short = array.values().count() <= SHORT_ARRAY
                && array.values().all(|value| matches!(value, Value::Scalar(_)));
            let brackets = [array.open(), array.close()];
            write_list(out, brackets, array.values(), array.comma_tokens(), is_short, write_value);
        }
    }
}

fn write_member<'t>(out: &mut Printer<'t>, member: Member<'t>) {
    out.token(member.key());
    out.token(member.colon_token());
    out.gap(Gap::Space);
    write_value(out, member.value());
}

fn write_list<'t, T>(
    out: &mut Printer<'t>,
    [open, close]: [SyntaxNode<'t>; 2],
    items: impl Iterator<Item = T>,
    mut commas: impl Iterator<Item = SyntaxNode<'t>>,
    is_short: bool,
    write_item: fn(&mut Printer<'t>, T),
) {
    let mut items = items.peekable();
    let has_comments = std::iter::successors(Some(open), |it| it.next_sibling())
        .take_while(|&it| it != close)
        .any(SyntaxNode::is_comment);
    let (edge, between) = match !has_comments && (is_short || items.peek().is_none()) {
        true => (Gap::None, Gap::Space),
        false => (Gap::Line, Gap::Line),
    };
    out.token(open);
    out.depth += 1;
    out.gap(edge);
    while let Some(item) = items.next() {
        write_item(out, item);
        commas.next().into_iter().for_each(|comma| out.token(comma));
        out.gap(if items.peek().is_some() { between } else { edge });
    }
    out.catch_up(close);
    out.depth -= 1;
    out.gap(edge);
    out.token(close);
}
