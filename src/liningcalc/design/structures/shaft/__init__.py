"""A deep circular shaft in a diaphragm wall: horizontal rings and a vertical strip."""
