"""What is compared: one module for each chapter of the manual."""
