"""The keys of the further loads on a lining."""
