"""Whether an LP that reduces well is solved again from scratch, or from its whole tableau.

A presolve cannot be kept, since an edit may make any row or column matter. The whole tableau can, but it is
dear to build, and one of its pivots may cost more than the reduced LP's whole solve. So it is built once the
cold solves have cost as much as that would, and given up if a warm solve costs more than two cold ones.
Efforts are counted in cell updates, so the choice does not depend on the clock.
"""

from __future__ import annotations

_LEAST_PIVOTS = 4  # that the whole tableau must make for the effort of a cold solve
_BUILD_SHARE = 0.1  # of a dense elimination; the tableau of an LP that reduces well starts sparse


class Restarts:
    def __init__(self) -> None:
        self.warm_allowance = 0.0
        """The effort at which a warm solve is given up; zero until an LP has been reduced."""
        self._spent = 0.0
        self._distrust = 1.0

    def whole_tableau_pays(self, shape: tuple[int, int], cold_effort: float) -> bool:
        """Is asked after each cold solve that was reduced."""
        cells = shape[0] * shape[1]
        self._spent += cold_effort
        self.warm_allowance = 2 * cold_effort
        price = self._distrust * max(_BUILD_SHARE * cells * min(shape), cold_effort / 2)
        return _LEAST_PIVOTS * cells <= cold_effort and self._spent >= price

    def give_up(self) -> None:
        self._spent, self._distrust = 0.0, 8 * self._distrust
