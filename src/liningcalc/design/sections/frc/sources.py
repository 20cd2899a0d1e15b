"""The mark of the Model Code's formulas. They were seen in other programs, so no clause is cited."""

from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
MODEL_CODE = practice(TEXT("model_code"))
EN_14651 = practice(TEXT("notched_beam"))
