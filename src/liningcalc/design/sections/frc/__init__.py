"""Fibre concrete by the laws of the fib Model Code 2010, with or without bars."""
