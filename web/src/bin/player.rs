//! The player of an HTML file and of a notebook's cell. The linker leaves out the parts of the page that it never calls.

fn main() {
    rddscope_page::play_recording();
}
