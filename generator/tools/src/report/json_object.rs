//! A JSON object that is written as it grows. As one tree of values, the report on a large
//! automaton would take a gigabyte.

use serde_json::Value;

/// The entries so far, each with a comma after it.
#[derive(Default)]
pub struct JsonObject(String);

impl From<Value> for JsonObject {
    fn from(object: Value) -> Self {
        Self::default().with(&object)
    }
}

impl JsonObject {
    /// Adds the entries of another object.
    pub fn with(mut self, object: &Value) -> Self {
        for (key, value) in object.as_object().into_iter().flatten() {
            self.0 += &format!("{}:{value},", Value::from(key.as_str()));
        }
        self
    }

    /// Adds an array, of which only one element is held at a time.
    pub fn with_array(mut self, key: &str, elements: impl Iterator<Item = Value>) -> Self {
        self.0 += &format!("{}:[", Value::from(key));
        for (position, element) in elements.enumerate() {
            self.0 += if position == 0 { "" } else { "," };
            self.0 += &element.to_string();
        }
        self.0 += "],";
        self
    }

    /// Adds an object, of which only one value is held at a time.
    pub fn with_object<'k>(
        mut self,
        key: &str,
        entries: impl Iterator<Item = (&'k str, Value)>,
    ) -> Self {
        self.0 += &format!("{}:{{", Value::from(key));
        for (position, (key, value)) in entries.enumerate() {
            self.0 +=
                &format!("{}{}:{value}", if position == 0 { "" } else { "," }, Value::from(key));
        }
        self.0 += "},";
        self
    }

    /// The object, as a line.
    pub fn finish(mut self) -> String {
        self.0.pop();
        self.0.insert(0, '{');
        self.0 + "}\n"
    }
}
