#!/usr/bin/env python3
"""Writes the Python package's result classes and enums from docs/schema.json.

generate_python.py           rewrites inf-py/python/infkit/_generated.py
generate_python.py --check   fails if what is there is not current
"""

import ast
import graphlib
import json
import keyword
import re
import runpy
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "inf-py/python/infkit"
# The package exports every public name of the module, so what it imports is private.
HEADER = '''\
"""Generated from docs/schema.json by scripts/generate/generate_python.py. Do not edit."""

import builtins as _builtins
import typing as _typing

from . import _enums, _methods, _record'''
ANY = "_typing.Any"
WIDTH = 100

SCALARS = {"string": "str", "integer": "int", "number": "float", "boolean": "bool", "null": "None"}
# Where Python's name is not Rust's. Hand-written classes derive from those that end in `Fields`.
NAMES = {
    "Diff": "_DiffFields",
    "Package": "_PackageFields",
    "RuleInfo": "Rule",
    "State": "_StateFields",
}
BASES = {"Risk": "RankedChoice", "Severity": "RankedChoice", "Finding": "Diagnostic"}
# These have `is_ok`, from `Judged` in `_methods.py`.
JUDGED = ("Catalog", "Verification", "VerifiedFile")
# The fields that a repr shows, where all of them would be too many.
SHOWN = {
    "Change": "change kind name field old new risk",
    "CopiedFile": "source destination",
    "Diagnostic": "code severity message file line",
    "Dump": "path encoding",
    "Install": "section kind",
    "Match": "path rank matched_id",
    "Model": "description hardware_id install",
    "Origin": "file line section row",
    "RegChange": "key name effect value",
    "RegOp": "action root subkey name value",
    "RegValue": "type data",
    "RuleInfo": "code severity",
    "Service": "name service_type start_type binary",
    "Target": "arch os locale",
    "Verification": "path notes",
    "VerifiedFile": "path name status signature signer trusted blocked",
    "Version": "class_ provider driver_date driver_version",
}

member_name = runpy.run_path(str(PACKAGE / "_enums.py"))["member_name"]


def docstring(schema: Schema) -> list[str]:
    """A description without Rust's examples and links, as the lines of a class's body."""
    text = schema.get("description", "").split("```")[0]
    text = re.sub(r"\[(`[^`]+`)\](\([^)]*\))?", r"\1", text)
    text = re.sub(r"`(?:Self::|crate::)?([\w:]+)`", lambda m: f"`{m[1].replace('::', '.')}`", text)
    paragraphs = [" ".join(part.split()) for part in text.split("\n\n") if part.strip()]
    if not paragraphs:
        return []
    quote = 'r"""' if "\\" in text else '"""'
    paragraphs[0] = quote + paragraphs[0]
    lines = "\n\n".join(textwrap.fill(it, WIDTH - 4, break_on_hyphens=False) for it in paragraphs)
    fits = "\n" not in lines and len(lines) <= WIDTH - 7 and not lines.endswith('"')
    return (lines + ('"""' if fits else '\n"""')).split("\n")


def class_text(name: str, bases: list[str], schema: Schema, body: list[str]) -> str:
    documentation = docstring(schema)
    lines = [*documentation, *([""] if documentation and body else []), *body]
    return f"class {name}({', '.join(bases)}):\n" + textwrap.indent("\n".join(lines), "    ")


def alternatives(schema: Schema) -> list[Schema]:
    return list(schema.get("oneOf") or schema.get("anyOf") or ())


def is_uint64(schema: Schema | bool) -> bool:
    return isinstance(schema, dict) and schema.get("format") == "uint64"


def members(schema: Schema) -> dict[str, Schema]:
    """The names of an enum, each with its description. It has none if any text is allowed."""
    if "const" in schema or "enum" in schema:
        names = schema.get("enum") or [schema["const"]]
        return {name: schema if len(names) == 1 else {} for name in names if isinstance(name, str)}
    parts = alternatives(schema) or ([schema["items"]] if "items" in schema else [])
    return {name: it for part in parts for name, it in members(part).items()}


def enum_base(schema: Schema) -> str | None:
    if "x-values" in schema:
        return "Flags" if schema.get("type") == "array" else "Code"
    parts = alternatives(schema) or [schema]
    return "Choice" if all(members(part) for part in parts) and "items" not in schema else None


