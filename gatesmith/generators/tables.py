"""The checks of several runs as CSV for a spreadsheet, and as JUnit XML for a CI server."""

import csv
import io
from collections.abc import Mapping, Sequence
from math import isfinite
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gatesmith.generators.bom import text_cell
from gatesmith.model.checks import Check, Concern, Status
from gatesmith.model.frozen import frozen
from gatesmith.model.quantities import format_quantity

_NUMBERS = ("value", "min", "max", "margin", "worst_min", "worst_max", "mean", "sigma", "yield", "yield_bound")


@frozen
class RunTable:
    label: str
    design: str
    settings: Mapping[str, str]
    status: str
    checks: Sequence[Check]
    parts: int | None
    refusal: str
    threshold: Concern | None
    """The mildest concern that fails this run."""


def checks_csv(runs: Sequence[RunTable]) -> str:
    """One row for each check of each run; one with the reason for a run that was refused."""
    names = list(dict.fromkeys(name for run in runs for name in run.settings))
    rows = [["design", *map(text_cell, names), "run_status", "parts", "check", "status", "unit", *_NUMBERS, "message"]]
    for run in runs:
        settings = (_setting(run.settings.get(name, "")) for name in names)
        start = [text_cell(run.design), *settings, run.status, _number(run.parts)]
        if run.refusal:
            rows.append([*start, "", run.status, "", *[""] * len(_NUMBERS), text_cell(run.refusal)])
        for check in run.checks:
            numbers = map(_number, _numbers(check))
            rows.append([*start, text_cell(check.id), check.status, check.unit, *numbers, text_cell(check.message)])
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def junit_xml(name: str, runs: Sequence[RunTable]) -> str:
    """A suite for each run and a case for each check. What neither passed nor failed shows as skipped."""
    root = Element("testsuites", name=_xml(name))
    for run in runs:
        suite = SubElement(root, "testsuite", name=_xml(run.label))
        refusal = Check("combination", Status.UNCHECKED, message=run.refusal)
        for check in [refusal] if run.refusal else run.checks:
            case = SubElement(suite, "testcase", classname=_xml(run.label), name=_xml(check.id))
            if check.status is not Status.PASS:
                tag = (
                    "error" if check.status is Status.ERROR else "failure" if check.fails(run.threshold) else "skipped"
                )
                SubElement(case, tag, message=_xml(f"{check.status}: {check.message}")).text = _xml(_reading(check))
    for group in (root, *root):
        for count, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            group.set(count, str(len(group.findall(f".//{tag}"))))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _numbers(check: Check) -> tuple[float | None, ...]:
    corners, samples = check.corners, check.samples
    worst = (corners.worst_min, corners.worst_max) if corners else (None,) * 2
    spread = (
        (samples.mean, samples.sigma, samples.passed / samples.count, samples.yield_bound) if samples else (None,) * 4
    )
    return (check.value, check.min, check.max, check.margin, *worst, *spread)


def _reading(check: Check) -> str:
    named = zip(_NUMBERS, (check.value, check.min, check.max), strict=False)
    return ", ".join(f"{name} {format_quantity(value, check.unit)}" for name, value in named if value is not None)


def _number(value: float | None) -> str:
    return f"{value:.10g}" if value is not None and isfinite(value) else ""


def _setting(typed: str) -> str:
    """A negative number stays a number."""
    return typed if typed.removeprefix("-").replace(".", "", 1).isdecimal() else text_cell(typed)


def _xml(text: str) -> str:
    """XML has no way to write control characters."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)
