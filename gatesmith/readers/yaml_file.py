"""YAML files, read safely."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from gatesmith.model.errors import InputError, Problem


@dataclass(frozen=True)
class YamlFile:
    path: Path
    data: dict[str, Any]

    def locate(self, error: InputError) -> InputError:
        """The same problems, each with this file and the line of its parameter."""
        return InputError(*(Problem(p.message, p.parameter, str(self.path), p.line) for p in error.problems))


def read_yaml(path: Path) -> YamlFile:
    return YamlFile(path, yaml.load(path.read_text(encoding="utf-8"), yaml.CSafeLoader))
