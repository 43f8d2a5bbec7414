"""Scorings: the two that are built in, and the parts to make your own from."""

from mcs.spectra._formulas import Formulas, ScoreTable
from mcs.spectra._peaks import PeakFilter, Peaks
from mcs.spectra.scoring._model import Edges, Fragments, Scoring
from mcs.spectra.scoring._rasche2011 import RASCHE_2011
from mcs.spectra.scoring._sirius3 import SIRIUS_3

__all__ = [
    "RASCHE_2011",
    "SIRIUS_3",
    "Edges",
    "Formulas",
    "Fragments",
    "PeakFilter",
    "Peaks",
    "ScoreTable",
    "Scoring",
]
