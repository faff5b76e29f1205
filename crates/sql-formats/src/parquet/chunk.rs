//! Writes the pages of one leaf. The crate's own column writers, one for each type, would be a twentieth of a worker.

use std::collections::HashMap;
use std::io::Write;
use std::ops::Range;

use bytes::Bytes;
use parquet::basic::{CompressionCodec, Encoding, Type as Physical};
use parquet::column::page::{CompressedPage, Page, PageWriter};
use parquet::column::writer::ColumnCloseResult;
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::writer::{SerializedPageWriter, TrackedWrite};
use parquet::schema::types::ColumnDescPtr;
use rddscope_sql_value::Value;
use rddscope_sql_value::time::MICROSECONDS_IN_DAY;

use super::pages::JULIAN_DAY_OF_1970;

/// As in Spark's files, whose sizes decide how they are split and joined.
const ROWS_IN_PAGE: usize = 20_000;
const MOST_DICTIONARY_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Codec {
    None,
    Snappy,
    Gzip,
}

/// Only an entry with the highest definition level has a value.
#[derive(Clone, Default)]
pub(super) struct Entries<'a> {
    pub(super) definitions: Vec<i16>,
    pub(super) repetitions: Vec<i16>,
    pub(super) values: Vec<&'a Value>,
}

/// The pages, and what the footer says of them.
pub(super) fn write(column: ColumnDescPtr, entries: &Entries, codec: Codec) -> Result<(Bytes, ColumnCloseResult)> {
    let physical = column.physical_type();
    let misfit = || ParquetError::General(format!("a value does not have the type of {}", column.name()));
    let values: Vec<_> =
        entries.values.iter().map(|value| plain(value, physical).ok_or_else(misfit)).collect::<Result<_>>()?;
    let dictionary = Dictionary::of(&values).filter(|_| physical != Physical::BOOLEAN);
    let encoding = if dictionary.is_some() { Encoding::RLE_DICTIONARY } else { Encoding::PLAIN };
    let mut pages = Pages { codec, sink: TrackedWrite::new(Vec::new()), unpacked_bytes: 0 };
    if let Some(Dictionary { page, size, .. }) = &dictionary {
        let (num_values, encoding) = (*size, Encoding::PLAIN);
        pages.add(page, &|buf| Page::DictionaryPage { buf, num_values, encoding, is_sorted: false })?;
    }
    let first_data_page = pages.sink.bytes_written();
    let row_starts: Vec<_> = (0..entries.repetitions.len()).filter(|&at| entries.repetitions[at] == 0).collect();
    let mut present = 0..0;
    for first_row in (0..row_starts.len()).step_by(ROWS_IN_PAGE) {
        let end = row_starts.get(first_row + ROWS_IN_PAGE).copied().unwrap_or(entries.definitions.len());
        let range = row_starts[first_row]..end;
        let definitions = &entries.definitions[range.clone()];
        let count = definitions.iter().filter(|&&level| level == column.max_def_level()).count();
        present = present.end..present.end + count;
        let mut data = levels(&entries.repetitions[range], column.max_rep_level())?;
        data.extend(levels(definitions, column.max_def_level())?);
        let in_page = values.get(present.clone()).ok_or_else(misfit)?;
        data.extend(match &dictionary {
            Some(dictionary) => dictionary.packed(present.clone())?,
            None if physical == Physical::BOOLEAN => packed(in_page.iter().map(|bit| bit[0].into()), 1),
            None => in_page.concat(),
        });
        let (num_values, def_level_encoding, rep_level_encoding) =
            (definitions.len().try_into()?, Encoding::RLE, Encoding::RLE);
        pages.add(&data, &|buf| Page::DataPage {
            buf,
            num_values,
            encoding,
            def_level_encoding,
            rep_level_encoding,
            statistics: None,
        })?;
    }
    let bytes = Bytes::from(pages.sink.into_inner()?);
    let metadata = ColumnChunkMetaData::builder(column)
        .set_compression_codec(match codec {
            Codec::None => CompressionCodec::UNCOMPRESSED,
            Codec::Snappy => CompressionCodec::SNAPPY,
            Codec::Gzip => CompressionCodec::GZIP,
        })
        .set_encodings(vec![Encoding::PLAIN, Encoding::RLE, encoding])
        .set_num_values(entries.definitions.len().try_into()?)
        .set_total_compressed_size(bytes.len().try_into()?)
        .set_total_uncompressed_size(pages.unpacked_bytes.try_into()?)
        .set_dictionary_page_offset(dictionary.map(|_| 0))
        .set_data_page_offset(first_data_page.try_into()?)
        .build()?;
    let (bytes_written, rows_written) = (bytes.len() as u64, row_starts.len() as u64);
    Ok((
        bytes,
        ColumnCloseResult {
            bytes_written,
            rows_written,
            metadata,
            bloom_filter: None,
            column_index: None,
            offset_index: None,
        },
    ))
}

struct Pages {
    codec: Codec,
    sink: TrackedWrite<Vec<u8>>,
    unpacked_bytes: usize,
}

impl Pages {
    fn add(&mut self, data: &[u8], page: &dyn Fn(Bytes) -> Page) -> Result<()> {
        let compressed = match self.codec {
            Codec::None => data.to_vec(),
            Codec::Snappy => snap::raw::Encoder::new().compress_vec(data)?,
            Codec::Gzip => {
                let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
                encoder.write_all(data)?;
                encoder.finish()?
            }
        };
        let page = CompressedPage::new(page(compressed.into()), data.len());
        self.unpacked_bytes += SerializedPageWriter::new(&mut self.sink).write_page(page)?.uncompressed_size;
        Ok(())
    }
}

