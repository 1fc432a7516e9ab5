"""An unrouted board to start a layout from."""

from gatesmith.generators.board.pcb import starting_board

__all__ = ["starting_board"]
