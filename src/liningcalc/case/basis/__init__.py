"""The designer's basis as it is typed: standards, citations, a firm's file, prose and pictures."""
