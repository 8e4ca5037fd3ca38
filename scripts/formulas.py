"""Reads the conditions of Radicand's language with Python's parser, for the scripts that hand them to other programs."""

import ast
import re


def parse(text: str) -> ast.expr:
    """The tree of a condition. `A implies B` becomes `B if A else True`, which binds as loosely."""
    tokens = re.findall(r"\w+|\S=?", text.replace("^", " ^ "))
    # For each open bracket, the parts of its current argument that `implies` separates.
    levels: list[list[str]] = [[""]]
    before = [""]

    def argument() -> str:
        *hypotheses, result = levels.pop()
        for hypothesis in reversed(hypotheses):
            result = f"(({result}) if ({hypothesis}) else True)"
        return result

    for token in tokens:
        if token in "([":
            before.append(token)
            levels.append([""])
        elif token == ",":
            before[-1] += argument() + ","
            levels.append([""])
        elif token in ")]":
            group = before.pop() + argument() + token
            levels[-1][-1] += group
        elif token == "implies":
            levels[-1].append("")
        else:
            levels[-1][-1] += " **" if token == "^" else f" {token}"
    return ast.parse(argument().strip(), mode="eval").body


def bound_names(binder: ast.expr) -> list[str]:
    """The variables in the first argument of a quantifier."""
    return [node.id for node in ast.walk(binder) if isinstance(node, ast.Name)]
