from dataclasses import replace

import pytest

import gatesmith
from gatesmith.jobs.policy import Policy
from gatesmith.model.checks import Check, Corners, Samples, Status, Waiver
from gatesmith.model.errors import InputError
from gatesmith.readers.design_file import LimitEntry
from tests.jobs.workspace import design_file, workspace  # noqa: F401


def peak(value, **more):
    return replace(Check.judge("leg.driver:peak", value, "A", min=1, max=3, message="Gate current"), **more)


def settled(check, value=3.5, **policy):
    return Policy((Waiver(check.name, "as built", value),), **policy).settle([check])[0]


@pytest.mark.parametrize(
    ("check", "status"),
    [
        (peak(2), Status.PASS),
        (peak(3.2), Status.WAIVED),
        (peak(3.502), Status.WAIVED),
        (peak(3.2, status=Status.WARN), Status.WAIVED),
        (peak(3.51), Status.FAIL),
        (peak(0.9), Status.FAIL),
        (peak(3.2, corners=Corners(3.0, 3.4)), Status.WAIVED),
        (peak(3.2, corners=Corners(3.0, 3.6)), Status.FAIL),
        (peak(3.2, corners=Corners(0.5, 3.4)), Status.FAIL),
        (peak(3.2, corners=Corners(3.0, 3.4, lost=1)), Status.FAIL),
        (peak(3.2, samples=Samples(9, 3.2, 0.1, 0, 0, 0, (3.0, 3.3, 3.6), (5, 4))), Status.FAIL),
        (peak(3.2, samples=Samples(9, 3.2, 0.1, 0, 0, lost=1)), Status.FAIL),
        (peak(None, status=Status.FAIL), Status.FAIL),
        (peak(None), Status.UNCHECKED),
        (peak(3.2, status=Status.ERROR), Status.ERROR),
    ],
)
def test_a_waiver_holds_only_for_what_is_no_worse(check, status):
    assert settled(check).status is status


def test_a_waiver_says_why_it_holds_or_not():
    assert settled(peak(3.2)).message == "Gate current. Waived: as built"
    assert settled(peak(4)).message == "Gate current. Its waiver has lapsed: 4 A is worse than the waived 3.5 A."
    assert settled(peak(4), None).message.endswith("must state the value that it accepts, which is now 4 A.")
    assert settled(Check("a:finding", Status.WARN), None).status is Status.WAIVED


def test_a_designs_own_waiver_does_not_excuse_the_users_limit():
    assert settled(peak(2.5), limits={"peak": LimitEntry(max="2 A")}).status is Status.FAIL


def test_a_design_file_waives_and_the_waiver_lapses():
    file = design_file("waive:\n  - {check: '*:inrush', value: 1.064 mA, reason: Short pulse}")
    assert {check.status for check in gatesmith.check(file, set={"series": "4k7"}).select("inrush")} == {Status.WAIVED}
    assert gatesmith.check(file, set={"series": "4k7"}).passed
    assert not gatesmith.check(file, set={"series": "4k3"}).passed


def test_a_broken_barrier_cannot_be_waived():
    result = gatesmith.check(design_file("set: {link: resistor}\nwaive: {check: '*', reason: Trust me}"))
    assert result.select("barrier_intact")[0].message.endswith("A broken barrier cannot be waived.")
    assert result.exit_code == 1


def test_an_idle_waiver_warns_but_one_for_a_simulated_check_does_not():
    file = design_file("waive:\n- {check: delay, value: 2m, reason: x}\n- {check: inrsh, value: 1, reason: x}")
    (idle,) = gatesmith.check(file).select("unused_waiver")
    assert (idle.status, idle.message) == (Status.WARN, "The waiver for inrsh matches no check. Did you mean inrush?")


def test_a_limit_tightens_or_adds_a_side():
    result = gatesmith.check(
        design_file("limits:\n  'filter_u:inrush': {max: 400u}\n  'filter_v:inrush': {min: 0.1 mA}")
    )
    assert [(check.status, check.min, check.max) for check in result.select("inrush")] == [
        (Status.FAIL, None, 400e-6),
        (Status.PASS, 100e-6, 1e-3),
        (Status.PASS, None, 1e-3),
    ]


def test_limits_that_would_govern_nothing_are_refused():
    body = """\
limits:
  inrush: {max: 2 mA}
  dellay: {max: 1m}
  peak: {max: 5 A}
  delay: {min: 0.9m, max: 0.8m}
  barrier_intact: {max: 1}
waive: {check: inrush, value: 1 V, reason: x}"""
    with pytest.raises(InputError) as error:
        gatesmith.check(design_file(body))
    assert str(error.value).splitlines() == [
        "my.yaml:4: limits.inrush.max: is looser than the check's own 1 mA. "
        "A limit can only tighten; to accept a miss, waive it.",
        "my.yaml:5: limits.dellay: matches no check. Did you mean delay?",
        "my.yaml:6: limits.peak: '5 A' is not a value in V",
        "my.yaml:7: limits.delay: min is above max",
        "my.yaml:8: limits.barrier_intact: :barrier_intact has no value to hold to a limit",
        "my.yaml:9: waive.0.value: '1 V' is not a value in A",
    ]


@pytest.mark.ngspice
def test_a_limit_governs_corners_and_yield():
    file, only = design_file("limits: {delay: {max: 700 us}}"), "filter_u:delay"
    assert gatesmith.verify(file, only=only).passed
    assert not gatesmith.verify(file, only=only, corners=True).passed
    samples = gatesmith.verify(file, only=only, monte_carlo=60).checks[0].samples
    assert 10 < samples.passed < 55
