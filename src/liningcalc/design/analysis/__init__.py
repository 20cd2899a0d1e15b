"""The methods that turn a ring's design loads into section forces."""
