"""The isolation map: each domain as a column, and the parts that cross between them as bridges."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape

from gatesmith.analysis.isolation import Isolation
from gatesmith.generators.report.barriers import Bridge, bridges
from gatesmith.generators.report.wording import amount, several, some
from gatesmith.model.checks import Check, Status

MOST_DOMAINS = 5
COLUMN, GAP, HEAD, ROW = 176, 250, 66, 44

_ORDER = {"touchable": 0, "live": 1, "undeclared": 2, "earth": 3}


def isolation_map(isolation: Isolation, checks: Sequence[Check]) -> Markup:
    """Of many domains it shows the declared ones and then the largest; the tables beside it hold them all."""
    ranked = sorted(isolation.domains, key=lambda domain: (domain.role == "undeclared", -len(domain.nets)))
    domains = sorted(ranked[:MOST_DOMAINS], key=lambda domain: _ORDER[domain.role])
    if not domains:
        return Markup()
    left = {domain.name: index * (COLUMN + GAP) + 1 for index, domain in enumerate(domains)}
    drawn = [bridge for bridge in bridges(isolation) if len(left.keys() & set(bridge.domains)) > 1]
    rows = _rows(drawn, left)
    islands = {it.name: [island for island in isolation.islands if island.domain == it.name] for it in domains}
    height = HEAD + ROW * max(1, *(row + 1 for row in rows), *map(len, islands.values())) + 10
    shapes = []
    for domain, following in zip(domains, [*domains[1:], None], strict=True):
        x = left[domain.name]
        about = f"{domain.role}, {amount(domain.voltage, 'V')}" if domain.voltage else domain.role
        shapes += [
            f'<rect class="domain {domain.role}" x="{x}" y="1" width="{COLUMN}" height="{height}" rx="6"/>',
            _text(x + COLUMN / 2, 25, domain.name, "name", 20),
            _text(x + COLUMN / 2, 43, f"{about}; {several(len(domain.nets), 'net')}", "small", 32),
        ]
        for index, island in enumerate(islands[domain.name]):
            y = HEAD + index * ROW
            shapes += [
                f'<rect class="island" x="{x + 16}" y="{y}" width="{COLUMN - 32}" height="{ROW - 10}" rx="4"/>',
                _text(x + COLUMN / 2, y + 14, f"island {island.name}", "", 22),
                _text(x + COLUMN / 2, y + 27, several(len(island.nets), "net"), "small", 22),
            ]
        if following:
            middle = x + COLUMN + GAP / 2
            spacing = isolation.domain_spacing(domain, following)
            need = f"{spacing.grade}, {amount(spacing.distance, 'mm')}" if spacing else "no voltage known"
            shapes += [f'<path class="barrier" d="M{middle} 34V{height}"/>', _text(middle, 25, need, "need", 36)]
    failing = {ref for check in checks if check.status is Status.FAIL for ref in check.parts}
    for bridge, row in zip(drawn, rows, strict=True):
        shapes += _bridge(bridge, _columns(bridge, left), HEAD + row * ROW, bool(failing.intersection(bridge.refs)))
    width = max(left.values()) + COLUMN + 1
    size = f'viewBox="0 0 {width} {height + 2}" style="max-width:{width}px"'
    return Markup(f'<svg class="map" {size} role="img" aria-label="Isolation map">{"".join(shapes)}</svg>')


def _columns(bridge: Bridge, left: dict[str, int]) -> list[int]:
    return sorted(left[name] for name in bridge.domains if name in left)


def _rows(drawn: Sequence[Bridge], left: dict[str, int]) -> list[int]:
    """The first row in which each bridge finds its gaps free."""
    taken: set[tuple[int, int]] = set()
    rows = []
    for bridge in drawn:
        columns = _columns(bridge, left)
        gaps = range(columns[0], columns[-1], COLUMN + GAP)
        rows.append(next(row for row in range(len(drawn)) if not any((row, gap) in taken for gap in gaps)))
        taken.update((rows[-1], gap) for gap in gaps)
    return rows


def _bridge(bridge: Bridge, columns: Sequence[int], y: int, failing: bool) -> Iterator[str]:
    start, middle, line = columns[0] + COLUMN, columns[0] + COLUMN + GAP / 2, y + (ROW - 10) / 2
    yield f'<path class="wire" d="M{start} {line}H{columns[-1]}"/>'
    yield from (f'<circle cx="{x}" cy="{line}" r="3.5"/>' for x in (start, *columns[1:]))
    kind = "part failing" if failing else "part"
    yield f'<rect class="{kind}" x="{middle - 100}" y="{y}" width="200" height="{ROW - 10}" rx="4"/>'
    yield _text(middle, y + 14, f"{len(bridge.refs)} × {bridge.part}", "", 28)
    yield _text(middle, y + 27, some(bridge.refs, 7 if len(bridge.refs) < 8 else 4), "small", 36)


def _text(x: float, y: float, text: str, kind: str, most: int) -> str:
    shown = text if len(text) <= most else f"{text[: most - 1]}…"
    return f'<text class="{kind}" x="{x:g}" y="{y:g}">{escape(shown)}</text>'
