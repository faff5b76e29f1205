//! `rddscope draw`, with each file opened again.

use std::fs;
use std::process::Command;

use resvg::tiny_skia::{Pixmap, PremultipliedColorU8};
use resvg::usvg::roxmltree::{Document, Node};

const DOUBLES: &str = "print(sc.parallelize([21], 1).map(lambda n: n * 2).collect())";
/// Python's `repr` would escape what cannot be printed.
const RAW: &str = "class Raw(str):\n    def __repr__(self): return str(self)\n";

struct Drawn {
    /// The exit status, and both streams.
    said: String,
    file: Option<Vec<u8>>,
}

/// `arguments` follow `draw`. The program is `p.py`, and the file that is read back starts with `out.`.
fn draw(arguments: &str, program: &str) -> Drawn {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("p.py"), program).unwrap();
    fs::create_dir(folder.path().join("folder.svg")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_rddscope"));
    let output = command.arg("draw").args(arguments.split(' ')).current_dir(&folder).output().unwrap();
    let streams = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let name = arguments.split(' ').find(|argument| argument.starts_with("out."));
    let file = name.and_then(|name| fs::read(folder.path().join(name)).ok());
    Drawn { said: format!("status {}\n{streams}", output.status.code().unwrap()), file }
}

fn file(arguments: &str, program: &str) -> Vec<u8> {
    let Drawn { said, file } = draw(arguments, program);
    assert_eq!(said, "status 0\n");
    file.unwrap()
}

/// Fails unless the file is well-formed XML.
fn texts(svg: &[u8]) -> Vec<String> {
    let document = Document::parse(str::from_utf8(svg).unwrap()).unwrap();
    assert!(document.root_element().has_tag_name(("http://www.w3.org/2000/svg", "svg")));
    let known = ["", "svg", "title", "g", "rect", "circle", "path", "text", "tspan"];
    assert!(document.descendants().all(|node| known.contains(&node.tag_name().name())));
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|text| text.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()).collect()
}

/// The delay of each frame, and the screen after the last.
fn played(file: &[u8]) -> (Vec<u16>, Pixmap) {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(file).unwrap();
    let width = usize::from(decoder.width());
    let mut delays = Vec::new();
    let mut screen = Pixmap::new(decoder.width().into(), decoder.height().into()).unwrap();
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        assert!(frame.palette.is_none());
        delays.push(frame.delay);
        for (at, pixel) in frame.buffer.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            let [left, top, across] = [frame.left, frame.top, frame.width].map(usize::from);
            screen.data_mut()[4 * ((top + at / across) * width + left + at % across)..][..4].copy_from_slice(pixel);
        }
    }
    assert_eq!(decoder.repeat(), gif::Repeat::Infinite);
    (delays, screen)
}

#[test]
fn an_svg_is_of_one_step_or_of_the_whole_run() {
    let has = |arguments, text: &str| texts(&file(arguments, DOUBLES)).iter().any(|found| found == text);
    assert!(has("p.py -o out.svg --step 3", "3 / 5") && !has("p.py -o out.svg --step 3", "42"));
    assert!(has("--step 4 -o out.SVG p.py", "42"));
    assert!(has("p.py -o out.svg", "job 0") && has("p.py -o out.svg", "42"));
    assert!(has("p.py -o out.svg --locale ko", "잡 0"));
}

#[test]
fn options_and_the_programs_arguments_can_both_follow_the_file() {
    let program = "import sys\nsc.parallelize([' '.join(sys.argv[1:]), sc.defaultParallelism * 111], 1).collect()";
    let found = texts(&file("p.py in.txt -o out.svg --cores 3 -- --step x", program));
    assert!(found.contains(&"'in.txt --step x'".into()) && found.contains(&"333".into()), "{found:?}");
}

#[test]
fn the_programs_text_stays_text() {
    let program =
        format!("{RAW}sc.parallelize([Raw('</text><a>]]>&\"\\0\\x1b\\ufffe\\u2029')], 1).collect() # <b>\u{ffff}");
    assert!(texts(&file("p.py -o out.svg", &program)).contains(&"</text><a>]]>&\"  \u{fffd} ".into()));
    assert!(Pixmap::decode_png(&file("p.py -o out.png", &program)).is_ok());
}

