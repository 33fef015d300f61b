"""The schema of figures.yaml."""

from typing import Annotated

from pydantic import Field

from ..model._schema import Format, Section, Text
from ._bifurcation import BifurcationDiagram
from ._contours import Contours
from ._flow_diagram import FlowDiagram
from ._map import Map
from ._phase_plane import PhasePlane
from ._prcc import PrccPlot
from ._quantity_table import QuantityTable
from ._shares import Shares
from ._sweep import Sweep
from ._tables import InitialTable, ParameterTable, SensitivityTable
from ._time_course import TimeCourse

AnyItem = (
    TimeCourse | PhasePlane | Contours | BifurcationDiagram | Sweep | Map | PrccPlot | Shares | FlowDiagram
    | ParameterTable | InitialTable | SensitivityTable | QuantityTable
)  # fmt: skip


class FiguresFile(Section):
    """A paper's figures and tables: figures.yaml."""

    format: Format = 1
    items: dict[Text, Annotated[AnyItem, Field(discriminator="kind")]] = Field(default_factory=dict)
    """By name: fig02, table1, fig4_1."""
