use jsonc_format::jsonc;

fn format(text: &str) -> String {
    jsonc_format::format(&jsonc::parse(text).0)
}

const MESSY: &str = r#"// Settings
{"tabs":[2,4 ,8], // widths
   /* colours */ "theme" : {"dark":true,
// no more
},"empty":{ }}"#;

#[test]
fn comments_stay_where_they_are() {
    let tidy = r#"// Settings
{
  "tabs": [2, 4, 8], // widths
  /* colours */
  "theme": {
    "dark": true,
    // no more
  },
  "empty": {}
}
"#;
    assert_eq!(format(MESSY), tidy);
    assert_eq!(format(tidy), tidy);
}

#[test]
fn a_broken_file_is_laid_out_around_its_slips() {
    assert_eq!(
        format(r#"{"a":1 "b":[1,?,2],"c":{"d":null}}"#),
        "{\n  \"a\": 1\n  \"b\": [1, ? , 2],\n  \"c\": {\n    \"d\": null\n  }\n}\n"
    );
}

#[test]
fn whatever_is_cut_out_only_white_space_changes() {
    let solid = |text: &str| text.split_whitespace().collect::<String>();
    let comments = |text: &str| {
        let (tree, _) = jsonc::parse(text);
        let comments = tree.root().leaves().filter(|leaf| leaf.is_comment());
        Vec::from_iter(comments.map(|comment| comment.text().to_owned()))
    };
    for start in 0..MESSY.len() {
        for end in [start + 1, MESSY.len().min(start + 7), MESSY.len()] {
            let broken = [&MESSY[..start], &MESSY[end..]].concat();
            let formatted = format(&broken);
            assert_eq!(solid(&formatted), solid(&broken));
            assert_eq!(comments(&formatted), comments(&broken), "{broken}\n{formatted}");
        }
    }
}

#[test]
fn nesting_past_the_limit_is_left_as_it_is() {
    let deep = "[".repeat(5000) + &"]".repeat(5000);
    assert_eq!(format(&deep), deep);
}
