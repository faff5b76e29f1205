"""JSON as Spark reads it: single quotes are allowed, and a value in a string column keeps its spelling."""

import re
from json import loads

from pyspark.sql import types
from pyspark.sql._options import Options
from pyspark.sql._row import Row, named_row
from pyspark.sql._text_values import TextValues, integer_type, widened
from pyspark.sql.types import ArrayType, DataType, MapType, NullType, StringType, StructField, StructType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    Node = tuple[Any, str]
    """A value and its text. A list or dict holds nodes."""

_TOKEN = re.compile(
    r"""\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?\d[\d.eE+-]*|true|false|null|NaN|-?Infinity|[][{}:,])"""
)


class Json:
    def __init__(self, options: Options) -> None:
        self._options = options
        self._values = TextValues(options.text("dateFormat"), options.text("timestampFormat"))

    def infer(self, records: "Iterable[str]") -> DataType:
        common: DataType = StructType()
        for record in records:
            try:
                kinds = [self._type_of(node) for node in _objects(record)]
            except ValueError:
                corrupt = StructType([StructField(self._options.corrupt_column, StringType())])
                kinds = [corrupt] if self._options.keeps_malformed(record) else []
            for kind in kinds:
                common = merged(common, kind)
        return common

    def rows(self, record: str, schema: StructType) -> list[Row]:
        misfits: list[str] = []
        try:
            rows = [self._value(node, schema, misfits) for node in _objects(record)]
        except ValueError:
            rows, misfits = [[None] * len(schema)], [record]
        if not misfits:
            return rows
        if not self._options.keeps_malformed(record):
            return []
        column, names = self._options.corrupt_column, schema.names
        return [
            named_row(names, [record if name == column else row[at] for at, name in enumerate(names)]) for row in rows
        ]

    def _type_of(self, node: "Node") -> DataType:
        value = node[0]
        if isinstance(value, dict):
            return StructType([StructField(name, self._type_of(value[name])) for name in sorted(value)])
        if isinstance(value, list):
            element: DataType = NullType()
            for item in value:
                element = merged(element, self._type_of(item))
            return ArrayType(element)
        if value is None or value == "":
            return NullType()
        if isinstance(value, str) or self._options.flag("primitivesAsString"):
            return StringType()
        if isinstance(value, bool):
            return types.BooleanType()
        return integer_type(value, types.LongType()) if isinstance(value, int) else types.DoubleType()

    def _value(self, node: "Node", kind: DataType, misfits: list[str]) -> "Any":
        value, text = node
        if value is None:
            return None
        if isinstance(kind, StringType):
            return value if isinstance(value, str) else text
        if isinstance(kind, StructType) and isinstance(value, dict):
            fields = (self._value(value.get(field.name, (None, "")), field.dataType, misfits) for field in kind)
            return named_row(kind.names, fields)
        if isinstance(kind, MapType) and isinstance(value, dict):
            return {key: self._value(item, kind.valueType, misfits) for key, item in value.items()}
        if isinstance(kind, ArrayType) and isinstance(value, list):
            return [self._value(item, kind.elementType, misfits) for item in value]
        may_be_quoted = isinstance(value, str) and kind.typeName() in ("date", "timestamp", "decimal")
        try:
            return self._values.value_of(value if may_be_quoted else text, kind)
        except ValueError:
            misfits.append(text)
            return None


def merged(one: DataType, other: DataType) -> DataType:
    if one == other:
        return one
    if isinstance(one, ArrayType) and isinstance(other, ArrayType):
        return ArrayType(merged(one.elementType, other.elementType))
    if not (isinstance(one, StructType) and isinstance(other, StructType)):
        return widened(one, other)
    kinds = {field.name: field.dataType for field in one}
    for field in other:
        kinds[field.name] = merged(kinds.get(field.name, NullType()), field.dataType)
    return StructType([StructField(name, kinds[name]) for name in sorted(kinds)])


def settled(kind: DataType) -> "Any":
    """What was always null becomes a string, and what was always {} is dropped: that gives None."""
    if isinstance(kind, StructType):
        kinds = ((field.name, settled(field.dataType)) for field in kind)
        fields = [StructField(name, inner) for name, inner in kinds if inner is not None]
        return StructType(fields) if fields else None
    if isinstance(kind, ArrayType):
        element = settled(kind.elementType)
        return None if element is None else ArrayType(element)
    return StringType() if isinstance(kind, NullType) else kind


def _objects(record: str) -> "list[Node]":
    """Whatever follows the first value is ignored."""
    if not record.strip():
        return []
    node = _parse(record, 0)[0]
    nodes = node[0] if isinstance(node[0], list) else [node]
    if not all(isinstance(value, dict) for value, _ in nodes):
        raise ValueError(record)
    return nodes


def _token(text: str, at: int) -> tuple[str, int]:
    found = _TOKEN.match(text, at)
    if not found:
        raise ValueError(text)
    return found[1], found.end()


def _parse(text: str, at: int) -> "tuple[Node, int]":
    token, at = _token(text, at)
    if token not in ("[", "{"):
        return (_scalar(token), token), at
    start, closer = at - 1, "]" if token == "[" else "}"
    names, items = [], []
    mark, end = _token(text, at)
    while mark != closer:
        if token == "{":
            (name, _), at = _parse(text, at)
            colon, at = _token(text, at)
            if colon != ":" or not isinstance(name, str):
                raise ValueError(text)
            names.append(name)
        item, at = _parse(text, at)
        items.append(item)
        mark, end = _token(text, at)
        if mark not in (",", closer):
            raise ValueError(text)
        at = end
    return (items if token == "[" else dict(zip(names, items, strict=True)), text[start:end]), end


def _scalar(token: str) -> object:
    if token[0] in "\"'" and "\\" not in token:
        return token[1:-1]
    if token[0] == "'":
        token = (
            '"' + re.sub(r'\\.|"', lambda found: {"\\'": "'", '"': '\\"'}.get(found[0], found[0]), token[1:-1]) + '"'
        )
    return loads(token)
