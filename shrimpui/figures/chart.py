"""A chart that knows both its Plotly figure and the numbers behind it.

Figures are plain dictionaries: Plotly's own objects are too slow to build on every step of a drag.
"""

import base64
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import msgspec
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from shrimpcore.common.validate import Floats
from shrimpui.display import theme
from shrimpui.figures.axis import Axis, escaped

# A browser draws this many markers without lagging. The fits and the downloads use every row.
# Charts under this width stand three to a row, where larger type on axes and legends collides or is cut off.
_NARROW, _NARROW_AXES = 20, 15
_MOST_POINTS = 1500
_ENCODER = msgspec.json.Encoder(enc_hook=lambda numbers: numbers.tolist())


def _floats(values: ArrayLike) -> Floats:
    return np.atleast_1d(np.asarray(values, dtype=np.float64))


@dataclass
class Chart:
    """`key` names the chart on its page and in downloads. Each drawing method adds one named series.

    `width` is the least that it needs, in rem, before it moves to a row of its own. `note` stands under it.
    `status` says that its data are simulated or an illustration, and goes into every export.
    """

    key: str
    title: str
    x: Axis
    y: Axis
    height: int = 420
    left_margin: int = 62
    width: float = 20
    note: str = ""
    status: str = ""
    _traces: list[dict[str, Any]] = field(default_factory=list)
    _crossing: list[tuple[dict[str, Any], str, list[float]]] = field(default_factory=list)
    _numbers: list[dict[str, Any]] = field(default_factory=list)

    @property
    def print_height(self) -> int:
        """Paper has less room than a screen, but rows of names need theirs."""
        return max(260, 110 + 17 * len(self.y.names))

    def line(
        self,
        name: str,
        x: ArrayLike,
        y: ArrayLike,
        color: str,
        *,
        dash: str = "solid",
        width: float = 3,
        faint: bool = False,
        in_legend: bool = True,
    ) -> None:
        line = {"color": color, "dash": dash, "width": width, "simplify": False}
        opacity = 0.5 if faint else 1
        self._series(name, x, y, type="scatter", mode="lines", line=line, opacity=opacity, showlegend=in_legend)

    def points(
        self,
        name: str,
        x: ArrayLike,
        y: ArrayLike,
        color: str | list[str],
        *,
        symbol: str = "circle",
        size: float = 9,
        labels: Sequence[str] = (),
        limits: tuple[str, ArrayLike, ArrayLike] | None = None,
        in_legend: bool = True,
    ) -> None:
        """`labels` show on hover. `limits` adds error bars along "x" or "y", from low to high."""
        outline = (
            {"color": color, "width": 2} if symbol.endswith("open") else {"color": theme.HALO, "width": int(size > 8)}
        )
        marker = {"color": color, "symbol": symbol, "size": size, "line": outline}
        trace = self._series(name, x, y, type="scatter", mode="markers", marker=marker, showlegend=in_legend)
        if len(trace["x"]) < len(_floats(x)):
            return
        if labels:
            trace["hovertext"] = [escaped(label) for label in labels]
            self._numbers[-1]["Label"] = list(labels)
        if limits:
            along, low, high = limits[0], _floats(limits[1]), _floats(limits[2])
            getattr(self, along).include(np.append(low, high))
            self._numbers[-1] |= {"Low": low, "High": np.where(np.isinf(high), np.nan, high)}
            # An interval without an upper limit runs off the chart.
            above = np.minimum(high - trace[along], 1e3 * np.abs(trace[along]).max() + 1e3)
            bars = {"array": above, "arrayminus": trace[along] - low, "thickness": 2, "width": 0}
            trace[f"error_{along}"] = bars | {"color": color if isinstance(color, str) else theme.MUTED}

    def bars(self, name: str, x: ArrayLike, y: ArrayLike, color: str, *, faint: bool = False) -> None:
        self._series(name, x, y, type="bar", marker={"color": color}, opacity=0.45 if faint else 0.9)
        places = np.unique(_floats(x))
        half = np.diff(places).min() / 2 if len(places) > 1 else 0.5
        self.x.include(places[[0, -1]] + [-half, half])

    def spans(self, name: str, start: ArrayLike, end: ArrayLike, y: ArrayLike, color: str) -> None:
        """Horizontal bars from `start` to `end`."""
        trace = self._series(name, end, y, type="bar", orientation="h", marker={"color": color})
        trace |= {"base": _floats(start), "x": _floats(end) - _floats(start), "width": 0.55, "offset": -0.275}
        self._numbers[-1]["From"] = _floats(start)
        self.x.include(_floats(start))

    def area(self, name: str, x: ArrayLike, y: ArrayLike, color: str, opacity: float) -> None:
        """The inside of an outline."""
        style = {"fill": "toself", "fillcolor": color, "opacity": opacity, "hoverinfo": "skip"}
        self._series(name, x, y, type="scatter", mode="none", **style)

    def band(self, name: str, x: ArrayLike, low: ArrayLike, high: ArrayLike, color: str, opacity: float = 0.2) -> None:
        x, low, high = _floats(x), _floats(low), _floats(high)
        self.area(name, np.append(x, x[::-1]), np.append(high, low[::-1]), color, opacity)
        self._numbers[-1] = {"Series": name, **self.x.columns(x), "Low": low, "High": high}

    def rule(self, name: str, along: str, value: float, color: str, dash: str = "dash") -> None:
        """A line across the whole chart where "x" or "y" has this value."""
        axis: Axis = getattr(self, along)
        axis.include(_floats(value))
        line = {"color": color, "dash": dash, "width": 2}
        trace = self._trace(name, type="scatter", mode="lines", line=line, hoverinfo="skip")
        self._crossing.append((trace, along, [value, value]))
        self._numbers.append({"Series": name, **axis.columns(_floats(value))})

    def shade(self, name: str, start: float, end: float, color: str) -> None:
        """A tint over the chart's whole height, between two values of x."""
        repeat = any(trace["name"] == escaped(name) for trace in self._traces)
        style = {"fill": "toself", "fillcolor": color, "opacity": 0.14, "hoverinfo": "skip", "legendgroup": name}
        trace = self._trace(name, type="scatter", mode="none", showlegend=not repeat, **style)
        self._crossing.append((trace, "x", [start, start, end, end]))

    def surface(self, name: str, x: ArrayLike, y: ArrayLike, z: Floats, **style: Any) -> None:
        """A heatmap or contour map of z[row of y, column of x]. NaN leaves a cell blank."""
        x, y = _floats(x), _floats(y)
        bar = {"title": {"text": escaped(name), "side": "right"}, "thickness": 12, "outlinewidth": 0}
        packed = base64.b64encode(z.astype("<f4").tobytes()).decode()
        cells = {"dtype": "f4", "bdata": packed, "shape": f"{len(y)},{len(x)}"}
        hover = "%{x}, %{y}: %{z:.3~r}<extra></extra>"
        style["colorbar"] = bar | style.get("colorbar", {})
        self._trace(name, x=x, y=y, z=cells, showlegend=False, hovertemplate=hover, **style)
        self.x.include(x)
        self.y.include(y)
        across, down = np.meshgrid(x, y)
        self._numbers.append(
            {"Series": name, **self.x.columns(across.ravel()), **self.y.columns(down.ravel()), name: z.ravel()}
        )

    def _trace(self, name: str, **style: Any) -> dict[str, Any]:
        # Plotly remembers hidden curves by `uid`. A name may end in a changing value, after a colon.
        identity = name.partition(": ")[0]
        uid = f"s{zlib.crc32(identity.encode())}"
        uid += "x" * sum(trace["uid"].startswith(uid) for trace in self._traces)
        self._traces.append({"name": escaped(name), "uid": uid, **style})
        return self._traces[-1]

    def _series(self, name: str, x: ArrayLike, y: ArrayLike, **style: Any) -> dict[str, Any]:
        x, y = _floats(x), _floats(y)
        self.x.include(x)
        self.y.include(y)
        self._numbers.append({"Series": name, **self.x.columns(x), **self.y.columns(y)})
        if len(x) > _MOST_POINTS and style.get("mode") != "none":
            shown = np.linspace(0, len(x) - 1, _MOST_POINTS).astype(int)
            name, x, y = f"{name}: {_MOST_POINTS:,} of {len(x):,} drawn", x[shown], y[shown]
        return self._trace(name, x=x, y=y, **style)

    def figure(self, font_size: int = 14) -> dict[str, Any]:
        for trace, along, values in self._crossing:
            across = "y" if along == "x" else "x"
            low, high = getattr(self, across).far_ends()
            trace |= {along: values, across: [low, high, high, low][: len(values)]}
        axis_size = min(font_size, _NARROW_AXES) if self.width < _NARROW else font_size
        scale = axis_size / 14
        bottom = 50 + 20 * self.x.extra_lines
        legend = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal"}
        legend |= {"font": {"size": axis_size - 1}}
        layout = {
            "xaxis": self.x.layout(axis_size),
            "yaxis": self.y.layout(axis_size),
            "font": {"color": theme.INK, "size": font_size},
            "margin": {"l": self.left_margin * scale, "r": 14, "t": 12, "b": bottom * scale},
            # Zoom and hidden curves last for as long as the chart is about the same thing.
            "legend": legend | {"uirevision": f"{self.title}|{self.x.title}|{self.y.title}"},
            "showlegend": True,
            "hovermode": "closest",
            "hoverlabel": {"namelength": -1},
            "modebar": {
                "bgcolor": "rgba(0,0,0,0)",
                "color": theme.MUTED,
                "activecolor": theme.YOURS,
                "orientation": "v",
            },
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
        }
        return {"data": self._traces, "layout": layout}

    def to_json(self, font_size: int = 14) -> str:
        return _ENCODER.encode(self.figure(font_size)).decode()

    def table(self) -> pd.DataFrame:
        """One row per point, with every series."""
        return pd.concat(map(pd.DataFrame, self._numbers), ignore_index=True)
