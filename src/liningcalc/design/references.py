"""The publications that the methods cite."""

from liningcalc.trace.source import Reference
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

KITO, KIMURA, MITO, IWANAMI, KANEKO, ITA = (
    Reference(key, TEXT(key), TEXT(f"{key}_citation")) for key in ("kito", "kimura", "mito", "iwanami", "kaneko", "ita")
)
