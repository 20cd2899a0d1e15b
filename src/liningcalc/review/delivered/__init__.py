"""A PDF as it was delivered: bound, stamped, saved again or altered. Do its pages show what its records give?"""