def enum_text(name: str, schema: Schema, base: str) -> str:
    body = []
    for text, described in members(schema).items():
        value = schema["x-values"][text] if "x-values" in schema else text
        description = schema.get("x-descriptions", {}).get(text, described.get("description", ""))
        body.append(f"{member_name(text)} = {hex(value) if base == 'Flags' else json.dumps(value)}")
        body += docstring({"description": description})
    return class_text(name, [f"_enums.{BASES.get(name, base)}"], schema, body)


class Generator:
    def __init__(self, definitions: dict[str, Schema]) -> None:
        self.definitions = definitions
        self.enums = {name: base for name, it in definitions.items() if (base := enum_base(it))}
        self.records = {name: it for name, it in definitions.items() if "properties" in it}
        source = ast.parse((PACKAGE / "_methods.py").read_text())
        self.methods = {
            node.name: {it.name for it in node.body if isinstance(it, ast.FunctionDef)}
            for node in source.body
            if isinstance(node, ast.ClassDef)
        }

    def types(self, schema: Schema | bool) -> Iterator[str]:
        if isinstance(schema, bool):
            yield ANY
        elif "$ref" in schema:
            name = schema["$ref"].rpartition("/")[2]
            is_class = name in self.enums or name in self.records
            yield from [NAMES.get(name, name)] if is_class else self.types(self.definitions[name])
        elif alternatives(schema):
            yield from (kind for part in alternatives(schema) for kind in self.types(part))
        else:
            kinds = schema.get("type", "any")
            for kind in [kinds] if isinstance(kinds, str) else kinds:
                is_list = kind == "array"
                yield f"list[{self.hint(schema['items'])}]" if is_list else SCALARS.get(kind, ANY)

    def hint(self, schema: Schema | bool) -> str:
        kinds = sorted(dict.fromkeys(self.types(schema)), key=lambda kind: kind == "None")
        return ANY if ANY in kinds else " | ".join(kinds)

    def fields(self, name: str) -> dict[str, Schema]:
        """In the order of the JSON, which `required` keeps."""
        schema = self.records[name]
        order = dict.fromkeys([*schema.get("required", ()), *schema["properties"]])
        inherited = self.records[BASES[name]]["properties"] if name in BASES else ()
        elsewhere = {"schema", *inherited, *self.methods.get(f"{name}Methods", ())}
        return {field: schema["properties"][field] for field in order if field not in elsewhere}

    def record_text(self, name: str) -> str:
        fields = self.fields(name)
        notes = {
            "_shown": SHOWN.get(name, "").split(),
            "_uint64": [field for field, it in fields.items() if is_uint64(it)],
        }
        body = [
            f"{key} = {tuple(names)}".replace("'", '"') for key, names in notes.items() if names
        ]
        body += [""] if body else []
        for field, schema in fields.items():
            # A field called `list` hides the type from the lines after it.
            hint = self.hint(schema).replace("list[", "_builtins." * ("list" in fields) + "list[")
            body.append(f"{field}{'_' * keyword.iskeyword(field)}: {hint}")
            body += docstring(schema) if isinstance(schema, dict) else []
        mixins = [f"_methods.{name}Methods"] if f"{name}Methods" in self.methods else []
        mixins += ["_methods.Judged"] if name in JUDGED else []
        bases = [*mixins, BASES.get(name, "_record.Record")]
        return class_text(NAMES.get(name, name), bases, self.records[name], body)

    def named_by(self, name: str) -> list[str]:
        hints = " ".join([BASES.get(name, ""), *map(self.hint, self.fields(name).values())])
        in_rust = {python: rust for rust, python in NAMES.items()}
        return [in_rust.get(word, word) for word in re.findall(r"\w+", hints)]

    def module_text(self) -> str:
        """Each class comes after those that its fields name."""
        needs = {it: [n for n in self.named_by(it) if n in self.records] for it in self.records}
        records = graphlib.TopologicalSorter(dict(sorted(needs.items()))).static_order()
        enums = [enum_text(it, self.definitions[it], self.enums[it]) for it in sorted(self.enums)]
        return "\n\n\n".join([HEADER, *enums, *map(self.record_text, records)]) + "\n"


def main() -> int:
    schema = json.loads((ROOT / "docs/schema.json").read_text(encoding="utf-8"))
    # The rows of the commands are tables in Python.
    definitions = {name: it for name, it in schema["$defs"].items() if not name.endswith("Row")}
    path, text = PACKAGE / "_generated.py", Generator(definitions).module_text()
    if "--check" not in sys.argv:
        path.write_text(text, encoding="utf-8", newline="\n")
    elif not path.exists() or path.read_text(encoding="utf-8") != text:
        print(f"{path} is not current: run scripts/generate/generate_python.py", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
