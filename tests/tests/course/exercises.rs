//! Each exercise of the course passes its solution, and fails its starting program and its wrong answers for the
//! reason that is meant.

use rddscope_lesson::{Lesson, entries};
use rddscope_marking::{Key, Observation, Subject, Verdict, requests};
use rddscope_trace::{Language, Request};

use super::MOST_COLUMNS;

/// The first condition that each starting program breaks. A wrong answer names its own, in its first line.
const STARTS: [(&str, &str); 20] = [
    ("exercise-map", "output"),
    ("exercise-filter", "output"),
    ("exercise-flat-map", "output"),
    ("exercise-word-count", "output"),
    ("exercise-reduce-by-key", "shuffled"),
    ("exercise-distinct", "output"),
    ("exercise-outer-join", "output"),
    ("exercise-filter-first", "shuffled"),
    ("exercise-partitioner", "shuffles"),
    ("exercise-coalesce", "shuffles"),
    ("exercise-top", "collected"),
    ("exercise-best-by-key", "output"),
    ("exercise-mean", "output"),
    ("exercise-cache", "computed-twice"),
    ("exercise-accumulator", "jobs"),
    ("exercise-broadcast", "shuffles"),
    ("exercise-skew", "largest-partition"),
    ("exercise-aggregate", "output"),
    ("exercise-window", "output"),
    ("exercise-choose-join", "shuffles"),
];

#[test]
fn in_python_only_the_solutions_pass() {
    exercises().for_each(|(id, lesson)| check(id, &lesson, Language::Python));
}

#[test]
fn in_scala_only_the_solutions_pass() {
    exercises().for_each(|(id, lesson)| check(id, &lesson, Language::Scala));
}

#[test]
fn every_exercise_is_listed_and_its_solutions_fit_the_editor() {
    assert_eq!(exercises().map(|(id, _)| id).collect::<Vec<_>>(), STARTS.map(|(id, _)| id));
    for (id, lesson) in exercises() {
        for line in lesson.task.unwrap().solutions.iter().flat_map(|solution| solution.program.lines()) {
            assert!(line.chars().count() <= MOST_COLUMNS, "{id}: {line}");
        }
    }
}

fn exercises() -> impl Iterator<Item = (&'static str, Lesson)> {
    entries().map(|entry| (entry.id, entry.read().unwrap())).filter(|(_, lesson)| lesson.task.is_some())
}

fn check(id: &str, lesson: &Lesson, language: Language) {
    let task = lesson.task.as_ref().unwrap();
    assert!(task.solution(language.name()).is_some(), "{id} has no solution in {language}");
    let solved = observed(Key::requests(lesson, language));
    let key = Key::new(lesson, language, &solved).unwrap_or_else(|flaw| panic!("{id}: {flaw:?}"));
    assert!(key.judge(&solved).has_passed(), "{id} in {language}");

    // An answer that prints the right lines whatever the data.
    let hard_coded = key.judge(&vec![solved[0].clone(); solved.len()]);
    assert!(broken(&hard_coded).starts_with("output on "), "{id} has no data with another answer");

    let broken_by = |program| broken(&key.judge(&observed(requests(lesson, program, language))));
    let (_, meant) = STARTS.iter().find(|(listed, _)| *listed == id).expect(id);
    assert_eq!(broken_by(lesson.program(language.name()).unwrap()), *meant, "the start of {id} in {language}");

    let wrong: Vec<_> = task.wrong.iter().filter(|(own, _)| Language::named(own) == Some(language)).collect();
    assert!(!wrong.is_empty(), "{id} has no wrong answer in {language}");
    for (_, program) in wrong {
        let (_, meant) = program.lines().next().unwrap().split_once(" breaks: ").expect(program);
        assert_eq!(broken_by(program), meant, "{id}: {program}");
    }
}

fn observed(requests: Vec<Request>) -> Vec<Observation> {
    requests.into_iter().map(|request| Observation::of(&rddscope_tests::run(request))).collect()
}

/// Such as `shuffled`, or `output on ties`.
fn broken(verdict: &Verdict) -> String {
    let Some(condition) = verdict.first_broken() else { return "nothing".into() };
    let subject = match condition.subject {
        Subject::Output => "output",
        Subject::Spark => "spark",
        Subject::Budget(measure) => measure.name(),
    };
    condition.set_name.as_ref().map_or(subject.into(), |set| format!("{subject} on {set}"))
}
