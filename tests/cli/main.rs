//! The `homtrim` command, run as a user runs it.

mod explore;
mod files;
mod reports;
mod trimming;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Ran {
    status: i32,
    out: String,
    messages: String,
}

impl Ran {
    #[track_caller]
    fn done(self) -> Ran {
        assert_eq!(self.status, 0, "{}", self.messages);
        self
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.done().out).unwrap()
    }
}

/// A command whose words are split at spaces. `@name` is one of tests/cases.
fn command(words: &str) -> Command {
    let case = |name| format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_homtrim"));
    command.args(words.split_whitespace().map(|word| word.strip_prefix('@').map_or(word.to_owned(), case)));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run_in(folder: &Path, words: &str, input: &str) -> Ran {
    let mut child = command(words).current_dir(folder).spawn().unwrap();
    // A command that is refused reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap(), out: text(output.stdout), messages: text(output.stderr) }
}

fn run(words: &str, input: &str) -> Ran {
    run_in(Path::new("."), words, input)
}

/// The same JSON with every number as a float, so that 0 equals 0.0.
fn floats(value: &Value) -> Value {
    match value {
        Value::Number(number) => json!(number.as_f64()),
        Value::Array(items) => items.iter().map(floats).collect(),
        Value::Object(fields) => fields.iter().map(|(key, value)| (key.clone(), floats(value))).collect(),
        other => other.clone(),
    }
}

#[track_caller]
fn assert_json(found: &Value, expected: Value) {
    assert_eq!(floats(found), floats(&expected));
}
