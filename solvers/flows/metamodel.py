"""A Gaussian process for what the physical model gets wrong (Osorio and Bierlaire, 2013).

Everything is relative to one evaluation, the anchor. The prior mean is the physical model's
estimate. Each covariance term stands for one kind of error, and grows with the effects involved:

- shared: all effects are overrated or underrated alike;
- project, and lane: one project's effect is wrong, or one lane's;
- pairwise: two projects compete or complete each other;
- rough: whatever is left, which is different for every design;
- far: the model fails far from the anchor, so such evaluations say little about it;
- noise.
"""

from typing import NamedTuple

import numpy as np

from ...problems import DesignSpace
from ...problems.arrays import Floats, Ints
from ..bayes.gp import Posterior, fit

# The median variance of each term, in the order above, and the deviation of their logarithms.
_MEDIANS = (0.1, 0.12, 0.1, 0.01, 0.003, 30.0, 1e-6)
_DEVIATION = 1.5
_FIT_STEPS = 10
# The prior weights of the anchor's single effects, of the other evaluations' disagreement with
# them, and of the physical model's interactions.
_WEIGHTS = np.array([1.0, 0.35, 1.0])
# A lane that seems useless may still matter by this share of the typical lane's effect.
_LEAST_DOUBT = 0.1


class _Features(NamedTuple):
    """A row for each design. The first three covariance terms are linear in these."""

    shared: Floats
    project: Floats
    lane: Floats


