"""The chapters and modules of the course."""

CHAPTERS = {
    1: "Errors and fixed points",
    2: "Bracketing methods and Ramanujan's method",
    3: "Newton's method and the secant method",
    4: "Finite differences",
    5: "Interpolation",
    6: "Backward, central and divided differences",
    7: "Unevenly spaced points",
    8: "Iterated interpolation",
    9: "Numerical differentiation",
    10: "Numerical integration",
    11: "Linear systems: direct methods",
    12: "Linear systems: iterative methods",
    13: "Eigenvalues",
    14: "Taylor series",
    15: "Picard's method",
    16: "Euler's method",
    17: "Runge–Kutta methods",
    18: "Predictor–corrector methods",
    19: "Curve fitting and splines",
    20: "Boundary problems and partial differential equations",
}
MODULES = {1: range(1, 5), 2: range(5, 11), 3: range(11, 14), 4: range(14, 19), 5: range(19, 21)}
