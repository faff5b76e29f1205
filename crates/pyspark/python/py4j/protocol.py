"""The exceptions that PySpark raises for a failed job."""


class Py4JError(Exception):
    pass


class Py4JJavaError(Py4JError):
    missing_file: str | None = None
