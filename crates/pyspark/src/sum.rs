//! The built-in `sum` of CPython 3.13, which makes up for rounding while it adds floats. RustPython's does not, and
//! `sum([0.1] * 10)` would differ from Spark's in the last digit.

use rustpython_vm::builtins::{PyBytes, PyFloat, PyInt, PyStr};
use rustpython_vm::function::ArgIterable;
use rustpython_vm::{PyObjectRef, PyResult, VirtualMachine};

pub(crate) fn sum(items: &ArgIterable, start: PyObjectRef, vm: &VirtualMachine) -> PyResult {
    if start.downcastable::<PyStr>() {
        return Err(vm.new_type_error("sum() can't sum strings [use ''.join(seq) instead]"));
    }
    if start.downcastable::<PyBytes>() {
        return Err(vm.new_type_error("sum() can't sum bytes [use b''.join(seq) instead]"));
    }
    let (mut items, mut total) = (items.iter(vm)?, start);
    while total.downcast_ref_if_exact::<PyInt>(vm).is_some() {
        let Some(item) = items.next().transpose()? else { return Ok(total) };
        total = vm._add(&total, &item)?;
    }
    if let Some(float) = total.downcast_ref_if_exact::<PyFloat>(vm) {
        let mut floats = Compensated { sum: float.to_f64(), lost: 0.0 };
        total = loop {
            let Some(item) = items.next().transpose()? else { return Ok(vm.new_pyobj(floats.total())) };
            if !floats.try_add(&item, vm) {
                break vm._add(&vm.new_pyobj(floats.total()), &item)?;
            }
        };
    }
    items.try_fold(total, |total, item| vm._add(&total, &*item?))
}

/// Neumaier's summation.
struct Compensated {
    sum: f64,
    lost: f64,
}

impl Compensated {
    #[expect(clippy::cast_precision_loss, reason = "CPython rounds the same way")]
    fn try_add(&mut self, item: &PyObjectRef, vm: &VirtualMachine) -> bool {
        if let Some(float) = item.downcast_ref_if_exact::<PyFloat>(vm) {
            let (term, sum) = (float.to_f64(), self.sum + float.to_f64());
            self.lost += if self.sum.abs() >= term.abs() { (self.sum - sum) + term } else { (term - sum) + self.sum };
            self.sum = sum;
            return true;
        }
        let whole = item.downcast_ref::<PyInt>().and_then(|whole| i64::try_from(whole.as_bigint()).ok());
        whole.inspect(|&whole| self.sum += whole as f64).is_some()
    }

    fn total(&self) -> f64 {
        if self.lost != 0.0 && self.lost.is_finite() { self.sum + self.lost } else { self.sum }
    }
}
