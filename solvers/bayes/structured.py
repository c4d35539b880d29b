"""A Gaussian process that knows how projects tend to pay.

Each project's lanes become a feature with diminishing returns, scaled by the project's own weight.
The covariance is a sum of terms over those features:

- shared: all projects tend to move the value the same way;
- additive: each project has an effect of its own;
- bend: each project's returns diminish at a rate of their own;
- pairwise: two projects may compete or complete each other;
- Matérn: whatever is left.

Hyperparameters have log-normal priors, and take their most probable values.
"""

from collections.abc import Collection

import numpy as np

from ...problems import DesignSpace
from ...problems.arrays import Floats
from .gp import Posterior, fit, standardise
from .kernels import matern

# Each hyperparameter's median, and the standard deviation of its logarithm.
_PRIORS = {
    "shared": (0.3, 2.0),
    "additive": (1.0, 1.5),
    "bend": (0.3, 1.5),
    "pairwise": (0.1, 1.5),
    "matern": (0.6, 1.2),
    "reach": (6.0, 1.0),  # the Matérn term's squared length scale
    "noise": (1e-4, 2.0),
    "curvature": (2.0, 1.0),
    "offset": (1.0, 1.0),  # of the logarithm that warps values, in standard deviations
}
_NOISY_PRIOR = (0.03, 2.0)
_WEIGHT_PRIOR = (1.0, 1.5)  # of each project: a few tend to matter far more than the rest
# Each fit starts from the last, so a few steps keep up with the data.
_FIT_STEPS = 8


