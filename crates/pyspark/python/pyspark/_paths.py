"""Tutorials name files on their authors' machines and clusters. This finds the file of that name here."""

import _files
import _native
from pyspark._errors import Unsupported
from pyspark._refusals import NO_NETWORK

_CLUSTER_SCHEMES = ("hdfs", "dbfs", "viewfs", "maprfs")
_FOLDERS_TO_SEARCH = 200
_ESCAPES = dict(zip("\a\b\f\n\r\t\v", "abfnrtv", strict=True))


def find_input(path: object) -> str:
    """The path itself if something is there, else a file or folder of the same name below the working folder."""
    given = _checked(path)
    if "," in given and "{" not in given and not exists(given):
        return ",".join(map(find_input, given.split(",")))
    local = _without_cluster(given)
    if local == given and _is_there(given):
        return given
    found = local if _is_there(local) else _search(local.replace("\\", "/").rstrip("/").split("/"))
    if found is None:
        return local
    _native.notice(f"There is no {given} here, so {found} was read in its place.")
    return found


def output_folder(path: object) -> str:
    given = _checked(path)
    if _without_cluster(given) == given and not _is_windows(given):
        return _files.resolve(given)
    name = given.replace("\\", "/").rstrip("/").rpartition("/")[2]
    _native.notice(f"There is no {given} here, so the output was saved as {name}.")
    return _files.resolve(name)


def exists(path: str) -> bool:
    try:
        _files.entry(path)
    except PermissionError:
        return True
    except OSError:
        return False
    return True


def _checked(path: object) -> str:
    if not isinstance(path, str):
        raise TypeError(f"A path must be a string, not {type(path).__name__}. Join several paths with commas.")
    if not path:
        raise ValueError("Can not create a Path from an empty string")
    scheme, has_scheme, _ = path.partition("://")
    if has_scheme and scheme.isalnum() and scheme not in (*_CLUSTER_SCHEMES, "file"):
        raise Unsupported(f"{scheme}:// paths", NO_NETWORK)
    # Python has read the \t of "C:\data\test.txt" as a tab.
    return "".join(f"\\{_ESCAPES[c]}" if c in _ESCAPES else c for c in path) if _is_windows(path) else path


def _without_cluster(path: str) -> str:
    scheme, _, rest = path.partition(":")
    if scheme not in _CLUSTER_SCHEMES:
        return path
    return "/" + rest[2:].partition("/")[2] if rest.startswith("//") and "/" in rest[2:] else "/" + rest.lstrip("/")


def _is_windows(path: str) -> bool:
    return path.removeprefix("file:").lstrip("/")[1:2] == ":"


def _is_glob(path: str) -> bool:
    return any(character in path for character in "*?[{")


def _is_there(path: str) -> bool:
    if not _is_glob(path):
        return exists(path)
    try:
        return bool(_files.whole_file_groups(path, 1, False))
    except Exception as error:
        return getattr(error, "missing_file", None) is None


def _search(parts: list[str]) -> str | None:
    """Prefers the longest ending of the path. A part file or a bare glob is too common a name to go by alone."""
    is_common = parts[-1].startswith(("part-", "*")) or parts[-1] in (".", "..")
    endings = [
        "/".join(parts[start:]) for start in range(len(parts) - is_common) if parts[start] not in ("", ".", "..")
    ]
    folders = [""]
    for position, folder in enumerate(folders):
        for ending in endings:
            if ".." not in ending and _is_there(folder + ending):
                return folder + ending
        if position < _FOLDERS_TO_SEARCH and folder.count("/") < 2:
            folders += [f"{folder}{name}/" for name in _subfolders(folder)]
    return None


def _subfolders(folder: str) -> list[str]:
    try:
        return [name for name in _files.names(folder or ".") if name[0] != "." and _files.entry(folder + name)[0]]
    except OSError:
        return []
