//! Files by path. Contents are serialized as bytes, so that JavaScript gets a `Uint8Array` and not a list of numbers.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serializer};
use serde_bytes::{ByteBuf, Bytes};

pub type FileContents = BTreeMap<String, Vec<u8>>;

pub(crate) fn serialize<S: Serializer>(files: &FileContents, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(files.iter().map(|(path, content)| (path, Bytes::new(content))))
}

pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<FileContents, D::Error> {
    let files = BTreeMap::<String, ByteBuf>::deserialize(deserializer)?;
    Ok(files.into_iter().map(|(path, content)| (path, content.into_vec())).collect())
}
