"""Usage: validate.py SCHEMA RECIPE...  Prints a line a recipe: `valid`, or the first fault."""

import json
import sys
import tomllib
from pathlib import Path

from jsonschema import Draft7Validator

schema = json.loads(Path(sys.argv[1]).read_bytes())
Draft7Validator.check_schema(schema)
for path in sys.argv[2:]:
    fault = next(Draft7Validator(schema).iter_errors(tomllib.loads(Path(path).read_text("utf-8"))), None)
    print("valid" if fault is None else ascii(f"{fault.json_path}: {fault.message}"))
