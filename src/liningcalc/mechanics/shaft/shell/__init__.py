"""A shaft's wall as a shell of flat plates, whose elements are products of one round the wall and one down it."""