class StructuredModel:
    def __init__(self, space: DesignSpace, *, noisy: bool, without: Collection[str] = ()) -> None:
        self._lower = np.array(space.lower, float)
        self._span = np.maximum(np.subtract(space.upper, space.lower), 1)
        self._even = 2 / float(np.sqrt(space.dimension))  # keeps every term near unit variance
        priors = _PRIORS | ({"noise": _NOISY_PRIOR} if noisy else {})
        fixed = {"curvature": 1e-6} if "concave-lanes" in without else {}
        if "structure" in without:
            fixed |= dict.fromkeys(("shared", "additive", "bend", "pairwise"), 1e-9)
            priors["matern"] = (2.0, 1.5)
        if "warping" in without:
            fixed["offset"] = 1e6
        table = [(fixed[name], 0.0) if name in fixed else priors[name] for name in priors]
        table += [(1.0, 0.0) if "length-scales" in without else _WEIGHT_PRIOR] * space.dimension
        medians, deviations = np.array(table).T
        self._centre, self._deviation = np.log(medians), deviations
        #: Standard scores under the priors, which puts every parameter on one scale.
        self.parameters = np.zeros(len(table))

    def fit(self, points: Floats, values: Floats) -> None:
        self._shares = (points - self._lower) / self._span
        self._middle = self._shares.mean(axis=0)
        self._excess = (standard := standardise(values)) - standard.min()
        bounds = np.tile([-3.5, 3.5], (len(self.parameters), 1))
        # Among hundreds of values, one more hardly moves the hyperparameters.
        if len(values) % max(len(values) // 50, 1) == 0 or not self.parameters.any():
            self.parameters = fit(self.loss, [self.parameters], bounds, _FIT_STEPS)
        self.loss(self.parameters)

    def loss(self, parameters: Floats) -> tuple[float, Floats]:
        """Condition on the data; give the negative log posterior and its gradient."""
        hyper = np.exp(self._centre + self._deviation * parameters)
        self._terms, (self._reach, noise, self._curvature, offset) = hyper[:5], hyper[5:9]
        self.noise = float(noise)
        self._scale = self._even * np.sqrt(hyper[9:])
        shared, additive, bend, pairwise, rest = self._terms
        self._known = total, lanes, bends = self._features(self._shares)
        inner = lanes @ lanes.T
        squared = self._squared(inner, inner.diagonal(), inner.diagonal())
        correlation, slope = matern(squared)
        parts = [np.outer(total, total), inner, bends @ bends.T, inner * inner, correlation]
        covariance = sum(size * part for size, part in zip(self._terms, parts, strict=True))
        values, jacobian, values_slope, jacobian_slope = _warp(self._excess, offset)
        # The relative part keeps the matrix positive definite where the terms are huge.
        nugget = np.diag(noise + 1e-11 * np.diagonal(covariance))
        self._covariance, self._values = covariance + nugget, values
        self._posterior = Posterior(self._covariance, values)

        by_entry = self._posterior.loss_gradient()
        by_squared = by_entry * slope * (rest / self._reach)
        by_inner = by_entry * (additive + 2 * pairwise * inner) - 2 * by_squared
        by_lanes = 2 * by_inner @ lanes + 4 * by_squared.sum(axis=1)[:, None] * lanes
        by_bends = 2 * bend * by_entry @ bends
        level = _concave(self._shares, self._curvature)
        middle = _concave(self._middle, self._curvature)
        by_centred = by_lanes * self._scale + 2 * shared * self._even * (by_entry @ total)[:, None]
        # A level's derivative by log curvature is level * (1 - level) times this.
        growth = self._curvature / (1 + self._curvature)
        by_curvature = growth * np.sum(
            by_centred * (level * (1 - level) - middle * (1 - middle))
            + by_bends * bends * (1 - 2 * level)
        )
        gradient = np.concatenate(
            [
                self._terms * [np.vdot(by_entry, part) for part in parts],
                [-self._reach * np.vdot(by_squared, squared), noise * by_entry.trace()],
                [by_curvature, self._posterior.weights @ values_slope - jacobian_slope],
                (by_lanes * lanes + by_bends * bends).sum(axis=0) / 2,
            ]
        )
        loss = self._posterior.loss - jacobian + parameters @ parameters / 2
        return float(loss), gradient * self._deviation + parameters

    def predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Means and standard deviations, of the values as warped."""
        return self._posterior.predict(*self._covariances(points))

    def believe(self, point: Floats) -> float:
        """Until the next fit, go on as if a point had its predicted value. Returns that value."""
        cross, prior = self._covariances(point[None])
        mean = self._posterior.predict(cross, prior)[0]
        corner = prior[None] * (1 + 1e-11) + self.noise
        self._covariance = np.block([[self._covariance, cross.T], [cross, corner]])
        self._values = np.append(self._values, mean)
        self._posterior = Posterior(self._covariance, self._values)
        new = self._features((point[None] - self._lower) / self._span)
        total, lanes, bends = map(np.concatenate, zip(self._known, new, strict=True))
        self._known = total, lanes, bends
        return float(mean[0])

    def _covariances(self, points: Floats) -> tuple[Floats, Floats]:
        """Each point's covariance with the known points, and its own variance."""
        shared, additive, bend, pairwise, rest = self._terms
        total, lanes, bends = self._features((points - self._lower) / self._span)
        known_total, known_lanes, known_bends = self._known
        inner, own = lanes @ known_lanes.T, np.sum(lanes * lanes, axis=1)
        cross = rest * matern(self._squared(inner, own, np.sum(known_lanes**2, axis=1)))[0]
        cross += inner * (additive + pairwise * inner)
        cross += np.outer(shared * total, known_total) + bend * bends @ known_bends.T
        prior = shared * total**2 + own * (additive + pairwise * own) + rest
        return cross, prior + bend * np.sum(bends * bends, axis=1)

    def _features(self, shares: Floats) -> tuple[Floats, Floats, Floats]:
        """What the shared, the additive and the bend terms are linear in."""
        level = _concave(shares, self._curvature)
        centred = level - _concave(self._middle, self._curvature)
        bends = 4 * level * (1 - level)
        return self._even * centred.sum(axis=1), self._scale * centred, self._scale * bends

    def _squared(self, inner: Floats, rows: Floats, columns: Floats) -> Floats:
        return np.asarray(np.maximum(rows[:, None] + columns - 2 * inner, 0) / self._reach)


def _concave(shares: Floats, curvature: float) -> Floats:
    """From 0 to 1 over a project's range, and the more steeply at first the more curved."""
    return shares * (1 + curvature) / (1 + curvature * shares)


def _warp(excess: Floats, offset: float) -> tuple[Floats, float, Floats, float]:
    """Standardised log(offset + excess), which spreads the good values and gathers the bad.

    Also gives the log Jacobian, and the derivative of each by the offset's logarithm.
    """
    logs, slope = np.log1p(excess / offset), offset / (offset + excess)
    values, spread = standardise(logs), float(logs.std())
    if not spread:
        return values, 0.0, values, 0.0
    spread_slope = float(np.mean(values * slope)) / spread
    jacobian = -np.sum(np.log(offset + excess)) - len(logs) * np.log(spread)
    values_slope = (slope - slope.mean()) / spread - values * spread_slope
    return values, float(jacobian), values_slope, float(-slope.sum() - len(logs) * spread_slope)
