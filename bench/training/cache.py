"""Keeps what was slow to make, under a key of all that made it, so that a changed recipe starts afresh."""

import ast
import hashlib
import os
import pickle
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import TypeVar

import numpy as np
import scipy

T = TypeVar("T")

PACKAGES = Path(__file__).parent.parent


def imported(file: Path, root: Path) -> list[Path]:
    """The files under the root that this one imports."""
    names = []
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.ImportFrom):
            names += [node.module or "", *(f"{node.module}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
    files = (root / f"{name.replace('.', '/')}.py" for name in names)
    return [each for each in files if each.is_file()]


def code(file: Path, root: Path = PACKAGES) -> str:
    """That of a file and of all that it imports, but for comments, documentation and layout."""
    files = [file]
    for each in files:
        files += [other for other in dict.fromkeys(imported(each, root)) if other not in files]
    trees = [ast.parse(each.read_text()) for each in sorted(files)]
    for tree in trees:
        for node in ast.walk(tree):
            if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
                node.value.value = ""
    return "".join(map(ast.unparse, trees))


def contents(path: Path) -> str:
    """A file's bytes, or the names and sizes of a folder's files."""
    if path.is_file():
        return hashlib.sha256(path.read_bytes()).hexdigest()
    files = (file for file in sorted(path.rglob("*")) if file.is_file())
    return repr([(file.relative_to(path).as_posix(), file.stat().st_size) for file in files])


@cache
def key(*makers: ModuleType | Path | str | int | None) -> str:
    """It changes with a module's code, a file's or a folder's contents, or a plain value."""
    digest = hashlib.sha256(f"{np.__version__} {scipy.__version__}".encode())
    for maker in makers:
        if isinstance(maker, ModuleType):
            maker = code(Path(maker.__file__ or ""))
        digest.update(repr(contents(maker) if isinstance(maker, Path) else maker).encode())
    return digest.hexdigest()[:12]


def cached(file: Path, make: Callable[[], T]) -> T:
    """A file is only ever whole, so a run that was stopped goes on from where it was."""
    if file.exists():
        return pickle.loads(file.read_bytes())
    made, unfinished = make(), file.with_suffix(f".{os.getpid()}.part")
    file.parent.mkdir(parents=True, exist_ok=True)
    unfinished.write_bytes(pickle.dumps(made))
    unfinished.rename(file)
    return made
