"""Everything that Gatesmith writes: netlists, schematics, boards, rules, BOMs and reports."""
