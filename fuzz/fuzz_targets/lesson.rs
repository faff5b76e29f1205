//! Whatever the text, the lesson reader ends without a panic, and an error lies inside the text. A task judges
//! without a panic too, and its handout opens and holds no secret.

#![no_main]

use rddscope_lesson::{LOCALES, Lesson, styled};
use rddscope_marking::{Key, Observation, handout};
use rddscope_trace::{Printed, Stream, Trace};

libfuzzer_sys::fuzz_target!(|source: &str| {
    match Lesson::read(source) {
        Ok(lesson) => {
            assert!(lesson.programs().next().is_some());
            for text in LOCALES.map(|locale| lesson.text(locale)) {
                for paragraph in text.paragraphs.iter().chain(&text.exercises) {
                    assert!(styled(paragraph).iter().all(|(_, piece)| paragraph.contains(piece)));
                }
            }
            check_task(source, &lesson);
        }
        Err(error) => assert!((1..=source.split(['\n', '\r']).count().max(1)).contains(&error.line), "{error:?}"),
    }
});

/// Each program is taken to print its own text.
fn check_task(source: &str, lesson: &Lesson) {
    let printing = |text: &str| {
        let printed = Printed { stream: Stream::Out, text: text.into(), jobs_before: 0, elements_before: 0, task: None };
        Observation::of(&Trace { output: vec![printed], ..Trace::default() })
    };
    let key = |language| {
        let runs: Vec<_> = Key::requests(lesson, language).iter().map(|request| printing(&request.program)).collect();
        Key::new(lesson, language, &runs).ok()
    };
    let keys: Option<Vec<_>> = Key::languages(lesson).into_iter().map(key).collect();
    let Some(keys) = keys.filter(|keys| !keys.is_empty()) else { return };
    for (_, program) in lesson.programs() {
        keys[0].judge(&[printing(program)]);
    }
    let copy = Lesson::read(&handout(source, lesson, &keys)).expect("a handout opens");
    assert!(copy.programs().eq(lesson.programs()) && copy.task.is_some_and(|task| !task.has_secrets()));
}
