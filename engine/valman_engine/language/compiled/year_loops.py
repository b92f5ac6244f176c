"""Laying out terms over years as loops that work through the rows, eight at a time.

The arithmetic of a series is fused into the loop that consumes it. Only what is walked more than
once is kept, in a buffer small enough to stay in the processor's cache.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence

from valman_engine.language.compiled.code import (
    VECTOR,
    WHOLE,
    Index,
    Register,
    Routine,
    fixed,
    splat,
)
from valman_engine.language.compiled.operations import NAN, ONE, ZERO, Operations
from valman_engine.language.signatures import SIGNATURES
from valman_engine.language.terms import LANES, Term, in_order

MOST_STEPS = 160
_SHIFTS = {"next": 1, "previous": -1}
_STARTS = {"sum": 0, "any": 0, "all": 1, "min of": math.inf}


def generate(roots: Sequence[Term]) -> Routine:
    """Return code from each `leaf N`, `[steps, blocks]`, to `results`, `[blocks, root]`."""
    code = Operations()
    with code.loop("blocks") as block:
        loops = _Loops(code, block, roots)
        for at, root in enumerate(roots):
            code.store(loops.row(root), "results", block, fixed(at, len(roots)))
    return code.finish()


def _has_table(term: Term) -> bool:
    return term.operation == "table" or any(
        o.series and _has_table(o) for o in term.operands if _is_fused(o)
    )


def _is_fused(term: Term) -> bool:
    signature = SIGNATURES.get(term.operation)
    return signature is None or signature.action == "cellwise"


class _Loops:
    def __init__(self, code: Operations, block: Index, roots: Sequence[Term]) -> None:
        self.code, self.build, self.block = code, code.build, block
        self.first, self.last = (code.clamp(WHOLE(n), "steps") for n in (0, MOST_STEPS))
        self.rows: dict[Term, Register] = {}
        self.buffers: dict[Term, Register] = {}
        self.uses = Counter([*roots, *(o for term in in_order(roots) for o in term.operands)])

    def row(self, term: Term) -> Register:
        """Return a term that is no series."""
        if term not in self.rows:
            if term.operation == "constant":
                self.rows[term] = splat(term.value)
            else:
                self._prepare(*term.operands)
                fused = _is_fused(term)
                self.rows[term] = (
                    self._compute(term, self.first, {}) if fused else self._reduce(term)
                )
        return self.rows[term]

    def cell(self, term: Term, step: Index, known: dict[Term, Register]) -> Register:
        """Return a prepared term's value at a step."""
        if not term.series:
            return self.rows[term]
        if term not in known:
            if term in self.buffers:
                known[term] = self.code.load(self.buffers[term], self._slot(step))
            else:
                known[term] = self._compute(term, step, known)
        return known[term]

    def _slot(self, step: Index) -> Index:
        return self.code.clamp(step.value, MOST_STEPS)

    def _prepare(self, *terms: Term) -> None:
        """Work out, before a loop over the terms starts, all that they need from other loops."""
        for term in terms:
            is_kept = self.uses[term] > 1 or not _is_fused(term)
            if not term.series:
                self.row(term)
            elif is_kept and term.operands and term.operation not in _SHIFTS:
                self._buffer(term)
            else:
                self._prepare(*term.operands)

    def _compute(self, term: Term, step: Index, known: dict[Term, Register]) -> Register:
        code, build, name = self.code, self.build, term.operation
        if name == "leaf":
            return code.load(f"leaf {term.value}", step, self.block)
        if name in _SHIFTS:
            moved = code.clamp(build.add(step.value, WHOLE(_SHIFTS[name])), "steps")
            value, edge = self.cell(term.operands[0], moved, {}), self.rows[term.operands[1]]
            return build.select(build.icmp_signed("==", moved.value, step.value), edge, value)
        if name == "conditional" and (then := term.operands[1]).series and _has_table(then):
            found = code.variable(NAN)
            with code.if_any(code.holds(self.cell(term.operands[0], step, known))):
                build.store(self.cell(then, step, dict(known)), found)
            values = [
                build.load(found) if at == 1 else self.cell(operand, step, known)
                for at, operand in enumerate(term.operands)
            ]
        else:
            values = [self.cell(operand, step, known) for operand in term.operands]
        return code.cell(term, values, [o.operation != "constant" for o in term.operands])

    def _walk(
        self, state: list[Register], body: Callable[..., list[Register]], backward: bool = False
    ) -> list[Register]:
        """Repeat `body(step, *state)`, which returns the next state, over the steps."""
        places = [self.code.variable(value) for value in state]
        with self.code.loop("steps", backward=backward) as step:
            for place, value in zip(places, body(step, *map(self.build.load, places)), strict=True):
                self.build.store(value, place)
        return [self.build.load(place) for place in places]

    def _buffer(self, term: Term) -> Register:
        """Return the buffer that holds every step of a term."""
        if term in self.buffers:
            return self.buffers[term]
        code, name, buffer = self.code, term.operation, self.code.scratch(MOST_STEPS)
        self._prepare(*term.operands)

        def fill(step: Index, carried: Register) -> list[Register]:
            if name == "pv":
                amount, discount = (self.cell(operand, step, {}) for operand in term.operands)
                value = code.do("+", code.do("*", discount, carried), amount)
            elif name.startswith("cumulative"):
                sign = "+" if name == "cumulative_sum" else "*"
                value = code.do(sign, carried, self.cell(term.operands[0], step, {}))
            else:
                value = self.cell(term, step, {})
            code.store(value, buffer, self._slot(step))
            return [value]

        if name == "run_length":
            self._run_lengths(term.operands[0], buffer)
        else:
            self._walk([ONE if name == "cumulative_product" else ZERO], fill, name == "pv")
        self.buffers[term] = buffer
        return buffer

    def _run_lengths(self, series: Term, buffer: Register) -> None:
        """Count each run's steps going forward, then spread its last count over it going back."""
        code = self.code

        def forward(step: Index, count: Register, earlier: Register) -> list[Register]:
            value = self.cell(series, step, {})
            same = code.tainted(code.do("==", value, earlier), value)
            count = code.do("+", code.do("*", count, same), ONE)
            code.store(count, buffer, self._slot(step))
            return [count, value]

        def backward(step: Index, length: Register, later: Register) -> list[Register]:
            count = code.load(buffer, self._slot(step))
            length = self.build.select(code.test("==", later, ONE), count, length)
            code.store(code.tainted(length, total), buffer, self._slot(step))
            return [length, count]

        total, _ = self._walk([ZERO, ZERO], forward)
        self._walk([ZERO, ONE], backward, backward=True)

    def _reduce(self, term: Term) -> Register:
        code, select, name, series = self.code, self.build.select, term.operation, term.operands[0]
        if name in ("first", "last"):
            return self.cell(series, self.first if name == "first" else self.last, {})
        if name == "[]":
            return self._pick(series, self.rows[term.operands[1]])

        def body(step: Index, best: Register, found: Register, taint: Register) -> list[Register]:
            known: dict[Term, Register] = {}
            value, truth = (self.cell(operand, step, known) for operand in term.operands[:2])
            kept, position = code.holds(truth), code.do("+", code.spread(step.value), ONE)
            better = code.test("<" if name in ("min of", "all") else ">", value, best)
            merged = code.do("+", best, value) if name == "sum" else select(better, value, best)
            place = select(better, position, found) if name == "argmax" else ONE
            taint = code.tainted(taint, truth, select(kept, value, ZERO))
            return [select(kept, merged, best), select(kept, place, found), taint]

        best, found, taint = self._walk([splat(_STARTS.get(name, -math.inf)), ZERO, ZERO], body)
        empty = best if name in ("sum", "any", "all") else NAN
        empty = self.rows[term.operands[2]] if len(term.operands) > 2 else empty
        result = select(code.holds(found), found if name == "argmax" else best, empty)
        return code.tainted(result, taint)

    def _pick(self, series: Term, position: Register) -> Register:
        code, steps = self.code, self.code.spread(self.code.size("steps"))
        within = code.do("min", code.do("max", code.call("floor", position), ONE), steps)
        if series.series:
            start = code.do("*", code.do("-", within, ONE), splat(LANES))
            lanes = VECTOR([float(lane) for lane in range(LANES)])
            found = code.gather(self._buffer(series), code.do("+", start, lanes))
        else:
            found = self.rows[series]
        return self.build.select(code.test("==", position, within), found, NAN)
