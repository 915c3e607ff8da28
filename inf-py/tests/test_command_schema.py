"""The command's JSON, held against the published schema by an independent validator."""

import json
from pathlib import Path

import jsonschema
import pytest

SCHEMA = json.loads((Path(__file__).resolve().parents[2] / "docs/schema.json").read_bytes())
INPUTS = ["examples/store", "tests/fixtures/everything.inf"]


def validator(name):
    """For an array of that record. An undeclared key fails too, so none goes undocumented."""
    closed = {
        key: {**value, "additionalProperties": False} if "properties" in value else value
        for key, value in SCHEMA["$defs"].items()
    }
    return jsonschema.Draft202012Validator(
        {"type": "array", "minItems": 1, "items": {"$ref": f"#/$defs/{name}"}, "$defs": closed}
    )


def test_the_schema_is_a_valid_schema():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize(
    ("record", "arguments"),
    [
        ("Package", ["resolve", *INPUTS, "missing.inf", "--arch=all"]),
        ("Dump", ["dump", INPUTS[1], "missing.inf"]),
        ("PackagesRow", ["packages", *INPUTS]),
        ("ServicesRow", ["services", *INPUTS]),
        ("RegistryRow", ["registry", *INPUTS]),
        ("StateRow", ["state", *INPUTS]),
        ("FilesRow", ["files", *INPUTS, "--hash"]),
        ("ModelsRow", ["models", *INPUTS]),
        ("Match", ["match", *INPUTS, "--id", r"PCI\VEN_AC3E&DEV_1000"]),
        ("Finding", ["audit", *INPUTS]),
        ("RuleInfo", ["rules"]),
        ("VerifiedFile", ["verify", *INPUTS]),
        ("Change", ["diff", *INPUTS]),
    ],
)
def test_each_command_prints_what_the_schema_says(command_json, record, arguments):
    output = command_json(*arguments)
    validator(record).validate(output)
    jsonschema.validate(output[:1], SCHEMA)
    del output[0][next(iter(output[0]))]
    assert not validator(record).is_valid(output)
