"""Writes the licences of all that rddscope ships into one file, and those of the player into another.

It is run by every build of the site.

usage: python3 scripts/notices.py FILE PLAYER_FILE
"""

import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parent.parent
TEXTS = ROOT / "scripts/licences"
CARGO = os.environ.get("CARGO", "cargo")
COPYRIGHT_LINE = re.compile(r"^(?:Copyright .*|(?:The )?MIT License.*)$", re.MULTILINE)
LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|notice|copyright", re.IGNORECASE)
# These ask for no notice in a binary.
WITHOUT_CONDITIONS = {"BSL-1.0", "CC0-1.0"}


class Dependency(NamedTuple):
    name: str
    version: str
    licence: str
    authors: list[str]
    folder: Path


def main() -> None:
    target, of_player = map(Path, sys.argv[1:])
    inputs = [ROOT / "Cargo.lock", ROOT / "package-lock.json", Path(__file__), *TEXTS.iterdir(), *page_scripts()]
    newest = max(file.stat().st_mtime for file in inputs)
    if all(made.exists() and newest < made.stat().st_mtime for made in (target, of_player)):
        return
    # Equal texts stand once, however their lines are broken.
    users, texts = defaultdict(list), dict[str, str]()
    for each in sorted([*crates(), *npm_packages()]):
        text = licence_text(each)
        key = " ".join(text.split())
        texts.setdefault(key, text)
        users[key].append(f"{each.name} {each.version} ({each.licence or 'as below'})")
    sections = [read(TEXTS / "preface.txt"), read(ROOT / "LICENSE")]
    sections += ["\n".join([*users[key], "", text]) for key, text in texts.items()]
    target.parent.mkdir(parents=True, exist_ok=True)
    # The mark tells a browser the encoding, which a plain file server does not.
    target.write_text(f"\n\n{'=' * 100}\n\n".join(sections) + "\n", encoding="utf-8-sig")
    of_player.write_text(player_notices(), encoding="utf-8", newline="\n")


def player_notices() -> str:
    """Every exported HTML file carries these, so terms that differ only in their copyright lines stand once."""
    command = [CARGO, "tree", "-p", "rddscope-web", "--target", "wasm32-unknown-unknown", "--prefix", "none"]
    tree = subprocess.run([*command, "-e", "normal,no-proc-macro"], cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    linked = set(re.findall(r"^(\S+) v(\S+)", tree.decode(), re.MULTILINE))
    users, texts = defaultdict(list), dict[str, str]()
    for each in sorted(crate for crate in crates() if (crate.name, crate.version) in linked):
        may_take_apache = "Apache-2.0" in each.licence and " AND " not in each.licence
        if "GPL" in each.licence and not may_take_apache:
            sys.exit(f"{each.name} ({each.licence}) cannot be in the player, which is passed on without its source")
        is_covered = may_take_apache and not any(each.folder.glob("NOTICE*"))
        text = (
            "These are used under the Apache License 2.0, above." if is_covered else licence_text(each, has_apache=True)
        )
        terms = COPYRIGHT_LINE.sub("", text).strip()
        key = " ".join(terms.split())
        texts.setdefault(key, terms)
        users[key].append(" ".join([f"{each.name} {each.version}", *map(str.strip, COPYRIGHT_LINE.findall(text))]))
    sections = [read(TEXTS / "player-preface.txt"), read(ROOT / "LICENSE")]
    sections += ["\n".join([*users[key], "", text]) for key, text in texts.items()]
    return "\n" + "\n\n========\n\n".join(sections) + "\n"


def crates() -> Iterator[Dependency]:
    """Those of every platform, but none that only builds or tests need."""
    command = [CARGO, "metadata", "--format-version", "1"]
    metadata = json.loads(subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout)
    edges = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    reached = list(metadata["workspace_members"])
    for package in reached:
        needed = {edge["pkg"] for edge in edges[package] if any(not kind["kind"] for kind in edge["dep_kinds"])}
        reached += needed.difference(reached)
    for package in metadata["packages"]:
        name, licence, folder = package["name"], package["license"] or "", Path(package["manifest_path"]).parent
        if name == "rustpython-pylib":
            yield Dependency(name, package["version"], "PSF-2.0", [], folder / "Lib")
        elif package["id"] in reached and package["id"] not in metadata["workspace_members"]:
            yield Dependency(name, package["version"], licence, package["authors"], folder)


def npm_packages() -> Iterator[Dependency]:
    """Those that the page's scripts import, and theirs."""
    imports = (re.findall(r'from "((?:@[\w-]+/)?[\w-]+)["/]', read(script)) for script in page_scripts())
    reached = sorted({name for names in imports for name in names})
    for name in reached:
        folder = ROOT / "node_modules" / name
        about: dict[str, Any] = json.loads(read(folder / "package.json"))
        reached += set(about.get("dependencies", ())).difference(reached)
        yield Dependency(name, about["version"], about["license"], [], folder)


def licence_text(each: Dependency, *, has_apache: bool = False) -> str:
    """With `has_apache`, the reader has that licence's text already."""
    files = [file for file in sorted(each.folder.iterdir()) if LICENCE_FILE.search(file.stem) and file.is_file()]
    may_take_mit = "MIT" in re.split(r"[ /]+", each.licence) and " AND " not in each.licence
    if (may_take_mit or has_apache) and any("MIT" in file.name.upper() for file in files):
        files = [file for file in files if "APACHE" not in file.name.upper()]
    if files:
        return "\n\n".join(map(read, files))
    # The package holds no text, and its manifest is all there is.
    if may_take_mit:
        authors = ", ".join(author.split(" <")[0] for author in each.authors) or f"the authors of {each.name}"
        return f"Copyright {authors}\n\n{read(TEXTS / 'MIT.txt')}"
    if each.name.startswith("malachite") and each.licence == "LGPL-3.0-only":
        return f"{read(TEXTS / 'LGPL-3.0.txt')}\n\n{read(TEXTS / 'GPL-3.0.txt')}"
    if each.licence in WITHOUT_CONDITIONS:
        return "Its licence asks for no notice in a compiled program."
    sys.exit(f"{each.name} ({each.licence}) has no licence file: read its terms, and add a rule to {__file__}")


def page_scripts() -> list[Path]:
    return sorted((ROOT / "web/scripts").rglob("*.ts"))


def read(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace").strip("\n")


if __name__ == "__main__":
    main()
