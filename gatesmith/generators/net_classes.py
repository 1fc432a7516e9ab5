"""The KiCad net class of each net group on a board."""

import re
from collections import Counter

from gatesmith.analysis.isolation import Isolation, NetGroup
from gatesmith.model.circuit import Circuit

PREFIX = "iso_"
"""Marks the classes that each build renews."""


def net_classes(circuit: Circuit, board: str, isolation: Isolation) -> dict[str, NetGroup]:
    """The groups on a board by class name, those that are a whole domain first."""
    used = {isolation.group_of[net].name for part in circuit.on_board(board) for net in part.nets.values()}
    sizes = Counter(group.domain for group in isolation.groups)
    classes: dict[str, NetGroup] = {}
    for group in sorted((group for group in isolation.groups if group.name in used), key=lambda g: sizes[g.domain] > 1):
        name = PREFIX + re.sub(r"[^A-Za-z0-9_+.-]", "_", group.name)
        while name in classes:
            name += "_"
        classes[name] = group
    return classes
