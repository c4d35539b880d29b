"""What the adapters of libraries share: they do not spend evaluations on known designs."""

from abc import abstractmethod
from typing import ClassVar

from ...problems import Design
from ..contract.history import History
from ..contract.solver import Solver


class LibrarySolver(Solver):
    """Asks the library again if it proposes a known design, and at last takes a neighbour.

    Under fresh noise a repeat tells something new, so it is left alone.
    """

    #: Off, the library's proposals are evaluated as they come.
    avoid_repeats: bool = True
    #: How often to ask again. That helps only where proposals are random and cheap.
    redraws: ClassVar[int] = 0

    @abstractmethod
    def propose(self) -> Design:
        """The library's next design."""

    @abstractmethod
    def learn(self, design: Design, value: float) -> None:
        """Give the library a value: of its open proposal, or of any design if none is open."""

    def withdraw(self, proposal: Design, known_value: float) -> None:
        """Close a proposal that is not to be evaluated. By default it is answered from memory."""
        self.learn(proposal, known_value)

    def setup(self) -> None:
        self._evaluated = History(self.space)

    def ask(self) -> Design:
        for _ in range(1 + self.redraws):
            proposal = self.propose()
            design = self._as_evaluated(proposal)
            if self.noisy or not self.avoid_repeats or design not in self._evaluated:
                return proposal
            self.withdraw(proposal, self._evaluated.means[design])
        self.notes = {"in_place_of_a_repeat": True}
        return self._evaluated.unseen_near(self.space.repair(design), self.rng)

    def tell(self, design: Design, value: float) -> None:
        self._evaluated.add(self._as_evaluated(design), value)
        self.learn(design, value)

    def _as_evaluated(self, proposal: Design) -> Design:
        return self.space.repair(proposal) if self._is_repaired else proposal
