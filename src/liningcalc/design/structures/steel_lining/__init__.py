"""A lining of steel or ductile iron segments."""
