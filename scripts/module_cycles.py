"""Fails if the modules of the crate use each other in a circle, as files or as folders, or if those of the
Python package do.

A name is followed through re-exports to the file that defines it. Tests are left out.
"""

import ast
import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

SOURCE = Path(__file__).resolve().parent.parent / "src"
PACKAGE = SOURCE.parent / "python" / "homtrim"


def read_modules() -> dict[Module, str]:
    """The code of each module of the library, without comments and tests."""
    modules = {}
    for path in SOURCE.rglob("*.rs"):
        module = tuple(part for part in path.relative_to(SOURCE).with_suffix("").parts if part not in ("mod", "lib"))
        if "tests" not in module and module[:1] != ("bin",):
            code = re.sub(r"//.*", "", path.read_text())
            modules[module] = re.sub(r"(?ms)^(pub\S* )?mod \w+ \{.*?^\}", "", code)
    return modules


def expand(tree: str) -> Iterator[list[str]]:
    """The paths of a `use` tree such as `a::{b, c::{d, e}}`."""
    while "{" in tree:
        tree = re.sub(
            r"([\w:]*)\{([^{}]*)\}",
            lambda group: ",".join(group[1] + item.strip() for item in group[2].split(",") if item.strip()),
            tree,
        )
    return (path.split(" as ")[0].strip().split("::") for path in tree.split(","))


def imports(code: str) -> Iterator[list[str]]:
    return (path for tree in re.findall(r"\buse ([\w\s:{},*]+);", code) for path in expand(tree))


def resolve(
    modules: dict[Module, str], module: Module, path: list[str], seen: tuple[Module, ...] = ()
) -> Module | None:
    """The module that defines what `path` names in `module`, or None if that is outside the crate."""
    head, *rest = path
    inner = {"crate": (), "super": module[:-1], "self": module}.get(head, (*module, head))
    if inner in modules:
        return resolve(modules, inner, rest, seen) if rest else inner
    definition = rf"\b(struct|enum|trait|type|fn|const|static|mod|macro_rules!) {re.escape(head)}\b"
    if head == "*" or re.search(definition, modules[module]):
        return module
    if module in seen:
        return None
    sources = [imported[:-1] for imported in imports(modules[module]) if imported[-1] in (head, "*")]
    for source in sources:
        if (found := resolve(modules, module, [*source, head], (*seen, module))) is not None:
            return found
    return None


def dependencies(modules: dict[Module, str], module: Module) -> set[Module]:
    code = modules[module]
    body = re.sub(r"\buse [\w\s:{},*]+;|pub\(in [\w:]+\)", "", code)
    paths = [*imports(code), *(path.split("::") for path in re.findall(r"\b\w+(?:::\w+)+", body))]
    return {found for path in paths if (found := resolve(modules, module, path))} - {module}


def python_dependencies(path: Path) -> set[str]:
    """The modules of the package that a file imports, even if only for type checking."""
    used: set[str] = set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level == 1:
            used.update([node.module] if node.module else [alias.name for alias in node.names])
    return used


def check_acyclic(graph: dict[Module, set[Module]]) -> None:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        sys.exit("modules in a cycle: " + " uses ".join("::".join(module) for module in reversed(error.args[1])))


def main() -> None:
    check_acyclic({(path.stem,): {(name,) for name in python_dependencies(path)} for path in PACKAGE.glob("*.py")})
    modules = read_modules()
    uses = {module: dependencies(modules, module) for module in modules if module}
    for depth in range(1, max(map(len, modules)) + 1):
        graph: dict[Module, set[Module]] = {}
        for module, used in uses.items():
            graph.setdefault(module[:depth], set()).update({other[:depth] for other in used} - {module[:depth]})
        check_acyclic(graph)


if __name__ == "__main__":
    main()
