"""How a result shows itself in Python: briefly, as tables in a notebook, and as data frames."""

from typing import Any


class Showable:
    """The outputs are imported only when they are needed, which keeps the start quick."""

    def __repr__(self) -> str:
        from platematch.output.notebook import brief

        return brief(self)

    def _repr_html_(self) -> str:
        from platematch.output.notebook import notebook_html

        return notebook_html(self)

    def to_frames(self) -> dict[str, Any]:
        """Each table of the workbook, by name, as a pandas data frame."""
        from platematch.output.notebook import frames

        return frames(self)

    def to_frame(self, name: str | None = None) -> Any:
        """One of them; by default the first."""
        found = self.to_frames()
        if name is not None and name not in found:
            raise ValueError(f"there is no table named {name!r}; there are {', '.join(found)}")
        return found[name or next(iter(found))]
