"""Figure data drawn as SVG with matplotlib, in black and white. Lengths are in points, and y runs upwards."""
