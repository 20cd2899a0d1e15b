"""The chapter on fibre segments and on construction."""
