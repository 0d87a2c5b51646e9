"""Turns plain arithmetic into machine code that works on many runs at once.

The equations are called once with `Lanes` in place of numbers. Each operator then writes an LLVM
vector instruction instead of computing. Compiling takes a fraction of a second, needs no C compiler
and leaves nothing on disk; ctypes releases the GIL while the code runs.
"""

import ctypes
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partialmethod
from typing import Any

import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir

from ..parameters import Array, Number

WIDTH = 8  # runs side by side

_DOUBLE, _INDEX = ir.DoubleType(), ir.IntType(64)
_VECTOR = ir.VectorType(_DOUBLE, WIDTH)
# Fused multiply-add and reciprocals only. Reordering sums would lose small terms beside large ones.
_FLAGS = ("contract", "arcp")
_LLVM_LOCK = threading.Lock()


class Lanes:
    """One value for each of WIDTH runs, in the program being written."""

    __array_ufunc__ = None  # so that `numpy_scalar * lanes` comes here

    def __init__(self, program: "Program", value: ir.Value) -> None:
        self.program, self.value = program, value

    def _arithmetic(self, name: str, swap: bool, other: Number) -> "Lanes":
        if not isinstance(other, Lanes | int | float):
            return NotImplemented
        operands = (self.value, self.program.lanes(other).value)
        instruction = getattr(self.program.builder, name)
        return Lanes(self.program, instruction(*(operands[::-1] if swap else operands), flags=_FLAGS))

    def _compare(self, sign: str, other: Number) -> "Lanes":
        builder = self.program.builder
        return Lanes(self.program, builder.fcmp_ordered(sign, self.value, self.program.lanes(other).value))

    __add__ = __radd__ = partialmethod(_arithmetic, "fadd", False)
    __mul__ = __rmul__ = partialmethod(_arithmetic, "fmul", False)
    __sub__ = partialmethod(_arithmetic, "fsub", False)
    __rsub__ = partialmethod(_arithmetic, "fsub", True)
    __truediv__ = partialmethod(_arithmetic, "fdiv", False)
    __rtruediv__ = partialmethod(_arithmetic, "fdiv", True)
    __lt__ = partialmethod(_compare, "<")
    __gt__ = partialmethod(_compare, ">")

    def __and__(self, other: "Lanes") -> "Lanes":
        return Lanes(self.program, self.program.builder.and_(self.value, other.value))

    def __neg__(self) -> "Lanes":
        return Lanes(self.program, self.program.builder.fneg(self.value))

    def __abs__(self) -> "Lanes":
        return self.program.intrinsic("fabs", self)

    def sign(self) -> "Lanes":
        return self.program.intrinsic("copysign", 1, self)

    def __bool__(self) -> bool:
        raise TypeError("Equations cannot branch on a value: use positive() or a 0-or-1 factor.")


class Variables:
    """Lanes that change from one turn of a loop to the next."""

    def __init__(self, program: "Program", values: Sequence[Number]) -> None:
        self.program = program
        with program.builder.goto_entry_block():
            self.slots = [program.builder.alloca(_VECTOR) for _ in values]
        self.set(values)

    def get(self) -> list[Number]:
        return [Lanes(self.program, self.program.builder.load(slot)) for slot in self.slots]

    def set(self, values: Sequence[Number]) -> None:
        for slot, value in zip(self.slots, values, strict=True):
            self.program.builder.store(self.program.lanes(value).value, slot)


