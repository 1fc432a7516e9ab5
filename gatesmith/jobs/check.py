"""The checks that need no simulator: connections, ratings, isolation and the blocks' own calculations."""

from gatesmith.analysis import static_checks
from gatesmith.analysis.isolation import analyse_isolation
from gatesmith.jobs.load import Loaded
from gatesmith.jobs.result import Result


def check(loaded: Loaded) -> Result:
    """The result's circuit carries the user's limits on its benches, and is the one to simulate."""
    circuit, policy = loaded.circuit, loaded.policy
    isolation = analyse_isolation(circuit)
    checks = [*isolation.checks, *circuit.checks, *static_checks(circuit, isolation)]
    idle_waivers = policy.audit([*checks, *(spec for bench in circuit.benches for spec in bench.specs)])
    settled = (*policy.settle(checks), *idle_waivers)
    return Result(loaded.name, settled, policy.tighten(circuit), isolation, strict=loaded.request.strict)
