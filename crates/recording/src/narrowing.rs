//! The command counts with 64 bits and the player with 32, which `take(sys.maxsize)` or a huge `range` exceeds.

use rddscope_trace::Extent;
use serde_json::Value;

use crate::Recording;

/// A larger number becomes the largest. A source's positions are left out instead, since they would then be false.
pub(crate) fn json_for_wasm(mut recording: Recording) -> serde_json::Result<Vec<u8>> {
    if usize::BITS == u32::BITS {
        return serde_json::to_vec(&recording);
    }
    for block in &mut recording.trace.blocks {
        block.extent.take_if(|extent| {
            matches!(*extent, Extent::Slice { total: last, .. } | Extent::Bytes { end: last, .. } if u32::try_from(last).is_err())
        });
    }
    let mut json = serde_json::to_value(&recording)?;
    narrow(&mut json);
    serde_json::to_vec(&json)
}

fn narrow(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(narrow),
        Value::Object(fields) => fields.values_mut().for_each(narrow),
        Value::Number(number) if number.as_u64() > Some(u32::MAX.into()) => *number = u32::MAX.into(),
        _ => {}
    }
}