class Program:
    """A function of float arrays and then integers, written through these methods."""

    def __init__(self, arrays: int, integers: int) -> None:
        self.module = ir.Module()
        signature = ir.FunctionType(ir.VoidType(), [ir.PointerType()] * arrays + [_INDEX] * integers)
        function = ir.Function(self.module, signature, "kernel")
        self.arrays, self.integers = function.args[:arrays], function.args[arrays:]
        for array in self.arrays:
            array.add_attribute("noalias")
        self.builder = ir.IRBuilder(function.append_basic_block())
        body = function.append_basic_block()
        self.builder.branch(body)
        self.builder.position_at_end(body)

    def lanes(self, value: Number) -> Lanes:
        if isinstance(value, Lanes):
            return value
        return Lanes(self, ir.Constant(_VECTOR, [float(value)] * WIDTH))

    def intrinsic(self, name: str, *values: Number) -> Number:
        signature = ir.FunctionType(_VECTOR, [_VECTOR] * len(values))
        function = self.module.declare_intrinsic(f"llvm.{name}.v{WIDTH}f64", fnty=signature)
        return Lanes(self, self.builder.call(function, [self.lanes(value).value for value in values]))

    def where(self, mask: Lanes, yes: Number, no: Number) -> Number:
        return Lanes(self, self.builder.select(mask.value, self.lanes(yes).value, self.lanes(no).value))

    def at_least(self, value: Number, floor: Number) -> Number:
        """max(value, floor), and `floor` for NaN."""
        return self.where(value > floor, value, floor)

    def at_most(self, value: Number, ceiling: Number) -> Number:
        return self.where(value < ceiling, value, ceiling)

    def index(self, *terms: Any) -> ir.Value:
        """The sum of the terms: integers, integer values, or tuples of those to multiply."""
        total = _INDEX(0)
        for term in terms:
            product = _INDEX(1)
            for factor in term if isinstance(term, tuple) else (term,):
                product = self.builder.mul(product, _INDEX(factor) if isinstance(factor, int) else factor)
            total = self.builder.add(total, product)
        return total

    def _address(self, array: ir.Value, terms: Sequence[Any]) -> ir.Value:
        return self.builder.gep(array, [self.index(*terms)], source_etype=_DOUBLE)

    def load(self, array: ir.Value, *terms: Any) -> Number:
        return Lanes(self, self.builder.load(self._address(array, terms), align=8, typ=_VECTOR))

    def load_shared(self, array: ir.Value, *terms: Any) -> Number:
        """One number, the same in every lane."""
        number = self.builder.load(self._address(array, terms), typ=_DOUBLE)
        first = self.builder.insert_element(_VECTOR(None), number, _INDEX(0))
        zeros = ir.VectorType(ir.IntType(32), WIDTH)(None)
        return Lanes(self, self.builder.shuffle_vector(first, first, zeros))

    def store(self, value: Number, array: ir.Value, *terms: Any) -> None:
        self.builder.store(self.lanes(value).value, self._address(array, terms), align=8)

    @contextmanager
    def _loop(self, test: Callable[[], ir.Value]) -> Iterator[None]:
        head, body, after = (self.builder.append_basic_block() for _ in range(3))
        self.builder.branch(head)
        self.builder.position_at_end(head)
        self.builder.cbranch(test(), body, after)
        self.builder.position_at_end(body)
        yield
        self.builder.branch(head)
        self.builder.position_at_end(after)

    @contextmanager
    def count(self, stop: ir.Value, step: int = 1) -> Iterator[ir.Value]:
        """`for i in range(0, stop, step)`."""
        with self.builder.goto_entry_block():
            slot = self.builder.alloca(_INDEX)
        self.builder.store(_INDEX(0), slot)
        with self._loop(lambda: self.builder.icmp_signed("<", self.builder.load(slot), stop)):
            current = self.builder.load(slot)
            yield current
            self.builder.store(self.index(current, step), slot)

    @contextmanager
    def while_any(self, test: Callable[[], Lanes]) -> Iterator[None]:
        bits = ir.IntType(WIDTH)
        with self._loop(
            lambda: self.builder.icmp_unsigned("!=", self.builder.bitcast(test().value, bits), bits(0))
        ):
            yield

    def compile(self, brief: bool = False) -> Callable[..., None]:
        """A `brief` function takes bare addresses and keeps the GIL, to be cheap to call."""
        self.builder.ret_void()
        with _LLVM_LOCK:
            llvm.initialize_native_target()
            llvm.initialize_native_asmprinter()
            machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
                cpu=llvm.get_host_cpu_name(), features=llvm.get_host_cpu_features().flatten(), jit=True
            )
            module = llvm.parse_assembly(str(self.module))
            module.verify()
            passes = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=2))
            passes.getModulePassManager().run(module, passes)
            engine = llvm.create_mcjit_compiler(module, machine)
            engine.finalize_object()
            address = engine.get_function_address("kernel")
        array: Any = ctypes.c_void_p if brief else np.ctypeslib.ndpointer(np.float64, flags="C_CONTIGUOUS")
        types = [array] * len(self.arrays) + [ctypes.c_int64] * len(self.integers)
        function: Any = (ctypes.PYFUNCTYPE if brief else ctypes.CFUNCTYPE)(None, *types)(address)
        function.engine = engine  # the machine code lives as long as its engine
        return function


def padded(array: Array) -> Array:
    """A copy whose run axis is a multiple of WIDTH, filled up with the last run."""
    runs = array.shape[-1]
    result = np.empty((*array.shape[:-1], runs + -runs % WIDTH))
    result[..., :runs], result[..., runs:] = array, array[..., -1:]
    return result
