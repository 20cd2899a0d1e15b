"""The engineering, from the ground to the verdict. docs/architecture.md has the plan of its rooms."""
