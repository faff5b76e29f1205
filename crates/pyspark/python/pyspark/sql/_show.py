"""The table that DataFrame.show prints, and values as the JVM writes them."""

from pyspark.sql.types import ArrayType, DataType, FloatType, MapType, StructType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NARROWEST = 3
_ESCAPES = str.maketrans({"\n": r"\n", "\r": r"\r", "\t": r"\t", "\f": r"\f", "\b": r"\b", "\v": r"\v", "\a": r"\a"})
_DOUBLE_WIDTH = (
    (0x1100, 0x115F),
    (0x2E80, 0xA4CF),
    (0xAC00, 0xD7A3),
    (0xF900, 0xFAFF),
    (0xFE10, 0xFE19),
    (0xFE30, 0xFE6F),
    (0xFF00, 0xFF60),
    (0xFFE0, 0xFFE6),
)


def table(schema: StructType, rows: "list[Any]", most: int, longest: int, vertical: bool) -> str:
    """Cells are cut to `longest` characters, unless that is 0."""
    names = [name.translate(_ESCAPES) for name in schema.names]
    cells = [
        [
            _cut(as_text(value, field.dataType).translate(_ESCAPES), longest)
            for value, field in zip(row, schema, strict=True)
        ]
        for row in rows[:most]
    ]
    lines = _records(names, cells) if vertical else _grid([names, *cells], aligns_right=longest > 0)
    if vertical and not cells:
        return "(0 rows)"
    footer = f"only showing top {most} row{'' if most == 1 else 's'}" if len(rows) > most else ""
    return "\n".join([*lines, footer])


def as_text(value: "Any", kind: DataType | None = None) -> str:
    if value is None:
        return "NULL"
    if isinstance(kind, StructType):
        return "{" + ", ".join(as_text(item, field.dataType) for item, field in zip(value, kind, strict=True)) + "}"
    if isinstance(kind, MapType):
        entries = (f"{as_text(key, kind.keyType)} -> {as_text(item, kind.valueType)}" for key, item in value.items())
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, list):
        element = kind.elementType if isinstance(kind, ArrayType) else None
        return "[" + ", ".join(as_text(item, element) for item in value) + "]"
    match type(value).__name__:
        case "bool":
            return str(value).lower()
        case "float":
            return _java_double(_shortest_single(value) if isinstance(kind, FloatType) else value)
        case "bytes":
            return f"[{value.hex(' ').upper()}]"
        case "Decimal":
            return format(value, "f")
        case "datetime" if value.microsecond:
            return str(value).rstrip("0")
    return str(value)


def _java_double(number: float) -> str:
    text = repr(number)
    if text in ("nan", "inf", "-inf"):
        return text.replace("nan", "NaN").replace("inf", "Infinity")
    if number == 0 or 1e-3 <= abs(number) < 1e7:
        return text
    candidates = (f"{number:.{digits}e}" for digits in range(1, 17))
    mantissa, exponent = next(text for text in candidates if float(text) == number).split("e")
    return f"{mantissa}E{int(exponent)}"


def _shortest_single(number: float) -> float:
    from _struct import pack

    candidates = (float(f"{number:.{digits}e}") for digits in range(9))
    return next((short for short in candidates if pack("f", short) == pack("f", number)), number)


def _cut(text: str, longest: int) -> str:
    if not 0 < longest < len(text):
        return text
    return text[:longest] if longest < 4 else text[: longest - 3] + "..."


def _width(text: str) -> int:
    """The JVM counts a character beyond 16 bits as two."""
    codes = (ord(character) for character in text if not character.isascii())
    return len(text) + sum(code > 0xFFFF or any(low <= code <= high for low, high in _DOUBLE_WIDTH) for code in codes)


def _padded(text: str, width: int, aligns_right: bool = False) -> str:
    padding = " " * (width - _width(text))
    return padding + text if aligns_right else text + padding


def _grid(rows: list[list[str]], aligns_right: bool) -> list[str]:
    widths = [max(_NARROWEST, *map(_width, column)) for column in zip(*rows, strict=True)]
    rule = "+" + "+".join("-" * width for width in widths) + "+"
    header, *body = (
        "|" + "|".join(_padded(cell, width, aligns_right) for cell, width in zip(row, widths, strict=True)) + "|"
        for row in rows
    )
    return [rule, header, rule, *body, rule]


def _records(names: list[str], rows: list[list[str]]) -> list[str]:
    left = max([_NARROWEST, *map(_width, names)])
    right = max([_NARROWEST, *(_width(cell) for row in rows for cell in row)])
    lines = []
    for number, row in enumerate(rows):
        lines.append(f"-RECORD {number}".ljust(left + right + 5, "-"))
        lines += [f" {_padded(name, left)} | {_padded(cell, right)} " for name, cell in zip(names, row, strict=True)]
    return lines
