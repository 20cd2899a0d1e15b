"""The chapter on the shell of a shaft."""
