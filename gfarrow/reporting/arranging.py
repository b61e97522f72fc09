"""Fits the drawings of a graph's components on one sheet."""

from collections.abc import Sequence

import numpy as np

from gfarrow.reporting.placing import Floats

ASPECT = 2.2
"""The width of a sheet for each unit of its height."""
_MARGIN = 3.0
_LEAST_FOLDED = 150


def folded(points: Floats) -> Floats:
    """A long, thin drawing, as most pangenomes give, wound into rows that turn at their ends. Others are unchanged."""
    x, y = (points - points.min(axis=0)).T
    if x.max() < _LEAST_FOLDED:
        return points
    # The middle line may bend slowly; what matters is how thick the drawing is around it.
    y = y - np.polynomial.Polynomial.fit(x, y, 6)(x)
    pitch = 2 * np.abs(y).max() + 2 * _MARGIN
    rows = round(np.sqrt(x.max() / pitch / ASPECT))
    if rows < 2:
        return points
    radius = pitch / 2
    period = (x.max() + np.pi * radius) / rows
    straight = period - np.pi * radius
    row, along = np.divmod(x, period)
    angle, sign = np.maximum(along - straight, 0) / radius, 1 - 2 * (row % 2)
    arm = radius - sign * y
    across = np.minimum(along, straight) + arm * np.sin(angle)
    return np.column_stack([np.where(sign > 0, across, straight - across), row * pitch + radius - arm * np.cos(angle)])


def packed(drawings: Sequence[Floats]) -> list[Floats]:
    """The drawings in their order, in rows from the top left, on the sheet that shows them largest."""
    sizes = np.array([np.ptp(points, axis=0) for points in drawings]) + _MARGIN
    least = max(sizes[:, 0].max(), np.sqrt(sizes.prod(axis=1).sum() * ASPECT) * 0.8)
    sheets = [_corners(sizes, least * factor) for factor in (1, 1.15, 1.3, 1.5, 1.8, 2.2)]
    corners = min(sheets, key=lambda corners: ((corners + sizes).max(axis=0) / (ASPECT, 1)).max())
    return [points - points.min(axis=0) + corner for points, corner in zip(drawings, corners, strict=True)]


def _corners(sizes: Floats, width: float) -> Floats:
    """Where each box goes in rows of this width, centred on its row."""
    corners, first, x, y = np.zeros_like(sizes), 0, 0.0, 0.0
    for number, (across, _) in enumerate(sizes.tolist()):
        corners[number, 0], x = x, x + across
        if number + 1 == len(sizes) or x + sizes[number + 1, 0] > width:
            heights = sizes[first : number + 1, 1]
            corners[first : number + 1, 1] = y + (heights.max() - heights) / 2
            first, x, y = number + 1, 0.0, y + heights.max()
    return corners
