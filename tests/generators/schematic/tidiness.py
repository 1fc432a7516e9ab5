"""Find what lies on something else, off the grid or off the page, from exact geometry and not the layout's own grid."""

from shapely import LineString, Point, STRtree, box

from gatesmith.generators.schematic.drawing import Instance, Junction, Label, Line, NoConnect, SheetBox, Wire
from gatesmith.generators.schematic.geometry import Box, plus
from gatesmith.generators.schematic.text import Text

TOUCH = 0.03


def area(bounds):
    return box(*bounds).buffer(-TOUCH, join_style="mitre") if min(bounds.width, bounds.height) > 0.1 else box(*bounds)


def stroke(a, b):
    """Short of its ends, where it may meet others."""
    line = LineString([a, b])
    return LineString([line.interpolate(0.05), line.interpolate(line.length - 0.05)])


def shapes(item):
    """Each as its kind, a name and its geometry."""
    match item:
        case Instance():
            shape, name = item.symbol.shapes[item.unit], item.component.ref if item.component else item.value
            yield "body", name, area(item.pose.box(shape.body).moved(item.at))
            for pin in shape.pins:
                if pin.length and not pin.hidden:
                    yield "pin", name, stroke(*(plus(item.at, item.pose.apply(end)) for end in (pin.at, pin.root)))
            for text in item.fields.values():
                yield "text", text.text, area(text.box.moved(item.at))
            for text in shape.texts:
                yield "inner text", text.text, area(item.pose.box(text.box).moved(item.at))
        case Wire():
            yield "wire", f"at {item.at}", stroke(item.at, plus(item.at, item.reach))
        case Label():
            yield "text", item.net, area(item.box)
        case Text():
            yield "text", item.text, area(item.box)
        case Line():
            points = [plus(item.at, point) for point in item.points]
            yield "line", item.pen.name, LineString(points)
        case SheetBox():
            yield "frame", item.name, box(*Box.around((item.at, plus(item.at, item.size)))).exterior
            yield "text", item.name, area(item.caption.box)
        case Junction() | NoConnect():
            yield "mark", f"at {item.at}", Point(item.at)


def excused(one, other, common):
    (kind_a, item_a), (kind_b, item_b) = one, other
    kinds = {kind_a, kind_b}
    if item_a is item_b and kinds <= {"body", "pin", "inner text"} and kinds != {"inner text"}:
        return True
    crossing = kinds <= {"wire", "line", "frame"} and common.length == 0
    drawn_on = kinds == {"line"} and "FRAME" not in (item_a.pen.name, item_b.pen.name) and common.length < 0.1
    return drawn_on or crossing or ("mark" in kinds and "text" not in kinds)


def faults(sheet):
    found = []
    entries = [(kind, name, geometry, item) for item in sheet.items for kind, name, geometry in shapes(item)]
    geometries = [entry[2] for entry in entries]
    for first, second in STRtree(geometries).query(geometries, predicate="intersects").T:
        if first < second:
            (kind_a, name_a, a, item_a), (kind_b, name_b, b, item_b) = entries[first], entries[second]
            if not excused((kind_a, item_a), (kind_b, item_b), a.intersection(b)):
                found.append(f"{kind_a} {name_a} lies on {kind_b} {name_b}")
    page = box(*sheet.paper.inside).difference(box(*sheet.paper.title_block))
    found += [f"{kind} {name} is off the page" for kind, name, geometry, _ in entries if not page.contains(geometry)]
    found += [f"{point} is off the grid" for point in connection_points(sheet) if any(value % 1 for value in point)]
    return [f"{sheet.file}: {fault}" for fault in found]


def connection_points(sheet):
    for item in sheet.items:
        if isinstance(item, Instance):
            yield from (plus(item.at, item.pose.apply(pin.at)) for pin in item.symbol.shapes[item.unit].pins)
        elif isinstance(item, Wire):
            yield from (item.at, plus(item.at, item.reach))
        elif isinstance(item, Label | Junction | NoConnect):
            yield item.at
