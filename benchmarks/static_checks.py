"""How the checks that need no simulator grow with the circuit: ever more legs on one DC link."""

import time
from dataclasses import replace

from gatesmith.analysis import static_checks
from gatesmith.analysis.isolation import analyse_isolation
from gatesmith.analysis.packages import fit_packages
from gatesmith.jobs.load import Request, load
from gatesmith.model.circuit import Circuit
from gatesmith.model.nets import Net


def multiplied(circuit: Circuit, times: int) -> Circuit:
    """Copies that share only the nets which name the domains, and the bus."""
    shared = {domain.net for domain in circuit.domains} | {max(circuit.rails, key=lambda rail: rail.volts).net}

    def named(net: Net, copy: int) -> Net:
        return net if net in shared else Net(f"{net}_{copy}")

    copies = range(times)
    return replace(
        circuit,
        components=tuple(
            replace(part, path=f"copy{n}.{part.path}", nets={pin: named(net, n) for pin, net in part.nets.items()})
            for n in copies
            for part in circuit.components
        ),
        rails=tuple(replace(r, net=named(r.net, n), ret=named(r.ret, n)) for n in copies for r in circuit.rails),
        swings=tuple(replace(s, net=named(s.net, n), ref=named(s.ref, n)) for n in copies for s in circuit.swings),
        cables=tuple(
            replace(c, ends=(f"copy{n}.{c.ends[0]}", f"copy{n}.{c.ends[1]}")) for n in copies for c in circuit.cables
        ),
        stresses=tuple(replace(s, part=f"copy{n}.{s.part}") for n in copies for s in circuit.stresses),
        assumptions=tuple(replace(a, part=f"copy{n}.{a.part}") for n in copies for a in circuit.assumptions),
        loads=tuple(replace(each, net=named(each.net, n)) for n in copies for each in circuit.loads),
    )


def main() -> None:
    loaded = load(Request("tida-010025"))
    print("| Parts | Checks | Packages, isolation, ERC and ratings (s) |\n|---:|---:|---:|")
    for times in (1, 10):
        seconds = []
        for _ in range(3):
            circuit, start = multiplied(loaded.circuit, times), time.process_time()
            circuit = fit_packages(circuit, loaded.library)
            isolation = analyse_isolation(circuit)
            checks = [*isolation.checks, *static_checks(circuit, isolation)]
            seconds.append(time.process_time() - start)
        print(f"| {len(circuit.components)} | {len(checks)} | {min(seconds):.2f} |")


if __name__ == "__main__":
    main()