/// Each distinct value once, and for each value its place among those.
#[derive(Default)]
struct Dictionary {
    page: Vec<u8>,
    size: u32,
    places: Vec<u32>,
}

impl Dictionary {
    /// Missing unless it saves room.
    fn of(values: &[Vec<u8>]) -> Option<Self> {
        let (mut dictionary, mut known) = (Self::default(), HashMap::new());
        for value in values {
            let place = *known.entry(value).or_insert(dictionary.size);
            if place == dictionary.size {
                dictionary.page.extend(value);
                dictionary.size += 1;
            }
            if dictionary.page.len() > MOST_DICTIONARY_BYTES {
                return None;
            }
            dictionary.places.push(place);
        }
        let bytes = dictionary.page.len() + values.len() * dictionary.bits() as usize / 8;
        (bytes < values.iter().map(Vec::len).sum()).then_some(dictionary)
    }

    fn bits(&self) -> u32 {
        u32::BITS - self.size.saturating_sub(1).leading_zeros()
    }

    fn packed(&self, values: Range<usize>) -> Result<Vec<u8>> {
        Ok([vec![self.bits().try_into()?], runs(&self.places[values], self.bits())].concat())
    }
}

fn levels(levels: &[i16], most: i16) -> Result<Vec<u8>> {
    if most == 0 {
        return Ok(Vec::new());
    }
    let levels: Vec<_> = levels.iter().map(|level| level.unsigned_abs().into()).collect();
    let runs = runs(&levels, i16::BITS - most.leading_zeros());
    Ok([&u32::try_from(runs.len())?.to_le_bytes()[..], &runs].concat())
}

/// A number that comes eight times or more in a row is written once. The others are packed in groups of eight.
fn runs(mut numbers: &[u32], bits: u32) -> Vec<u8> {
    let is_even = |group: &[u32]| group.iter().all(|&number| number == group[0]);
    let mut data = Vec::new();
    while let Some(&first) = numbers.first() {
        let groups = numbers.chunks(8).take_while(|group| !is_even(group)).count();
        if groups == 0 {
            let length = numbers.iter().take_while(|&&number| number == first).count();
            push_varint(&mut data, length * 2);
            data.extend(&first.to_le_bytes()[..bits.div_ceil(8) as usize]);
            numbers = &numbers[length..];
        } else {
            push_varint(&mut data, groups * 2 + 1);
            data.extend(packed((0..groups * 8).map(|at| numbers.get(at).copied().unwrap_or_default()), bits));
            numbers = numbers.get(groups * 8..).unwrap_or_default();
        }
    }
    data
}

/// The lowest bits come first.
fn packed(numbers: impl Iterator<Item = u32>, bits: u32) -> Vec<u8> {
    let (mut data, mut waiting, mut waiting_bits) = (Vec::new(), 0_u64, 0);
    for number in numbers {
        waiting |= u64::from(number) << waiting_bits;
        waiting_bits += bits;
        while waiting_bits >= 8 {
            data.push(waiting.to_le_bytes()[0]);
            (waiting, waiting_bits) = (waiting >> 8, waiting_bits - 8);
        }
    }
    data.extend((waiting_bits > 0).then_some(waiting.to_le_bytes()[0]));
    data
}

fn push_varint(data: &mut Vec<u8>, mut number: usize) {
    while number > 127 {
        data.push(number.to_le_bytes()[0] | 128);
        number >>= 7;
    }
    data.push(number.to_le_bytes()[0]);
}

/// A value as a page without a dictionary holds it, except that a boolean has a whole byte here.
fn plain(value: &Value, physical: Physical) -> Option<Vec<u8>> {
    let with_length = |bytes: &[u8]| Some([&u32::try_from(bytes.len()).ok()?.to_le_bytes(), bytes].concat());
    Some(match (physical, value) {
        (Physical::BOOLEAN, _) => vec![value.is_true().into()],
        (Physical::INT32, _) => i32::try_from(whole_number(value)?).ok()?.to_le_bytes().into(),
        (Physical::INT64, _) => i64::try_from(whole_number(value)?).ok()?.to_le_bytes().into(),
        (Physical::INT96, Value::Timestamp(moment)) => {
            let nanoseconds = moment.rem_euclid(MICROSECONDS_IN_DAY) * 1000;
            let day = i32::try_from(moment.div_euclid(MICROSECONDS_IN_DAY) + JULIAN_DAY_OF_1970).ok()?;
            [&nanoseconds.to_le_bytes()[..], &day.to_le_bytes()].concat()
        }
        (Physical::FLOAT, Value::Float(number)) => number.to_le_bytes().into(),
        (Physical::DOUBLE, _) => value.as_double()?.to_le_bytes().into(),
        (Physical::BYTE_ARRAY, Value::Binary(bytes)) => with_length(bytes)?,
        (Physical::BYTE_ARRAY, _) => with_length(value.as_str()?.as_bytes())?,
        (Physical::FIXED_LEN_BYTE_ARRAY, _) => whole_number(value)?.to_be_bytes().into(),
        (Physical::INT96 | Physical::FLOAT, _) => return None,
    })
}

fn whole_number(value: &Value) -> Option<i128> {
    match *value {
        Value::Decimal(ref number) => Some(number.unscaled),
        Value::Date(number) | Value::Months(number) => Some(number.into()),
        Value::Timestamp(number) | Value::Microseconds(number) => Some(number.into()),
        _ => value.as_long().map(i128::from),
    }
}
