//! What must hold of every case's picture: at each grain, as it is and on a cluster in trouble.
#![cfg(not(target_arch = "wasm32"))]

mod animation;
mod frames;
mod korean;
mod legibility;
mod stories;

use rddscope_scene::{Grain, Story};
use rddscope_tests::{Case, for_each_case, run, told};
use rddscope_trace::Request;

fn check(name: &str, case: &Case) {
    let trace = told(case.request());
    if trace.elements.iter().any(|element| element.is_extra) {
        let first = run(case.request());
        for grain in [Grain::Operation, Grain::Task, Grain::Element] {
            let [before, after] = [&first, &trace].map(|trace| Story::at_grain(trace.clone(), grain).last_step());
            assert_eq!(before, after, "the chosen records change the steps by {grain:?}");
        }
    }
    if name.starts_with("real_") || (name.starts_with("lesson_") && !name.starts_with("lesson_operations")) {
        legibility::check_all(&Story::new(trace.clone()));
    }
    let cluster = stories::troubled_cluster(&trace);
    stories::check(trace, case.source);
    if !cluster.losses.is_empty() {
        stories::check(run(Request { cluster, ..case.request() }), case.source);
    }
}

macro_rules! test {
    ($name:ident, $case:expr) => {
        #[test]
        fn $name() {
            check(stringify!($name), &$case);
        }
    };
}

for_each_case!(test);

#[test]
fn a_query_on_one_small_file_can_be_read() {
    for rows in [4, 7, 9] {
        let stays: Vec<_> = ["Pine,4", "Bay,5"].into_iter().cycle().take(rows).collect();
        let files = [("stays.csv".into(), stays.join("\n").into_bytes())].into();
        let program =
            "spark.read.csv('stays.csv', 'hotel string, stars int').groupBy('hotel').count().collect()".into();
        legibility::check_all(&Story::new(told(Request { program, files, ..Request::default() })));
    }
}
