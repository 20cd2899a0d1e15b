"""The product against published numbers and closed forms, and the manual that shows the result."""
