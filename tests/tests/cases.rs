//! Every recorded case gives Spark's output and Spark's jobs. As wasm it goes through the worker's own entry.

use rddscope_source::language_of_text;
use rddscope_tests::{Case, for_each_case, for_each_solution};
use rddscope_trace::{Stream, Trace};

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_dedicated_worker);

#[cfg(target_arch = "wasm32")]
fn run(case: &Case) -> Trace {
    let runner = rddscope_run::Runner::for_request(&case.request());
    let request = serde_wasm_bindgen::to_value(&case.request()).unwrap();
    serde_wasm_bindgen::from_value(rddscope_wasm::run(runner, request).unwrap()).unwrap()
}

#[cfg(not(target_arch = "wasm32"))]
fn run(case: &Case) -> Trace {
    rddscope_tests::run(case.request())
}

fn check(case: &Case) {
    assert_eq!(language_of_text(case.source).unwrap_or(case.language), case.language);
    let trace = run(case);
    match (case.setting("fails"), &trace.failure) {
        (None, None) => {}
        (Some(expected), Some(failure)) if failure.message.contains(expected) => {}
        (expected, failure) => panic!("expected the error {expected:?}, but got {failure:#?}"),
    }
    assert_eq!(trace.printed(Stream::Out), case.output);
    if let Some(jobs) = case.jobs.filter(|_| case.setting("jobs") != Some("off")) {
        assert_eq!(trace.job_summary(), jobs);
    }
    assert_eq!(trace.check(), Ok(()));
}

macro_rules! test {
    ($name:ident, $case:expr) => {
        #[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
        #[cfg_attr(not(target_arch = "wasm32"), test)]
        fn $name() {
            check(&$case);
        }
    };
}

for_each_case!(test);
for_each_solution!(test);
