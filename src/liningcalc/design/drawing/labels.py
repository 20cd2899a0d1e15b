"""Texts for drawings that are the same in both languages."""

from liningcalc.trace.entries import Value
from liningcalc.trace.text import Text


def stated(value: Value) -> Text:
    """`H = 20 m`, with the digits that the value has everywhere else."""
    text = f"⟦{value.symbol}⟧ = ⟦@{value.id}⟧"
    return Text(text, text)
