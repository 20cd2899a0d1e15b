"""A checker's ticks and comments: what they are made on, what still holds in a later revision, and their record."""
