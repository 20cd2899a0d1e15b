"""What every front end calls: calculate, write, verify and compare. A job returns or refuses, and prints nothing.

A module imports a slow library only in the function that needs it, so that a command pays only for its own work.
"""
