//! `repr` for the trace: bounded, so that a list of a million elements costs no more than a short one.

use rustpython_vm::builtins::{PyDict, PyList, PyStr, PyTuple};
use rustpython_vm::{AsObject, PyObjectRef, PyResult, VirtualMachine};

use crate::session::Session;

const MOST_BYTES: usize = 2_000;
const DEEPEST: usize = 12;

pub(crate) fn describe(object: &PyObjectRef, vm: &VirtualMachine) -> String {
    let session = Session::current(vm).ok();
    let was_muted = session.as_ref().is_some_and(|session| session.muted.replace(true));
    let mut writer = Writer { text: String::new(), vm };
    writer.value(object, 0);
    session.inspect(|session| session.muted.set(was_muted));
    let mut text = writer.text;
    if text.len() > MOST_BYTES {
        text.truncate(text.floor_char_boundary(MOST_BYTES));
        text.push('…');
    }
    text
}

fn first_items(list: &PyList) -> Vec<PyObjectRef> {
    list.borrow_vec().iter().take(MOST_BYTES).cloned().collect()
}

struct Writer<'a> {
    text: String,
    vm: &'a VirtualMachine,
}

impl Writer<'_> {
    fn value(&mut self, object: &PyObjectRef, depth: usize) {
        let vm = self.vm;
        if depth > DEEPEST {
            self.text.push('…');
        } else if let Some(tuple) = object.downcast_ref_if_exact::<PyTuple>(vm) {
            let items = tuple.as_slice();
            self.sequence("(", items, if items.len() == 1 { ",)" } else { ")" }, depth);
        } else if let Some(list) = object.downcast_ref_if_exact::<PyList>(vm) {
            self.sequence("[", &first_items(list), "]", depth);
        } else if let Some(dict) = object.downcast_ref_if_exact::<PyDict>(vm) {
            self.dictionary(&dict.into_iter().take(MOST_BYTES).collect::<Vec<_>>(), depth);
        } else if self.other(object, depth).is_err() {
            self.text.extend(["<", &object.class().name(), ">"]);
        }
    }

    fn other(&mut self, object: &PyObjectRef, depth: usize) -> PyResult<()> {
        let (vm, class) = (self.vm, object.class().name().to_string());
        // On a chip, what a group or a counter holds says more than its class or its address.
        match class.as_str() {
            "ResultIterable" => {
                let data: rustpython_vm::PyRef<PyList> = object.get_attr("data", vm)?.try_into_value(vm)?;
                self.sequence("<", &first_items(&data), ">", depth);
            }
            "defaultdict" => self.value(&vm.ctx.types.dict_type.as_object().call((object.clone(),), vm)?, depth),
            _ => {
                let repr: rustpython_vm::PyRef<PyStr> = object.repr(vm)?;
                let repr = repr.to_string_lossy();
                let has_address = repr.starts_with('<') && repr.contains(" at 0x");
                self.text += &if has_address { format!("<{class}>").into() } else { repr };
            }
        }
        Ok(())
    }

    fn sequence(&mut self, open: &str, items: &[PyObjectRef], close: &str, depth: usize) {
        self.list(open, items, close, |writer, item| writer.value(item, depth + 1));
    }

    fn dictionary(&mut self, entries: &[(PyObjectRef, PyObjectRef)], depth: usize) {
        self.list("{", entries, "}", |writer, (key, value)| {
            writer.value(key, depth + 1);
            writer.text += ": ";
            writer.value(value, depth + 1);
        });
    }

    fn list<T>(&mut self, open: &str, items: &[T], close: &str, write: impl Fn(&mut Self, &T)) {
        self.text += open;
        for (position, item) in items.iter().enumerate() {
            if self.text.len() > MOST_BYTES {
                return;
            }
            self.text += if position == 0 { "" } else { ", " };
            write(self, item);
        }
        self.text += close;
    }
}
