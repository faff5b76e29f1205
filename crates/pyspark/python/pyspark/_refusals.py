"""Stand-ins for what cannot exist in a browser. Importing one is harmless, and using it says what to do instead."""

from pyspark._errors import Unsupported

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

USE_TEXT_FILES = "Export the data as a text file, add that, and read it with sc.textFile."
NO_NETWORK = "It reaches no network: download the file, add it, and use its name."
USE_RDD = "Take .rdd of the DataFrame and go on with RDD operations."


class _Refused:
    def __init__(self, name: str, advice: str) -> None:
        self._name = name
        self._advice = advice

    def __call__(self, *_arguments: object, **_options: object) -> "NoReturn":
        raise Unsupported(self._name, self._advice)

    def __getattr__(self, attribute: str) -> "NoReturn":
        if attribute.startswith("_"):
            raise AttributeError(attribute)
        self()


def refuse_by_name(name: str, advice: str) -> "Any":
    return _Refused(name, advice)


def refuse_all(owner: object, names: str, advice: str, prefix: str = "") -> None:
    for name in names.split():
        setattr(owner, name, _Refused(prefix + name, advice))
