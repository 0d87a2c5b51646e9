"""Exact Jacobians of plain arithmetic, and linear solves with them, that skip every structural zero."""

from collections.abc import Callable, Sequence

from ..parameters import Number

Row = dict[int, Number]  # column -> entry; columns that are always zero are left out


class Dual:
    """A value with its derivatives by the states: forward-mode differentiation."""

    __array_ufunc__ = None

    def __init__(self, value: Number, slopes: Row) -> None:
        self.value, self.slopes = value, slopes

    def _scaled(self, factor: Number) -> Row:
        return {column: slope * factor for column, slope in self.slopes.items()}

    def __add__(self, other: Number) -> "Dual":
        if isinstance(other, Dual):
            return Dual(self.value + other.value, _added(self.slopes, other.slopes))
        return Dual(self.value + other, self.slopes)

    def __mul__(self, other: Number) -> "Dual":
        if isinstance(other, Dual):
            return Dual(
                self.value * other.value, _added(self._scaled(other.value), other._scaled(self.value))
            )
        return Dual(self.value * other, self._scaled(other))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Dual":
        return Dual(-self.value, {column: -slope for column, slope in self.slopes.items()})

    def __sub__(self, other: Number) -> "Dual":
        return self + -other

    def __rsub__(self, other: Number) -> "Dual":
        return -self + other

    def __truediv__(self, other: Number) -> "Dual":
        return self * (1 / other)

    def __rtruediv__(self, other: Number) -> "Dual":
        inverse = 1 / self.value
        return Dual(inverse, self._scaled(-inverse * inverse)) * other

    def __abs__(self) -> "Dual":
        return Dual(abs(self.value), self._scaled(self.value.sign()))


def _added(first: Row, second: Row) -> Row:
    return first | {column: first[column] + v if column in first else v for column, v in second.items()}


def linearise(
    function: Callable[[Sequence[Number]], Sequence[Number]], y: Sequence[Number]
) -> tuple[list[Number], list[Row]]:
    """The function's values at y, and its Jacobian there."""
    results = function([Dual(value, {column: 1.0}) for column, value in enumerate(y)])
    duals = [result if isinstance(result, Dual) else Dual(result, {}) for result in results]
    return [dual.value for dual in duals], [dual.slopes for dual in duals]


def shifted_solver(jacobian: list[Row], shift: Number) -> Callable[[Sequence[Number]], list[Number]]:
    """Solves (shift·I − J) x = b, by one LU factorisation.

    There is no pivoting, which would branch. A poor pivot spoils the step, whose error estimate then
    rejects it, and a shorter step strengthens the diagonal.
    """
    size = len(jacobian)
    rows = [_added({column: -v for column, v in row.items()}, {i: shift}) for i, row in enumerate(jacobian)]
    inverses = []
    for i, pivot_row in enumerate(rows):
        inverses.append(1 / pivot_row[i])
        for row in rows[i + 1 :]:
            if i in row:
                row[i] = row[i] * inverses[i]
                row.update(_added(row, {j: -row[i] * v for j, v in pivot_row.items() if j > i}))

    def solve(b: Sequence[Number]) -> list[Number]:
        x = list(b)
        for i in range(size):
            for j in sorted(j for j in rows[i] if j < i):
                x[i] = x[i] - rows[i][j] * x[j]
        for i in reversed(range(size)):
            for j in sorted((j for j in rows[i] if j > i), reverse=True):
                x[i] = x[i] - rows[i][j] * x[j]
            x[i] = x[i] * inverses[i]
        return x

    return solve
