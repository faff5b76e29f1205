//! How a query is told and drawn. Review a change of the snapshots with `cargo insta review`.

#![cfg(not(target_arch = "wasm32"))]

use std::rc::Rc;

use rddscope_scene::{Pick, Picture, Point, Size, Stops, Story, Svg, Topic, View};
use rddscope_trace::{Duty, ElementId, Language, Loss, Place, RddId, Request};
use rddscope_words::Locale;

const PROJECTOR: Size = Size { width: 860.0, height: 430.0 };

fn request(id: &str) -> Request {
    let lesson = rddscope_lesson::built_in(id).unwrap();
    let files = lesson.files.iter().map(|(name, content)| (name.clone(), content.clone().into_bytes())).collect();
    let program = lesson.program("python").unwrap().into();
    Request { program, language: Some(Language::Python), files, ..Request::default() }
}

fn lesson(id: &str) -> Rc<Story> {
    Rc::new(Story::new(rddscope_tests::told(request(id))))
}

fn narrated(story: &Story) -> String {
    let line = |step| {
        let narration = story.narration(step);
        format!("{}\n    {}", narration.sentence, narration.example).trim_end().to_owned()
    };
    (0..=story.last_step()).map(line).collect::<Vec<_>>().join("\n")
}

/// The last operator with this duty.
fn operator(story: &Story, duty: Duty) -> RddId {
    RddId(story.trace().rdds.iter().rposition(|rdd| rdd.duty() == Some(duty)).unwrap())
}

fn frame(story: &Rc<Story>, duty: Duty, time: f64) -> Svg {
    let step = story.step_of_rdd(operator(story, duty)).unwrap();
    Picture::new(Rc::clone(story), step, PROJECTOR, View::default()).frame(time, Point::default())
}

fn with_class<'a>(svg: &'a Svg, class: &str) -> Vec<&'a Svg> {
    let inside = || svg.children.iter().flat_map(|child| with_class(child, class)).collect();
    if svg.attribute("class") == Some(class) { vec![svg] } else { inside() }
}

