"""Building one function over arrays of vectors, none of which it can read or write out of bounds.

An array is indexed only by an `Index`, which is a loop's counter or a clamped number, and so lies
within a named or fixed extent. `Routine.bind` holds each array's shape to those extents.
"""

from __future__ import annotations

import ctypes
import math
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir

from valman_engine.language.terms import LANES
from valman_engine.language.values import Array

NUMBER, WHOLE = ir.DoubleType(), ir.IntType(64)
VECTOR = ir.VectorType(NUMBER, LANES)
_BYTES = 8
_SIGNATURE = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int64, ctypes.c_int64)
_compiling = threading.Lock()

Extent = str | int
Register = Any  # A value in the function that is being built.


@dataclass(frozen=True)
class Index:
    value: Register
    extent: Extent


def fixed(position: int, extent: int) -> Index:
    return Index(WHOLE(range(extent)[position]), extent)


def splat(number: float) -> Register:
    return _splat(float(number).hex())


@lru_cache(maxsize=1024)  # A constant keeps its text, which is slow to write.
def _splat(digits: str) -> Register:
    return VECTOR([NUMBER(float.fromhex(digits))] * LANES)


class Code:
    """The function `kernel(table of addresses and sizes, first step, step to stop at)`."""

    def __init__(self) -> None:
        self.module = ir.Module()
        kind = ir.FunctionType(ir.VoidType(), [ir.PointerType(), WHOLE, WHOLE])
        function = ir.Function(self.module, kind, "kernel")
        self._table, *self._range = function.args
        self._entry = ir.IRBuilder(function.append_basic_block())
        self._body = function.append_basic_block()
        self.build = ir.IRBuilder(self._body)
        self._given: dict[tuple[str, int | None], Register] = {}
        self._shapes: dict[str, tuple[Extent, ...]] = {}
        self._written: set[str] = set()

    def finish(self) -> Routine:
        self.build.ret_void()
        self._entry.branch(self._body)
        return Routine(str(self.module), tuple(self._given), self._shapes, frozenset(self._written))

    def size(self, extent: Extent) -> Register:
        return WHOLE(extent) if isinstance(extent, int) else self._parameter(extent, None)

    def clamp(self, whole: Register, extent: Extent) -> Index:
        last = self.build.sub(self.size(extent), WHOLE(1))
        return Index(self.call("smin", self.call("smax", whole, WHOLE(0)), last), extent)

    @contextmanager
    def loop(
        self, extent: Extent, *, backward: bool = False, part: bool = False
    ) -> Iterator[Index]:
        """Repeat for each index or, with `part`, for those in the range of the call."""
        build, first, stop = self.build, WHOLE(0), self.size(extent)
        if part:
            first = self.call("smax", self._range[0], first)
            stop = self.call("smin", self._range[1], stop)
        counter = self.variable(first)
        head, body, done = (build.append_basic_block() for _ in range(3))
        build.branch(head)
        build.position_at_end(head)
        count = build.load(counter)
        build.cbranch(build.icmp_signed("<", count, stop), body, done)
        build.position_at_end(body)
        yield Index(build.sub(build.sub(stop, WHOLE(1)), count) if backward else count, extent)
        build.store(build.add(count, WHOLE(1)), counter)
        build.branch(head)
        build.position_at_end(done)

    def in_call(self, step: Index) -> Index:
        """Return a step's place among those of this call, of which there are at most `span`."""
        return self.clamp(self.build.sub(step.value, self._range[0]), "span")

    def if_any(self, mask: Register) -> Any:
        """Return a block that is skipped unless some lane of the mask is true."""
        bits = self.build.bitcast(mask, ir.IntType(LANES))
        return self.build.if_then(self.build.icmp_unsigned("!=", bits, bits.type(0)))

    def variable(self, initial: Register) -> Register:
        place = self._entry.alloca(initial.type)
        self.build.store(initial, place)
        return place

    def scratch(self, extent: int) -> Register:
        """Return room for `extent` vectors, which `load` and `store` take in place of a name."""
        place = self._entry.alloca(ir.ArrayType(VECTOR, extent))
        place.align = LANES * _BYTES
        return place

    def constants(self, numbers: Array) -> Register:
        rows = np.resize(numbers, (-(-numbers.size // LANES), LANES)).tolist()
        kind = ir.ArrayType(VECTOR, len(rows))
        place = ir.GlobalVariable(self.module, kind, self.module.get_unique_name("table"))
        place.initializer, place.global_constant = kind([VECTOR(row) for row in rows]), True
        return place

    def load(self, array: str | Register, *at: Index) -> Register:
        return self.build.load(self._address(array, at), align=_BYTES, typ=VECTOR)

    def store(self, value: Register, array: str | Register, *at: Index) -> None:
        self._written.update([array] if isinstance(array, str) else [])
        self.build.store(value, self._address(array, at), align=_BYTES)

    def load_lane(self, array: Register, at: Index, lane: Index) -> Register:
        """Return one number of a vector, in every lane."""
        assert lane.extent == LANES
        address = self.build.gep(self._address(array, [at]), [lane.value], source_etype=NUMBER)
        return self.spread(self.build.load(address, typ=NUMBER))

    def gather(self, array: Register, positions: Register) -> Register:
        """Load each lane from its own position among all the numbers of a scratch array."""
        build, result = self.build, splat(0)
        last = splat(array.type.pointee.count * LANES - 1)
        within = self.call("minnum", self.call("maxnum", positions, splat(0)), last)
        whole = build.fptosi(within, ir.VectorType(ir.IntType(32), LANES))
        start = self._untyped(array)
        for lane in map(WHOLE, range(LANES)):
            address = build.gep(start, [build.extract_element(whole, lane)], source_etype=NUMBER)
            result = build.insert_element(result, build.load(address, typ=NUMBER), lane)
        return result

    def spread(self, number: Register) -> Register:
        number = number if number.type == NUMBER else self.build.sitofp(number, NUMBER)
        one = self.build.insert_element(splat(0), number, WHOLE(0))
        return self.build.shuffle_vector(one, one, ir.VectorType(ir.IntType(32), LANES)(None))

    def call(self, intrinsic: str, *values: Register) -> Register:
        kinds = [value.type for value in values]
        name = f"llvm.{intrinsic}.{'i64' if kinds[-1] == WHOLE else f'v{LANES}f64'}"
        function = self.module.globals.get(name) or ir.Function(
            self.module, ir.FunctionType(kinds[0], kinds), name
        )
        return self.build.call(function, values)

    def each_lane(self, name: str, vector: Register) -> Register:
        """Apply a function of the C library, for which LLVM has no intrinsic."""
        function = self.module.globals.get(name) or ir.Function(
            self.module, ir.FunctionType(NUMBER, [NUMBER]), name
        )
        for lane in map(WHOLE, range(LANES)):
            result = self.build.call(function, [self.build.extract_element(vector, lane)])
            vector = self.build.insert_element(vector, result, lane)
        return vector

    def _parameter(self, name: str, axis: int | None) -> Register:
        """Return an extent (no axis), an array's address (-1) or its stride along an axis."""
        if (name, axis) not in self._given:
            place = self._entry.gep(self._table, [WHOLE(len(self._given))], source_etype=WHOLE)
            kind = ir.PointerType() if axis == -1 else WHOLE
            self._given[name, axis] = self._entry.load(place, typ=kind)
        return self._given[name, axis]

    def _untyped(self, array: Register) -> Register:
        return self.build.inttoptr(self.build.ptrtoint(array, WHOLE), ir.PointerType())

    def _address(self, array: str | Register, at: Any) -> Register:
        build, shape = self.build, tuple(index.extent for index in at)
        if isinstance(array, str):
            assert self._shapes.setdefault(array, shape) == shape
            address = self._parameter(array, -1)
        else:
            assert shape == (array.type.pointee.count,)
            address = self._untyped(array)
        for axis, index in enumerate(at):
            if isinstance(index.extent, int):  # The last axes have fixed sizes, and are contiguous.
                stride = WHOLE(math.prod(shape[axis + 1 :]) * LANES * _BYTES)
            else:
                stride = self._parameter(array, axis)
            offset = build.mul(index.value, stride)
            address = build.gep(address, [offset], source_etype=ir.IntType(8))
        return address


@dataclass(frozen=True)
class Routine:
    """Generated code, and the shape of each array that it uses. Any process can run it."""

    module: str
    parameters: tuple[tuple[str, int | None], ...]
    shapes: Mapping[str, tuple[Extent, ...]]
    written: frozenset[str]

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_compiled"}

    @cached_property
    def _compiled(self) -> tuple[Callable[..., None], Any]:
        with _compiling:
            return _compile(self.module)

    def bind(self, arrays: Mapping[str, Array], **extents: int) -> Callable[[int, int], None]:
        """Return the function on these arrays. One that is only read may have axes of length 1."""
        for name, shape in self.shapes.items():
            array, named = arrays[name], sum(isinstance(extent, str) for extent in shape)
            wanted = (*(extents[e] if isinstance(e, str) else e for e in shape), LANES)
            stretches = 0 if name in self.written else named
            sizes = enumerate(zip(array.shape, wanted, strict=True))
            fits = all(
                size == own > 0 or (size == 1 and at < stretches) for at, (size, own) in sizes
            )
            if not (fits and array.dtype == float and array[(0,) * named].flags.c_contiguous):
                raise ValueError(f"{name} has the shape {array.shape}, not {wanted}")

        def number(name: str, axis: int | None) -> int:
            if axis is None:
                return extents[name]
            array = arrays[name]
            return array.ctypes.data if axis < 0 else array.strides[axis] * (array.shape[axis] > 1)

        table = np.array([number(*parameter) for parameter in self.parameters], np.int64)
        function, engine = self._compiled

        def run(first: int, stop: int, _alive: object = (table, dict(arrays), engine)) -> None:
            function(address, first, stop)

        address = table.ctypes.data
        return run


@lru_cache(maxsize=512)  # By the code itself: rule sets that differ only in values share it.
def _compile(module: str) -> tuple[Callable[..., None], Any]:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    features = llvm.get_host_cpu_features().flatten()
    machine = target.create_target_machine(llvm.get_host_cpu_name(), features, opt=1, jit=True)
    parsed = llvm.parse_assembly(module)
    parsed.verify()
    passes = llvm.create_new_module_pass_manager()
    passes.add_sroa_pass()
    passes.add_dead_code_elimination_pass()
    passes.run(parsed, llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(1)))
    engine = llvm.create_mcjit_compiler(parsed, machine)
    engine.finalize_object()
    return _SIGNATURE(engine.get_function_address("kernel")), engine
