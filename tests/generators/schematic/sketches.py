"""Draw one block, and look up where things landed."""

from gatesmith.analysis.isolation import analyse_isolation
from gatesmith.generators.schematic import draw
from gatesmith.generators.schematic.board import BoardDrawing
from gatesmith.generators.schematic.drawing import Instance, Label
from gatesmith.generators.schematic.geometry import plus
from gatesmith.generators.schematic.text import Text
from gatesmith.library.loader import Library
from gatesmith.model.block import Block, Design
from gatesmith.model.elaborate import elaborate

LIBRARY = Library()


def block(build, sketch="", title="A stage."):
    members = {"build": build, "sketch": sketch, "__doc__": title, "__module__": __name__}
    return type("Stage", (Block,), members)()


def circuit_of(*builds, sketch="", title="A stage."):
    """Each function builds a stage, named as the function is, from a supply and a ground."""

    class Sample(Design):
        """A sample."""

        def build(self):
            ground = self.named_net("GND")
            self.domain("control", ground, touchable=True)
            supply = self.rail(self.named_net("+5V"), ground, 5, external=True).net
            for build in builds:
                self.add(build.__name__, block(build, sketch, title), supply, ground)

    return elaborate(Sample(), LIBRARY)


def drawn(circuit):
    return draw(circuit, circuit.name, analyse_isolation(circuit, footprints=False))


def sheets_of(circuit, board=None):
    return BoardDrawing(circuit, board or circuit.name, analyse_isolation(circuit, footprints=False)).sheets()


class Sketch:
    """The sheet of one stage."""

    def __init__(self, build, sketch=""):
        self.sheet = sheets_of(circuit_of(build, sketch=sketch))[1]

    def all(self, kind):
        return [item for item in self.sheet.items if isinstance(item, kind)]

    def part(self, name, unit=0):
        parts = (item for item in self.all(Instance) if item.component and item.unit == unit)
        return next(item for item in parts if item.component.path.endswith(f".{name}"))

    def x(self, name, unit=0):
        return self.part(name, unit).at[0]

    def y(self, name, unit=0):
        return self.part(name, unit).at[1]

    def pin(self, name, role, unit=0):
        part = self.part(name, unit)
        pin = next(pin for pin in part.symbol.shapes[unit].pins if pin.role == role)
        return plus(part.at, part.pose.apply(pin.at))

    def stands(self, name):
        part = self.part(name)
        return not part.pose.apply(part.symbol.shapes[0].pins[0].direction)[0]

    def wired_whole(self):
        """Whether each signal is one wire, which then has just one name."""
        names = [label.net for label in self.all(Label)]
        return len(names) == len(set(names))

    def words(self):
        return [text.text for text in self.all(Text)]
