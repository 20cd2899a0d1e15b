"""A circular shaft's wall: horizontal rings, and the vertical strip."""
