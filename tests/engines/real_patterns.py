"""The share of the patterns in Python's standard library and in Pygments that are read and can be decided."""

import ast
import re
import sysconfig
import warnings
from collections import Counter
from pathlib import Path

from harness import batch, finish
from pygments.lexer import RegexLexer
from pygments.lexers import _iter_lexerclasses

LETTERS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "x": re.VERBOSE, "a": re.ASCII}
FUNCTIONS = {"compile", "match", "fullmatch", "search", "sub", "subn", "split", "findall", "finditer"}
warnings.simplefilter("ignore")


def entry(compiled):
    return compiled.pattern, "".join(letter for letter, flag in LETTERS.items() if compiled.flags & flag)


def in_standard_library():
    """The string literals that are passed to a function of `re`, outside the library's own tests."""
    root = Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        source = path.read_bytes()
        if {"test", "tests", "idle_test", "site-packages"} & set(path.relative_to(root).parts) or b"re." not in source:
            continue
        for call in ast.walk(ast.parse(source)):
            match call:
                case ast.Call(ast.Attribute(ast.Name("re"), name), [ast.Constant(str(pattern)), *_]) if (
                    name in FUNCTIONS
                ):
                    names = {part.attr for part in ast.walk(call) if isinstance(part, ast.Attribute)}
                    yield entry(
                        re.compile(pattern, sum({re.RegexFlag[name] for name in names & set(re.RegexFlag.__members__)}))
                    )


def in_pygments():
    for lexer in _iter_lexerclasses(plugins=False):
        if issubclass(lexer, RegexLexer):
            for rules in getattr(lexer(), "_tokens", {}).values():
                yield from (entry(match.__self__) for match, *_ in rules)


faults, summary = [], []
for name, found in [("the standard library", in_standard_library()), ("Pygments", in_pygments())]:
    patterns = sorted(set(found))
    # With an added group the two sides are not the same after parsing, so the pattern has to be compiled.
    pairs = [
        {"left": text, "right": text + "\n()" if "x" in flags else text + "()", "flags": flags}
        for text, flags in patterns
    ]
    results = batch([{**pair, "syntax": "python", "modes": ["full", "search", "span"]} for pair in pairs])
    verdicts = Counter(result["verdict"] for result in results)
    faults += [(pair, result) for pair, result in zip(pairs, results) if result["verdict"] in ("error", "fails")]
    faults += [(name, verdicts)] * (verdicts["holds"] < 0.98 * len(patterns))
    summary.append(f"{name}: {verdicts['holds']} of {len(patterns)} modelled ({verdicts['holds'] / len(patterns):.1%})")
finish(faults, "; ".join(summary))
