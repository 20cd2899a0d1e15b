"""Design calculation reports for tunnel linings and shafts."""