fn text(svg: &Svg) -> String {
    let parts = [svg.text.clone()].into_iter().chain(svg.children.iter().map(text));
    parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

fn texts(svg: &Svg, class: &str) -> Vec<String> {
    with_class(svg, class).into_iter().map(text).collect()
}

#[test]
fn sentences() {
    let told = ["optimizer", "large-join", "windows", "jdbc", "udf"].map(|id| narrated(&lesson(id)));
    insta::assert_snapshot!(told.join("\n\n"));
}

#[test]
fn sentences_in_korean() {
    let story = lesson("optimizer");
    insta::assert_snapshot!(narrated(&story.retold(story.grain(), Locale::Korean)));
}

#[test]
fn the_overview_is_the_whole_physical_plan_in_each_of_its_jobs() {
    let story = lesson("optimizer");
    let names = |step| story.waypoints(step).into_iter().map(|waypoint| waypoint.name).collect::<Vec<_>>().join(" > ");
    let first = story.step_of_rdd(operator(&story, Duty::Scan)).unwrap();
    assert_eq!(
        names(first),
        "FileScan csv > Filter > driver > FileScan csv > Filter > BroadcastExchange > BroadcastHashJoin > Project > \
         HashAggregate > Exchange > AQEShuffleRead > HashAggregate > collect()"
    );
    assert_eq!(names(story.last_step()), names(first));
}

#[test]
fn the_plans_say_where_a_filter_went_and_explain_has_them_without_a_job() {
    let story = lesson("optimizer");
    let plans = story.trace().plans.last().unwrap();
    assert!(plans.has_run && plans.rewrites[0].sentence.starts_with("The filter cups > 1 moved below the Join"));

    let trace = rddscope_tests::run(Request { program: "spark.range(5).explain()".into(), ..Request::default() });
    assert!(matches!(&trace.plans[..], [only] if !only.has_run && only.physical[0].name == "Range"));
    assert!(Story::new(trace).narration(0).sentence.contains("The Plan tab"));
}

#[test]
fn an_aggregation_without_a_partial_one_is_not_told_as_a_merge() {
    let program = "spark.range(8).selectExpr('id % 3 AS n').repartition(2, 'n').groupBy('n').count().collect()".into();
    let told = narrated(&Story::new(rddscope_tests::run(Request { program, ..Request::default() })));
    assert!(told.contains("one HashAggregate is enough") && !told.contains("partial"), "{told}");
}

#[test]
fn pruned_columns_stay_in_the_file() {
    assert_eq!(texts(&frame(&lesson("columns"), Duty::Scan, 1.0), "unread"), ["left in the file id shop"]);
}

#[test]
fn each_partition_of_a_table_has_its_clause() {
    let clauses = texts(&frame(&lesson("jdbc"), Duty::Scan, 1.0), "clause");
    assert_eq!(clauses, ["WHERE id < 4 or id is null", "WHERE id >= 4 AND id < 7", "WHERE id >= 7"]);
}

#[test]
fn every_partition_of_an_exchange_funnels_into_the_one_that_is_read() {
    let frame = frame(&lesson("adaptive"), Duty::CoalescedRead, 1.0);
    assert_eq!(texts(&frame, "rule"), ["200 → 1 partition"]);
    assert_eq!(with_class(&frame, "funnel").len(), with_class(&frame, "tray").len() - 1);
}

#[test]
fn a_windows_frame_slides_down_and_covers_two_rows() {
    let story = lesson("windows");
    let places = [0.4, 0.6, 0.8, 1.0].map(|time| {
        let frame = frame(&story, Duty::Window, time);
        ["y", "height"]
            .map(|name| with_class(&frame, "frame")[0].children[0].attribute(name).unwrap().parse::<f64>().unwrap())
    });
    assert!(places[..3].is_sorted_by(|above, below| above[0] < below[0]), "{places:?}");
    assert!((40.0..60.0).contains(&places[3][1]), "{places:?}");
}

#[test]
fn a_row_of_the_small_table_is_followed_through_its_copies_to_the_result() {
    let story = lesson("optimizer");
    let trace = story.trace();
    let is_row = |element: &rddscope_trace::Element| {
        element.text == "[s2, Busan]" && trace[element.block].place != Place::Driver
    };
    let card = story.card(Pick::Element(ElementId(trace.elements.iter().position(is_row).unwrap()))).unwrap();
    assert_eq!(card.thread.last().unwrap().values[0].0, "[Busan, 7]");
}

#[test]
fn predict_asks_about_the_shuffle_before_the_plan_shows_it() {
    let story = lesson("partial-aggregation");
    let (step, quiz) = story.quizzes().into_iter().find(|(_, quiz)| matches!(quiz.topic, Topic::Shuffle(_))).unwrap();
    assert!(story.narration(step).sentence.contains("turns the query into"));
    assert_eq!((quiz.right, quiz.why.as_str()), (0, "The query's plan has an Exchange, which is a shuffle."));
}

#[test]
fn shuffle_files_that_are_lost_between_two_jobs_of_a_query_are_made_again() {
    let story = lesson("partial-aggregation");
    let mut request = request("partial-aggregation");
    let at = story.moment(story.step_of_job(rddscope_trace::JobId(story.trace().jobs.len() - 1))).unwrap();
    request.cluster.losses.push(Loss { executor: 0, at });
    let troubled = Story::new(rddscope_tests::run(request));
    assert_eq!(troubled.trace().output[0].text, story.trace().output[0].text);
    assert!(troubled.trace().jobs.last().unwrap().stages.iter().flat_map(|stage| &stage.ran).any(|task| task.rebuilds));
    assert!(narrated(&troubled).contains("is lost"), "{}", narrated(&troubled));
}

#[test]
fn the_jobs_of_one_query_are_no_loop_but_a_query_in_a_loop_is() {
    let stops = |program: &str| {
        let story = Story::new(rddscope_tests::run(Request { program: program.into(), ..Request::default() }));
        Stops::new(&story).all().iter().filter(|stop| stop.len() > 1).count()
    };
    let query = "spark.range(8).selectExpr('id % 4 AS n').distinct().selectExpr('n % 3 AS n').distinct().groupBy().sum().collect()";
    assert_eq!(stops(query), 0);
    assert!(stops(&format!("for _ in range(4): {query}")) > 0);
}

#[test]
fn the_copies_of_a_broadcast_table_are_no_input() {
    let program = "spark.range(100).join(spark.range(3).hint('broadcast'), 'id').collect()".into();
    let trace = rddscope_run::run(Request { program, ..Request::default() });
    let inputs: Vec<_> = trace.jobs.iter().map(|job| job.stages[0].records.input).collect();
    assert_eq!(inputs, [3, 100]);
}
