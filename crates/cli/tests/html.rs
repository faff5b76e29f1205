//! `rddscope draw -o OUT.html`, with an empty player. The browser tests have the real one.

use std::fs;
use std::process::Command;

use rddscope_recording::{Excerpt, Recording};
use rddscope_scene::Grain;
use rddscope_trace::{Finish, JobId};
use rddscope_words::Locale;

const DOUBLES: &str = "print(sc.parallelize([21], 1).map(lambda n: n * 2).collect())";

/// Gives the exit status with standard error, and the file. `site` is the value of `RDDSCOPE_PAGE`.
fn draw(site: &str, arguments: &[&str], (name, program): (&str, &str)) -> (String, Option<String>) {
    let folder = tempfile::tempdir().unwrap();
    let template = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/player.html")).unwrap();
    for (site, version) in [("site", env!("CARGO_PKG_VERSION")), ("older", "0.0.1")] {
        let site = folder.path().join(site);
        fs::create_dir(&site).unwrap();
        fs::write(site.join("index.html"), "").unwrap();
        fs::write(site.join("player-0.txt"), template.replace("$version", version)).unwrap();
    }
    fs::write(folder.path().join(name), program).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_rddscope"));
    command.args(["draw", "-o", "out.html"]).arg(folder.path().join(name)).args(arguments);
    let output = command.env("RDDSCOPE_PAGE", site).current_dir(&folder).output().unwrap();
    let said = format!("status {}\n{}", output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap());
    (said, fs::read_to_string(folder.path().join("out.html")).ok())
}

fn recording_in(file: &str) -> Recording {
    Recording::unpacked(file.split_once("id=\"run\">").unwrap().1.split('<').next().unwrap()).unwrap()
}

#[test]
fn the_file_has_the_run_and_the_options_and_no_markup_of_the_users() {
    let program = "# </body><!--\nprint(sc.parallelize(['</script><u>']).collect())\nopen('saved', 'w').write('x')";
    let (said, file) = draw("site", &["--step", "3", "--locale", "ko"], ("a&b.py", program));
    let file = file.expect(&said);
    assert!(file.contains("<html lang=\"ko\">") && file.contains("<title>a&amp;b.py</title>"));
    assert!(file.contains("<pre>\n['&lt;/script&gt;&lt;u&gt;']\n</pre>") && file.contains("<svg"));
    assert_eq!(["</script>", "</body>", "<!--", "<u>"].map(|mark| file.matches(mark).count()), [1, 1, 0, 0]);
    let recording = recording_in(&file);
    assert_eq!((&*recording.program, recording.first_step, recording.locale), (program, Some(2), Locale::Korean));
    assert!(recording.trace.receipt.is_none() && recording.trace.written.is_empty());
    assert_eq!(Recording::unpacked(&recording.packed()[..100]), None);
}

#[test]
fn a_program_that_fails_is_written_with_its_error() {
    let (said, file) =
        draw("site", &[], ("p.py", "import sys\nprint('before', file=sys.stderr)\nsc.parallelize(nothing)"));
    assert!(
        said.starts_with("status 1\nbefore\n") && said.contains("out.html is of a run that ended with the error"),
        "{said}"
    );
    assert!(file.unwrap().contains("<pre>\nbefore\n</pre>\n<p class=\"failure\">NameError"));
}

#[test]
fn without_a_player_nothing_runs_and_the_way_out_is_said() {
    let program = format!("import sys\nprint('has run', file=sys.stderr)\n{DOUBLES}");
    let mut refusals = vec![("nowhere", "nowhere, which has no index.html"), ("older", "a site of this release")];
    refusals.extend(option_env!("RDDSCOPE_PAGE").is_none().then_some(("", "RDDSCOPE_PAGE=dist")));
    for (site, way_out) in refusals {
        let (said, file) = draw(site, &[], ("p.py", &program));
        assert!(said.starts_with("status 2") && said.contains(way_out) && !said.contains("has run"), "{said}");
        assert_eq!(file, None);
    }
    let (said, file) = draw("site", &["--step", "6"], ("p.py", DOUBLES));
    assert!(said.contains("--step 6: the last step of this run is 5.") && file.is_none(), "{said}");
}

#[test]
fn numbers_fit_the_32_bits_of_the_player() {
    let program = "sc.parallelize([1]).take(2**62)\nsc.range(10**10, numSlices=2).take(1)";
    let trace = recording_in(&draw("site", &[], ("p.py", program)).1.unwrap()).trace;
    assert_eq!(trace.actions[0].finish, Finish::Take(u32::MAX as usize));
    let with_positions = |job| trace.blocks.iter().any(|block| block.stage.job == job && block.extent.is_some());
    assert!(with_positions(JobId(0)) && !with_positions(JobId(trace.jobs.len() - 1)));
}

#[test]
fn an_excerpt_has_only_its_own_steps_lines_and_output() {
    let own = "tens = numbers.map(lambda n: n * 10)\nprint(tens.collect())";
    let program = format!("numbers = sc.parallelize([1, 2], 1)\nprint(numbers.filter(bool).count())\n{own}");
    let whole = recording_in(&draw("site", &[], ("p.py", &program)).1.unwrap());
    let first_output = whole.trace.output.iter().position(|printed| printed.jobs_before == 2).unwrap();
    let excerpt = Some(Excerpt { first_job: 1, first_line: 3, first_output });
    let cell = Recording::unpacked(&Recording { excerpt, ..whole }.packed()).unwrap();
    assert_eq!(cell.program, own);
    for grain in [Grain::Operation, Grain::Element] {
        let story = cell.story().with_grain(grain);
        let said: String = (0..=story.last_step()).map(|step| story.narration(step).sentence).collect();
        assert!(said.contains("collect") && !said.contains("count") && !said.contains("filter"), "{said}");
        let lines: Vec<_> = (0..=story.last_step()).flat_map(|step| story.spans(step)).map(|span| span.line).collect();
        assert_eq!((lines.first(), lines.iter().max()), (Some(&1), Some(&2)));
        assert_eq!(story.output().iter().map(|piece| piece.text).collect::<String>(), "[10, 20]\n");
    }
    let still = cell.still();
    assert!(still.contains("numbers") && still.contains("tens") && !still.contains("filter"));
}