class Metamodel:
    """Designs are rows of an array. `physical` is the physical model's effect of each."""

    def __init__(
        self,
        space: DesignSpace,
        designs: Ints,
        single_effects: Floats,
        anchor: int,
        pairs: dict[tuple[int, int], float],
    ) -> None:
        """`single_effects[evaluation, project, lanes]` comes from each evaluation's traffic.

        `pairs` are what some projects gain only together, which adds to the doubt of both.
        """
        self._anchor, self._projects = designs[anchor], np.arange(space.dimension)
        by_lane = np.diff(single_effects, axis=2)
        self._lanes = np.arange(by_lane.shape[2])
        own, weights = by_lane[anchor], _nearness(designs, by_lane, anchor)
        elsewhere = np.tensordot(weights, by_lane, 1)
        disagreement = np.tensordot(weights, (by_lane - own) ** 2, 1)
        can_change = (self._lanes < np.c_[list(space.upper)]) & (
            self._lanes >= np.c_[list(space.lower)]
        )
        doubt = np.sqrt(((own + elsewhere) / 2) ** 2 + disagreement)
        for pair, bonus in pairs.items():
            doubt[[*pair], 0] = np.hypot(doubt[[*pair], 0], bonus)
        # Effects are measured in typical lanes, so that one prior suits every problem.
        self._unit = float(doubt.sum() / max(can_change.sum(), 1)) or 1.0
        self._lane_doubt = (doubt / self._unit + _LEAST_DOUBT) * can_change
        self._own = self._from_anchor(own / self._unit)
        self._others = self._from_anchor((elsewhere - own) / self._unit)
        self._doubt = self._from_anchor(self._lane_doubt)
        self._all_doubt = float(np.sum(np.abs(self._doubt).max(axis=1) ** 2)) or 1.0
        #: Standard scores of the variances under their priors.
        self.parameters = np.zeros(len(_MEDIANS))

    def fit(self, designs: Ints, physical: Floats, observed: Floats, *, noisy: bool) -> None:
        self._known = self._features(designs, physical)
        self._errors = observed / self._unit - self._known.shared @ _WEIGHTS
        self._medians = np.array(_MEDIANS)
        if noisy:
            self._medians[-1] = max(0.3 * self._errors.var(), _MEDIANS[-1])
        terms = self._terms()

        def loss(parameters: Floats) -> tuple[float, Floats]:
            self._condition(parameters, terms)
            by_variance = np.tensordot(terms, self._posterior.loss_gradient(), 2)
            gradient = _DEVIATION * self._variances * by_variance + parameters
            return float(self._posterior.loss + parameters @ parameters / 2), gradient

        bounds = np.tile([-4.0, 4.0], (len(_MEDIANS), 1))
        self.parameters = fit(loss, [self.parameters], bounds, _FIT_STEPS)
        self._condition(self.parameters, terms)

    def believe(self, design: Ints, physical: Floats) -> float:
        """Go on as if a design, given as one row, had its predicted effect. Returns that effect."""
        effect, new = self.predict(design, physical)[0], self._features(design, physical)
        self._known = _Features(*map(np.vstack, zip(self._known, new, strict=True)))
        self._errors = np.append(self._errors, effect / self._unit - new.shared @ _WEIGHTS)
        self._condition(self.parameters, self._terms())
        return float(effect[0])

    def predict(self, designs: Ints, physical: Floats | None = None) -> tuple[Floats, Floats]:
        """Means and standard deviations. Without `physical`, single effects simply add up."""
        new = self._features(designs, physical)
        cross = np.tensordot(self._variances[:4], self._covariances(new), 1)
        shared, project, lane = (np.sum(part**2, axis=1) for part in new)
        own_terms = shared, project, lane, project**2 / self._all_doubt, project
        error, deviation = self._posterior.predict(cross, self._variances[:5] @ own_terms)
        return (error + new.shared @ _WEIGHTS) * self._unit, deviation * self._unit

    def single_effects(self, caution: float) -> Floats:
        """The posterior mean by project and lanes, without interactions.

        `caution` charges each change a share of its doubt, which keeps a design near the anchor.
        """
        shared, project, lane = (
            variance * self._posterior.weights @ part
            for variance, part in zip(self._variances, self._known, strict=False)
        )
        own_weight, others_weight, _ = _WEIGHTS + shared
        effects = own_weight * self._own + others_weight * self._others
        effects += project[:, None] * self._doubt + caution * np.abs(self._doubt)
        by_lane = lane.reshape(self._lane_doubt.shape) * self._lane_doubt
        return np.asarray(effects + self._from_anchor(by_lane))

    def _from_anchor(self, by_lane: Floats) -> Floats:
        """Sums over the lanes between the anchor's number and each other number."""
        sums = np.pad(np.cumsum(by_lane, axis=1), ((0, 0), (1, 0)))
        return np.asarray(sums - sums[self._projects, self._anchor][:, None])

    def _features(self, designs: Ints, physical: Floats | None) -> _Features:
        own, others = (part[self._projects, designs].sum(1) for part in (self._own, self._others))
        interactions = 0 * own if physical is None else physical / self._unit - own
        is_built, was_built = designs[..., None] > self._lanes, self._anchor[:, None] > self._lanes
        lane = (is_built.astype(float) - was_built) * self._lane_doubt
        return _Features(
            np.column_stack([own, others, interactions]),
            self._doubt[self._projects, designs],
            lane.reshape(len(designs), -1),
        )

    def _covariances(self, new: _Features) -> Floats:
        shared, project, lane = (a @ b.T for a, b in zip(new, self._known, strict=True))
        return np.array([shared, project, lane, project**2 / self._all_doubt])

    def _terms(self) -> Floats:
        rough = np.diag(np.sum(self._known.project**2, axis=1))
        # Only changes in pairs count, so that one large surprise is laid at its project's door.
        far = (rough**2 - np.diag(np.sum(self._known.project**4, axis=1))).clip(0) / self._all_doubt
        return np.array([*self._covariances(self._known), rough, far, np.eye(len(rough))])

    def _condition(self, parameters: Floats, terms: Floats) -> None:
        self._variances = self._medians * np.exp(_DEVIATION * parameters)
        covariance = np.tensordot(self._variances, terms, 1)
        covariance[np.diag_indices(len(covariance))] *= 1 + 1e-9
        self._posterior = Posterior(covariance, self._errors)


def _nearness(designs: Ints, by_lane: Floats, anchor: int) -> Floats:
    """Weights for the other evaluations, the greater the more their design is like the anchor's."""
    if len(designs) == 1:
        return np.ones(1)
    distance = np.abs(designs - designs[anchor]) @ np.abs(by_lane).mean(axis=(0, 2))
    weights = 1 / (distance / (np.median(distance) or 1.0) + 0.1) ** 2
    weights[anchor] = 0.0
    return np.asarray(weights / weights.sum())
