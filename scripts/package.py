"""Builds what a release consists of, from a site that has been built. docs/install.md describes each part."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import tarfile
import tempfile
import tomllib
from pathlib import Path

import notices

ROOT = notices.ROOT
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["workspace"]["package"]["version"]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
PACKAGES = TARGET / "packages"
WASM = "wasm32-unknown-unknown"
NOT_SOURCE = {".git", ".mypy_cache", ".ruff_cache", "__pycache__", "dist", "malachite", "node_modules", "target"}


def main() -> None:
    parts = {"source": add_source, "command": pack_command, "wheel": pack_wheel, "site": pack_site, "npm": pack_npm}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", type=Path, help="the built site")
    parser.add_argument("parts", nargs="+", choices=parts, help="source goes into the site, and the others need it")
    parser.add_argument("--quick", action="store_true", help="use the quick profile, as the tests do")
    options = parser.parse_args()
    PACKAGES.mkdir(parents=True, exist_ok=True)
    for part in options.parts:
        with tempfile.TemporaryDirectory() as scratch:
            made = parts[part](options.site.resolve(), Path(scratch), options.quick)
        print(f"{made}: {made.stat().st_size / 1e6:.1f} MB", flush=True)


def add_source(site: Path, _scratch: Path, _quick: bool) -> Path:
    """The LGPL asks that whoever gets a build can link it again, with a changed Malachite."""
    top = f"rddscope-{VERSION}-source"
    with tarfile.open(site / "source.tar.gz", "w:gz", compresslevel=6) as archive:
        for file in own_files():
            archive.add(ROOT / file, f"{top}/{file}", filter=without_owner)
        for crate in notices.crates():
            if crate.name.startswith("malachite"):
                archive.add(crate.folder, f"{top}/malachite/{crate.name}", filter=without_owner)
    return site / "source.tar.gz"


def own_files() -> list[str]:
    """In a checkout only what git tracks, so that no private file is published."""
    if (ROOT / ".git").exists():
        return [name for name in output("git", "ls-files", "-z").split("\0") if name and (ROOT / name).exists()]
    return sorted(entry.name for entry in ROOT.iterdir() if entry.name not in NOT_SOURCE)


def pack_command(site: Path, scratch: Path, quick: bool) -> Path:
    subprocess.run(command_build(site, quick), cwd=ROOT, check=True)
    folder = scratch / f"rddscope-{VERSION}-{output('rustc', '--print', 'host-tuple').strip()}"
    shutil.copytree(ROOT / "docs", folder / "docs")
    command = shutil.which("rddscope", path=TARGET / ("debug" if quick else "release")) or "rddscope"
    for file in [Path(command), ROOT / "README.md", *legal_files(site)]:
        shutil.copy(file, folder)
    made = PACKAGES / f"{folder.name}.tar.gz"
    with tarfile.open(made, "w:gz", compresslevel=6) as archive:
        archive.add(folder, folder.name, filter=without_owner)
    return made


def command_build(site: Path, quick: bool) -> list[str]:
    """The same choice of packages as `make test` or `make dist`, whose dependencies are then used as they are."""
    choice = ["--workspace", "--bin", "rddscope", "--test", "cli"] if quick else ["--release", "-p", "rddscope"]
    return ["env", f"RDDSCOPE_PAGE={site}", "cargo", "build", "--locked", *choice]


def pack_wheel(site: Path, scratch: Path, quick: bool) -> Path:
    """maturin reads the command to choose the platform tag, such as the oldest glibc that it runs on."""
    project = scratch / "project"
    shutil.copytree(ROOT / "python/rddscope", project / "rddscope", ignore=shutil.ignore_patterns("__pycache__"))
    for file in legal_files(site):
        # The licence files of a wheel must be text.
        shutil.copy(file, project / "rddscope" if file.suffix == ".gz" else project)
    settings = (ROOT / "python/pyproject.toml").read_text(encoding="utf-8")
    manifest = json.dumps(str(ROOT / "crates/cli/Cargo.toml"), ensure_ascii=False)
    (project / "pyproject.toml").write_text(settings.replace('"../crates/cli/Cargo.toml"', manifest), encoding="utf-8")

    # maturin would choose the packages itself, and other features compile RustPython again. So it gets our build.
    cargo = scratch / "cargo"
    build = shlex.join([*command_build(site, quick), "--message-format", "json-render-diagnostics"])
    lines = [
        "#!/bin/sh",
        "unset CARGO",
        f"cd {shlex.quote(str(ROOT))}",
        f'[ "$1" = rustc ] && exec {build}',
        'exec cargo "$@"',
    ]
    cargo.write_text("\n".join(lines), encoding="utf-8")
    cargo.chmod(0o755)
    maturin = ["maturin", "build", "--out", str(scratch), *([] if quick else ["--release"])]
    subprocess.run(maturin, cwd=project, env=os.environ | {"CARGO": str(cargo)}, check=True)
    for older in PACKAGES.glob("*.whl"):
        older.unlink()
    (wheel,) = scratch.glob("*.whl")
    return Path(shutil.move(wheel, PACKAGES))


def pack_site(site: Path, scratch: Path, _quick: bool) -> Path:
    folder = shutil.copytree(site, scratch / f"rddscope-{VERSION}-site")
    for file in legal_files(site):
        shutil.copy(file, folder)
    return Path(shutil.make_archive(str(PACKAGES / folder.name), "zip", scratch, folder.name))


def pack_npm(site: Path, scratch: Path, quick: bool) -> Path:
    # The workers' profile, so that only the last step of the build is new.
    profile, folder = ("dev", "debug") if quick else ("small", "small")
    build = ["cargo", "build", "--locked", "--target", WASM, "--profile", profile, "-p", "rddscope-npm"]
    subprocess.run(build, cwd=ROOT, check=True)
    module = str(TARGET / WASM / folder / "rddscope_npm.wasm")
    place = ["--out-dir", str(scratch), "--out-name", "engine"]
    subprocess.run(["wasm-bindgen", "--target", "web", *place, module], check=True)
    shutil.copytree(ROOT / "crates/npm/package", scratch, dirs_exist_ok=True)
    for file in legal_files(site):
        shutil.copy(file, scratch)
    manifest = scratch / "package.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"version": VERSION}, indent=2))
    return PACKAGES / output("npm", "pack", "--silent", "--pack-destination", str(PACKAGES), str(scratch)).strip()


def legal_files(site: Path) -> list[Path]:
    return [ROOT / "LICENSE", site / "notices.txt", site / "source.tar.gz"]


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def output(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout


if __name__ == "__main__":
    main()
