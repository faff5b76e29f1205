"""The exceptions that PySpark raises on the driver."""


class PySparkException(Exception):
    pass


class PySparkRuntimeError(PySparkException, RuntimeError):
    pass


class PySparkValueError(PySparkException, ValueError):
    pass


class PySparkTypeError(PySparkException, TypeError):
    pass


class PySparkAttributeError(PySparkException, AttributeError):
    pass


class AnalysisException(PySparkException):
    missing_file: str | None = None
