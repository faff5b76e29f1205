"""What becomes of a Python value in a column of some type."""

from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql._row import Row, named_row
from pyspark.sql._show import as_text
from pyspark.sql.types import ArrayType, DataType, DecimalType, IntegralType, MapType, StructType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ACCEPTED_CLASSES = {
    "boolean": {"bool"},
    "byte": {"int"},
    "short": {"int"},
    "integer": {"int"},
    "long": {"int"},
    "float": {"float"},
    "double": {"float"},
    "decimal": {"Decimal"},
    "binary": {"bytes", "bytearray"},
    "date": {"date"},
    "timestamp": {"datetime"},
    "array": {"list", "tuple"},
    "map": {"dict"},
    "void": set(),
}


def stored(value: "Any", kind: "Any", verifies: bool, field: str = "value", nullable: bool = True) -> "Any":
    """A value of the wrong type is an error if Spark `verifies`, and otherwise silently becomes null."""
    if value is None:
        if verifies and not nullable:
            raise PySparkValueError(
                f"[FIELD_NOT_NULLABLE_WITH_NAME] field {field}: This field is not nullable, but got None."
            )
        return None
    if isinstance(kind, StructType):
        pairs = zip(_field_values(value, kind, verifies), kind.fields, strict=True)
        values = [stored(item, inner.dataType, verifies, inner.name, inner.nullable) for item, inner in pairs]
        return named_row(kind.names, values)
    name = kind.typeName()
    if name == "string":
        return value if isinstance(value, str) else as_text(value)
    if not _is_accepted(value, kind, verifies, field):
        return None
    if isinstance(kind, ArrayType):
        return [stored(item, kind.elementType, verifies, field, kind.containsNull) for item in value]
    if isinstance(kind, MapType):
        keys = [stored(key, kind.keyType, verifies, field, False) for key in value]
        return dict(zip(keys, stored(list(value.values()), ArrayType(kind.valueType), verifies, field), strict=True))
    return _narrowed(value, kind)


def _is_accepted(value: "Any", kind: DataType, verifies: bool, field: str) -> bool:
    classes = {ancestor.__name__ for ancestor in type(value).__mro__} if type(value) is not bool else {"bool"}
    if not classes & _ACCEPTED_CLASSES[kind.typeName()]:
        if verifies:
            problem = f"{kind} can not accept object {value!r} in type {type(value)}"
            raise PySparkTypeError(f"[FIELD_DATA_TYPE_UNACCEPTABLE_WITH_NAME] field {field}: {problem}.")
        return False
    if isinstance(kind, IntegralType) and not kind._holds(value):
        if verifies:
            raise PySparkValueError(f"[VALUE_OUT_OF_BOUNDS] field {field}: {value} does not fit in {kind}.")
        return False
    return True


def _narrowed(value: "Any", kind: DataType) -> "Any":
    if isinstance(kind, DecimalType):
        import decimal

        context = decimal.Context(kind.precision, decimal.ROUND_HALF_UP)
        return value.quantize(decimal.Decimal(1).scaleb(-kind.scale), context=context)
    match kind.typeName():
        case "float":
            from _struct import pack, unpack

            return unpack("f", pack("f", value))[0]
        case "binary":
            return bytes(value)
        case "date" if hasattr(value, "date"):
            return value.date()
        case "timestamp" if value.tzinfo:
            return value.replace(tzinfo=None) - value.utcoffset()
    return value


def _field_values(row: "Any", struct: StructType, verifies: bool) -> "list[Any]":
    if isinstance(row, (tuple, list, Row)):
        if len(row) != len(struct):
            code = "FIELD_STRUCT_LENGTH_MISMATCH" if verifies else "STRUCT_ARRAY_LENGTH_MISMATCH"
            raise PySparkValueError(f"[{code}] The row has {len(row)} values, but the schema has {len(struct)} fields.")
        return list(row)
    if not isinstance(row, dict) and not hasattr(row, "__dict__"):
        raise PySparkTypeError(
            f"[FIELD_DATA_TYPE_UNACCEPTABLE] StructType can not accept object {row!r} in type {type(row)}."
        )
    return [(row if isinstance(row, dict) else vars(row)).get(name) for name in struct.names]
