//! Writes rows as one group, with the Parquet types that Spark uses.

use std::sync::Arc;

use parquet::basic::{LogicalType, Repetition, TimeUnit, Type as Physical};
use parquet::errors::Result as ParquetResult;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::{Type, TypePtr};
use rddscope_sql_value::{DataType, ErrorClass, Field, Result, Row, SqlError, Value};

use super::chunk::{self, Codec, Entries};
use super::layout::{Node, Shape, columns_of};
use super::spark_schema;

/// Without a version in the footer, Spark would suspect old dates of being in Spark 2's calendar.
const VERSION: (&str, &str) = ("org.apache.spark.version", "4.3.0");

pub fn write(schema: &[Field], rows: &[Row], codec: Codec) -> Result<Vec<u8>> {
    let failure = |error: parquet::errors::ParquetError| SqlError::new(ErrorClass::Spark, "", "", error.to_string());
    let root = fields(schema).and_then(|fields| Type::group_type_builder("spark_schema").with_fields(fields).build());
    let root = root.map_err(failure)?;
    let columns = columns_of(&root)?;
    let mut leaves = vec![Entries::default(); columns.last().map_or(0, |column| column.leaves.end)];
    for row in rows {
        columns.iter().zip(row.iter()).for_each(|(column, value)| take_apart(column, value, (0, 0), &mut leaves));
    }
    let notes = [(VERSION.0, VERSION.1.into()), (spark_schema::KEY, spark_schema::written(schema))];
    let notes = notes.map(|(key, text)| KeyValue::new(key.into(), text));
    let properties = WriterProperties::builder().set_key_value_metadata(Some(notes.into())).build();
    file_of(root, properties, if rows.is_empty() { &[] } else { &leaves }, codec).map_err(failure)
}

fn file_of(root: Type, properties: WriterProperties, leaves: &[Entries], codec: Codec) -> ParquetResult<Vec<u8>> {
    let mut file = SerializedFileWriter::new(Vec::new(), Arc::new(root), Arc::new(properties))?;
    if !leaves.is_empty() {
        let columns = file.schema_descr().columns().to_vec();
        let mut group = file.next_row_group()?;
        for (column, entries) in columns.into_iter().zip(leaves) {
            let (pages, summary) = chunk::write(column, entries, codec)?;
            group.append_column(&pages, summary)?;
        }
        group.close()?;
    }
    file.into_inner()
}

fn fields(fields: &[Field]) -> ParquetResult<Vec<TypePtr>> {
    fields.iter().map(|field| stored(&field.name, &field.kind, Repetition::OPTIONAL)).collect()
}

fn stored(name: &str, kind: &DataType, repetition: Repetition) -> ParquetResult<TypePtr> {
    let group = |name, repetition, logical, fields| {
        let group = Type::group_type_builder(name).with_repetition(repetition).with_logical_type(logical);
        group.with_fields(fields).build().map(Arc::new)
    };
    let collection = |logical, inner, parts| {
        group(name, repetition, Some(logical), vec![group(inner, Repetition::REPEATED, None, parts)?])
    };
    let (physical, logical) = match kind {
        DataType::Struct(parts) => return group(name, repetition, None, fields(parts)?),
        DataType::Array { element, .. } => {
            return collection(LogicalType::List, "list", vec![stored("element", element, Repetition::OPTIONAL)?]);
        }
        DataType::Map { key, value, .. } => {
            let parts = vec![stored("key", key, Repetition::REQUIRED)?, stored("value", value, Repetition::OPTIONAL)?];
            return collection(LogicalType::Map, "key_value", parts);
        }
        &DataType::Decimal { precision, scale } => {
            let (physical, length) = match precision {
                ..=9 => (Physical::INT32, -1),
                10..=18 => (Physical::INT64, -1),
                _ => (Physical::FIXED_LEN_BYTE_ARRAY, 16),
            };
            let (precision, scale) = (precision.into(), scale.into());
            let leaf = Type::primitive_type_builder(name, physical).with_repetition(repetition).with_length(length);
            let leaf = leaf.with_logical_type(Some(LogicalType::decimal(scale, precision)));
            return leaf.with_precision(precision).with_scale(scale).build().map(Arc::new);
        }
        DataType::Null => (Physical::BOOLEAN, Some(LogicalType::Unknown)),
        DataType::Boolean => (Physical::BOOLEAN, None),
        DataType::Byte => (Physical::INT32, Some(LogicalType::integer(8, true))),
        DataType::Short => (Physical::INT32, Some(LogicalType::integer(16, true))),
        DataType::Int | DataType::YearMonthInterval { .. } => (Physical::INT32, None),
        DataType::Long | DataType::DayTimeInterval { .. } => (Physical::INT64, None),
        DataType::Float => (Physical::FLOAT, None),
        DataType::Double => (Physical::DOUBLE, None),
        DataType::String => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
        DataType::Binary => (Physical::BYTE_ARRAY, None),
        DataType::Date => (Physical::INT32, Some(LogicalType::Date)),
        DataType::Timestamp => (Physical::INT96, None),
        DataType::TimestampNtz => (Physical::INT64, Some(LogicalType::timestamp(false, TimeUnit::MICROS))),
    };
    Type::primitive_type_builder(name, physical)
        .with_repetition(repetition)
        .with_logical_type(logical)
        .build()
        .map(Arc::new)
}

/// The levels are those that an entry gets if the value is null.
fn take_apart<'a>(node: &Node, value: &'a Value, (defined, repeated): (i16, i16), leaves: &mut [Entries<'a>]) {
    let items: Vec<&Value> = match value {
        Value::Array(items) | Value::Struct(items) => items.iter().collect(),
        Value::Map(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
        _ => Vec::new(),
    };
    match &node.shape {
        Shape::Struct(parts) if !items.is_empty() => {
            parts.iter().zip(items).for_each(|(part, item)| take_apart(part, item, (node.defined, repeated), leaves));
        }
        Shape::Repeated { level, parts } if !items.is_empty() => {
            for (position, (part, item)) in parts.iter().cycle().zip(items).enumerate() {
                let repeated = if position < parts.len() { repeated } else { *level };
                take_apart(part, item, (node.defined + 1, repeated), leaves);
            }
        }
        shape => {
            for leaf in &mut leaves[node.leaves.clone()] {
                leaf.definitions.push(if value.is_null() { defined } else { node.defined });
                leaf.repetitions.push(repeated);
                leaf.values.extend((matches!(shape, Shape::Leaf(_)) && !value.is_null()).then_some(value));
            }
        }
    }
}
