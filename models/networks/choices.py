"""The values that the options on networks may take. Nothing heavy is imported, so that `--help` is quick."""

from typing import Literal

EmptyRows = Literal["vacuous", "no_data_state"]
Estimator = Literal["counts", "shrunk", "logistic", "idm"]
FillRule = Literal["no_data_state", "pooled", "uniform"]
InfluenceKind = Literal["task", "shaping_factor", "outcome"]
ConfidenceMethod = Literal["propagated", "rowwise"]
ExportFormat = Literal["json", "csv", "xlsx", "bif", "xmlbif", "xdsl", "net", "pyagrum", "crema"]

TWO_STATES = ("false", "true")
DEFAULT_SECONDS = 10.0
MAX_SECONDS = 600.0
DEFAULT_RESAMPLINGS = 40
THIN_ROW_ACCIDENTS = 10  # a row with fewer reviewed accidents, but not none, is thin
