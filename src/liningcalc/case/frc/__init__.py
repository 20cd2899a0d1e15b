"""The keys of fibre concrete by the fib Model Code 2010."""
