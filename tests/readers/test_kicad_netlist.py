from xml.sax.saxutils import escape, quoteattr

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gatesmith.model.errors import InputError
from gatesmith.readers.kicad_file import open_board, open_netlist
from gatesmith.readers.kicad_netlist import parse_xml, read_netlist
from gatesmith.readers.sexpr import parse, write

names = st.text("abRU1/+-_(){}\"\\<&'µ", min_size=1, max_size=8)
designs = st.dictionaries(names, st.tuples(names, st.dictionaries(names, names, max_size=4)), max_size=5)


def nets_of(design):
    nets = {}
    for ref, (_, pins) in design.items():
        for pin, net in pins.items():
            nets.setdefault(net, []).append((ref, pin))
    return nets.items()


def as_net(design):
    parts = [("comp", ("ref", ref), ("value", value)) for ref, (value, _) in design.items()]
    nets = [("net", ("name", net), *(("node", ("ref", r), ("pin", p)) for r, p in on)) for net, on in nets_of(design)]
    return write(("export", ("version", "E"), ("components", *parts), ("nets", *nets)))


def as_xml(design):
    parts = "".join(f"<comp ref={quoteattr(ref)}>\n<value>{escape(v)}</value></comp>" for ref, (v, _) in design.items())
    nets = "".join(
        f"<net name={quoteattr(net)}>{''.join(f'<node ref={quoteattr(r)} pin={quoteattr(p)}/>' for r, p in on)}</net>"
        for net, on in nets_of(design)
    )
    return f'<?xml version="1.0"?>\n<export version="D"><components>{parts}</components><nets>{nets}</nets></export>'


@given(designs)
def test_both_forms_give_back_the_design(design):
    for root in (parse(as_net(design)), parse_xml(as_xml(design))):
        assert {p.ref: (p.value, {pin.number: pin.net for pin in p.pins}) for p in read_netlist(root)} == design


@given(designs, st.data())
def test_xml_that_is_cut_short_is_refused_with_a_line(design, data):
    text = as_xml(design)
    with pytest.raises(InputError) as caught:
        parse_xml(text[: data.draw(st.integers(0, len(text) - 1))])
    assert caught.value.problems[0].line >= 1


def test_version_d_with_open_pins_repeated_nets_and_a_part_number():
    text = """(export (version D)
      (components (comp (ref U1) (value driver) (fields (field (name MPN) ISO7720D)) (libsource (lib a) (part b))))
      (libparts (libpart (lib a) (part b) (pins (pin (num 1) (name VCC)) (pin (num 8) (name NC)))))
      (nets (net (code 1) (name A) (node (ref U1) (pin 1))) (net (code 2) (name A) (node (ref U1) (pin 1)))
            (net (code 3) (name "") (node (ref U1) (pin 1)))))"""
    (part,) = read_netlist(parse(text))
    assert part.part_number == "ISO7720D"
    pins = [(pin.number, pin.net, pin.name) for pin in part.pins]
    assert pins == [("1", "A", "VCC"), ("1", "N-3", "VCC"), ("8", None, "NC")]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.net", "", "1: is empty"),
        ("a.xml", " ", "1: is empty"),
        ("a.kicad_pcb", "", "1: is empty"),
        ("a.net", "* a SPICE deck", "1: is no KiCad file: it starts with '* a SPICE deck', not with a bracket"),
        ("a.net", "\n(kicad_sch)", "2: holds a schematic, not a netlist of KiCad"),
        ("a.kicad_pcb", "(export)", "1: holds a netlist, not a board of KiCad"),
        ("a.xml", "<svg/>", "1: holds something that starts with 'svg', not a netlist of KiCad"),
        ("a.net", "(export (version F))", "1: (version ...) is F, and only netlists of version D and E are read"),
        ("a.net", "(export (components))", "1: (export ...) has no (nets ...)"),
        (
            "a.net",
            "(export (components) (nets (net\n(node (ref R1) (pin 1)))))",
            "2: (node ...) is on R1, which is not among the components",
        ),
        ("a.xml", '<!DOCTYPE a [<!ENTITY b "c">]><export/>', "1: has a DOCTYPE, which no KiCad netlist has"),
        ("a.xml", "<a>" * 101, "1: is nested deeper than the limit of 100 levels"),
    ],
)
def test_a_bad_file_is_refused_with_the_place(tmp_path, name, text, message):
    (path := tmp_path / name).write_text(text)
    with pytest.raises(InputError) as caught:
        (open_board if name.endswith("pcb") else open_netlist)(path)
    assert str(caught.value) == f"{path}:{message}"
