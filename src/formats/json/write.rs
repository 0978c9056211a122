//! Writes a record as one line of JSON.

use serde_json::{Value, json};

use crate::record::{Field, Record};

/// Embedded records are left to the caller.
pub fn write(record: &Record) -> String {
    let leader = Value::from(record.leader.as_str());
    let fields: Value = record.fields.iter().map(field).collect();
    format!(r#"{{"leader":{leader},"fields":{fields}}}"#)
}

fn field(field: &Field) -> Value {
    let tag = field.tag.as_str();
    if let Some(data) = field.data() {
        return json!({ tag: data });
    }
    let subfields: Value = field
        .subfields
        .iter()
        .map(|subfield| json!({ subfield.code.to_string(): subfield.value }))
        .collect();
    let [first, second] = field.indicators;
    json!({ tag: { "ind1": first.0, "ind2": second.0, "subfields": subfields } })
}
