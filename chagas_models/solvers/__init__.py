"""Two solvers with one interface: the libraries for a curve, the compiled kernel for many runs."""

from . import delay_kernel, delay_library, kernel, library
from .system import DelaySystem, Phase, Solver, System, positive

LIBRARY = Solver(library.advance, delay_library.solve)
KERNEL = Solver(kernel.advance, delay_kernel.solve)

__all__ = ["KERNEL", "LIBRARY", "DelaySystem", "Phase", "Solver", "System", "positive"]
