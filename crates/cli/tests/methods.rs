//! Keeps the tables in docs/methods.md true.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

/// Each table's heading, and an expression for an object of that class.
const CLASSES: [(&str, &str); 2] = [("RDD", "sc.parallelize([1])"), ("SparkContext", "sc")];

#[test]
fn the_tables_list_exactly_the_public_names() {
    for (class, object) in CLASSES {
        // An RDD's attributes are not methods, so there the class is asked.
        let holder = if class == "RDD" { "__import__('pyspark').RDD" } else { object };
        let printed = stdout(&run(&format!("print(*(name for name in dir({holder}) if name[0] != '_'))")));
        let mut listed: Vec<_> = table(class).into_iter().map(|row| row.name).collect();
        listed.sort();
        assert_eq!(listed, printed.split_whitespace().collect::<Vec<_>>(), "{class}");
    }
}

#[test]
fn what_is_listed_as_refused_is_refused_by_name() {
    for (class, object) in CLASSES {
        for Row { name, .. } in table(class).iter().filter(|row| row.verdict == Verdict::Refused) {
            let output = run(&format!("{object}.{name}('x')"));
            let complaint = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.code(), Some(1), "{name}");
            assert!(complaint.contains(&format!("does not support {name}\n")), "{name}: {complaint}");
        }
    }
}

#[test]
fn what_is_not_refused_is_used_by_a_case_recorded_on_spark() {
    let used = attributes_in_recorded_cases(&project_root().join("tests/cases"));
    let rows = CLASSES.into_iter().flat_map(|(class, _)| table(class));
    let untried: Vec<_> =
        rows.filter(|row| row.verdict != Verdict::Refused && !used.contains(&row.name)).map(|row| row.name).collect();
    assert_eq!(untried, Vec::<String>::new());
}

struct Row {
    name: String,
    verdict: Verdict,
}

#[derive(PartialEq)]
enum Verdict {
    Same,
    Differs,
    Refused,
}

/// One row for each name: a line of the table may have several.
fn table(class: &str) -> Vec<Row> {
    let page = fs::read_to_string(project_root().join("docs/methods.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.lines().next() == Some(class)).expect("a section");
    section.lines().filter(|line| line.starts_with("| `")).flat_map(rows_of_line).collect()
}

fn rows_of_line(line: &str) -> Vec<Row> {
    let cells: Vec<_> = line.split('|').map(str::trim).collect();
    let ["", names, verdict, note, ""] = cells[..] else { panic!("not three cells: {line}") };
    let verdict = || match (verdict, note.is_empty()) {
        ("same", _) => Verdict::Same,
        ("differs", false) => Verdict::Differs,
        ("refused", false) => Verdict::Refused,
        _ => panic!("no verdict, or one without its reason: {line}"),
    };
    names.split(", ").map(|name| Row { name: name.trim_matches('`').into(), verdict: verdict() }).collect()
}

/// Every word that follows a dot in a program whose output was recorded.
fn attributes_in_recorded_cases(folder: &Path) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(attributes_in_recorded_cases(&path));
        } else if path.extension().is_some_and(|it| it == "py") && path.with_extension("py.out").exists() {
            let program = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
            let word = |rest: &str| rest.chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect::<String>();
            found.extend(program.split('.').skip(1).map(word));
        }
    }
    found
}

fn project_root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

fn run(program: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("program.py"), program).unwrap();
    Command::new(env!("CARGO_BIN_EXE_rddscope")).args(["run", "program.py"]).current_dir(&folder).output().unwrap()
}

fn stdout(output: &Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
