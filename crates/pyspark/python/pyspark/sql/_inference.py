"""The schema that createDataFrame finds for Python values."""

from pyspark.errors import PySparkTypeError
from pyspark.sql import types
from pyspark.sql._row import Row
from pyspark.sql.types import ArrayType, DataType, MapType, NullType, StringType, StructField, StructType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# By name, so that a program without dates or decimals does not wait for those modules.
_BY_CLASS: dict[str, DataType] = {
    "NoneType": NullType(),
    "bool": types.BooleanType(),
    "int": types.LongType(),
    "float": types.DoubleType(),
    "str": StringType(),
    "bytes": types.BinaryType(),
    "bytearray": types.BinaryType(),
    "Decimal": types.DecimalType(38, 18),
    "date": types.DateType(),
    "datetime": types.TimestampType(),
}


def schema_of(row: "Any", names: list[str]) -> StructType:
    """`names` are for a row that has none of its own."""
    if isinstance(row, dict):
        named = sorted(row.items())
    elif isinstance(row, (tuple, list)):
        own = getattr(row, "__fields__", None) if isinstance(row, Row) else getattr(row, "_fields", None)
        numbered = [*names, *(f"_{position + 1}" for position in range(len(names), len(row)))]
        named = list(zip(own or numbered, row, strict=False))
    elif hasattr(row, "__dict__"):
        named = sorted(vars(row).items())
    else:
        raise PySparkTypeError(f"[CANNOT_INFER_SCHEMA_FOR_TYPE] Can not infer schema for type: `{type(row).__name__}`.")
    return StructType([StructField(name, _field_type(name, value)) for name, value in named])


def merged(one: "Any", other: "Any") -> "Any":
    if one == other or isinstance(other, NullType):
        return one
    if isinstance(one, NullType):
        return other
    if StringType() in (one, other) and not any(
        isinstance(kind, (StructType, ArrayType, MapType)) for kind in (one, other)
    ):
        return StringType()
    if type(one) is not type(other):
        kinds = f"`{type(one).__name__}` and `{type(other).__name__}`"
        raise PySparkTypeError(f"[CANNOT_MERGE_TYPE] Can not merge type {kinds}.")
    if isinstance(one, ArrayType):
        return ArrayType(merged(one.elementType, other.elementType))
    if isinstance(one, MapType):
        return MapType(merged(one.keyType, other.keyType), merged(one.valueType, other.valueType))
    others = {field.name: field.dataType for field in other}
    shared = [StructField(field.name, merged(field.dataType, others.get(field.name, NullType()))) for field in one]
    return StructType(shared + [field for field in other if field.name not in one.names])


def is_undetermined(kind: DataType) -> bool:
    return isinstance(kind, NullType) or any(is_undetermined(inner) for _, inner, _ in kind._branches())


def _field_type(name: str, value: object) -> DataType:
    try:
        return _type_of(value)
    except TypeError:
        raise PySparkTypeError(
            f"[CANNOT_INFER_TYPE_FOR_FIELD] Unable to infer the type of the field `{name}`."
        ) from None


def _type_of(value: object) -> DataType:
    if type(value).__name__ in _BY_CLASS:
        return _BY_CLASS[type(value).__name__]
    if isinstance(value, dict):
        return MapType(_common_type(list(value)), _common_type(list(value.values())))
    return ArrayType(_common_type(value)) if isinstance(value, list) else schema_of(value, [])


def _common_type(values: "list[Any]") -> DataType:
    common: DataType = NullType()
    for value in values:
        common = merged(common, _type_of(value))
    return common