#[test]
fn a_png_is_the_svg_at_twice_the_size() {
    let svg = String::from_utf8(file("p.py -o out.svg --step 4", DOUBLES)).unwrap();
    let png = Pixmap::decode_png(&file("p.py -o out.png --step 4", DOUBLES)).unwrap();
    assert!(svg.contains(&format!(r#"viewBox="0 0 {} {}""#, png.width() / 2, png.height() / 2)));
    assert!(png.pixels().iter().all(PremultipliedColorU8::is_opaque));
}

/// A box is the same for every character, so these pictures would be equal if a font were missing.
#[test]
fn korean_and_joined_emoji_are_drawn_side_by_side() {
    let picture = |text: &str| {
        let program = format!("{RAW}texts = [Raw('{text}')]\nsc.parallelize(texts, 1).collect()");
        Pixmap::decode_png(&file("p.py -o out.png --step 3", &program)).unwrap()
    };
    let [first, other_word, other_emoji] = ["사과 👩‍🚀", "포도 👩‍🚀", "사과 👩‍🔬"].map(picture);
    for other in [other_word, other_emoji] {
        assert_eq!((first.width(), first.height()), (other.width(), other.height()));
        assert!(first.pixels().iter().zip(other.pixels()).filter(|(a, b)| a != b).count() > 300);
    }
}

#[test]
fn a_gif_plays_each_step_and_holds_it() {
    let is_hold = |delay: &&u16| **delay >= 150;
    let (delays, screen) = played(&file("p.py -o out.gif", DOUBLES));
    assert_eq!((delays.len(), delays.iter().filter(is_hold).count()), (43, 5));
    assert!(screen.pixels().iter().all(PremultipliedColorU8::is_opaque));
    let (delays, _) = played(&file("p.py -o out.gif --step 4", DOUBLES));
    assert_eq!((delays.len(), delays.iter().filter(is_hold).count()), (15, 1));
}

#[test]
fn an_error_in_a_task_is_drawn_and_any_other_is_not() {
    let Drawn { said, file } = draw("p.py -o out.svg", "sc.parallelize([0], 1).map(lambda n: 1 / n).collect()");
    assert!(said.starts_with("status 1") && said.contains("out.svg is of a run that ended with the error"), "{said}");
    assert!(texts(&file.unwrap()).iter().any(|text| text.contains("ZeroDivisionError")));
    let Drawn { said, file } = draw("p.py -o out.svg", "sc.parallelize(nothing)");
    assert!(said.starts_with("status 1") && said.contains("NameError") && said.contains("Did not write out.svg"));
    assert_eq!(file, None);
}

#[test]
fn what_cannot_be_drawn_is_refused_with_a_way_out() {
    let many_jobs = "for n in range(150): sc.parallelize([n], 1).map(abs).count()";
    let no_font = format!("{RAW}sc.parallelize([Raw('\\U0010fabc')]).collect()");
    for (arguments, program, way_out) in [
        ("p.py -o out.jpg", DOUBLES, "the name must end in .svg, .png, .gif or .html"),
        ("p.py -o nowhere/a.svg", DOUBLES, "there is no folder nowhere: make it first"),
        ("p.py -o folder.svg", DOUBLES, "that is a folder: name a file"),
        ("p.py -o out.svg --step 0", DOUBLES, "steps count from 1"),
        ("p.py -o out.svg --step 6", DOUBLES, "--step 6: the last step of this run is 5."),
        ("p.py -o out.gif", many_jobs, "frames, and a GIF can have 2000: choose a step with --step"),
        ("p.py -o out.png", many_jobs, "too large for a PNG: draw an SVG"),
        ("p.py -o out.png", &no_font, "(U+10FABC): install a font for it"),
        (&format!("p.py -o {}.svg", "a".repeat(300)), DOUBLES, "cannot write aaa"),
    ] {
        let Drawn { said, file } = draw(arguments, program);
        assert!(said.starts_with("status 2") && said.contains(way_out) && file.is_none(), "{arguments}: {said}");
    }
}

#[test]
fn a_repeated_run_sees_the_first_runs_files_and_changes_none() {
    let folder = tempfile::tempdir().unwrap();
    let program = "
import os, sys
print('started', file=sys.stderr)
print(sc.textFile('stock.txt', 1).filter(lambda line: line.endswith('77')).count())
os.remove('stock.txt')
with open('runs.txt', 'a') as runs: runs.write('ran')";
    fs::write(folder.path().join("p.py"), program).unwrap();
    let stock: Vec<_> = (0..300).map(|item| format!("item{item}")).collect();
    fs::write(folder.path().join("stock.txt"), stock.join("\n")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_rddscope"));
    let output = command.args(["draw", "-o", "out.svg", "p.py"]).current_dir(&folder).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b"started\n"[..]));
    assert_eq!(fs::read_to_string(folder.path().join("runs.txt")).unwrap(), "ran");
    // The sample has the first lines only, so a kept one needs the repeat.
    let drawn = texts(&fs::read(folder.path().join("out.svg")).unwrap());
    assert!(drawn.iter().any(|text| text.contains("item177")), "{drawn:?}");
}
