"""Segments of steel or ductile iron: a skin on main girders, with ribs between them."""
