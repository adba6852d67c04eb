"""The matrix methods against NumPy and SciPy, on random matrices."""

import numpy
import pytest
import scipy.linalg
from numpy.testing import assert_allclose

from stepmark import StepmarkError, solve

each_seed = pytest.mark.parametrize("seed", range(8))


def system(seed):
    """Its diagonal dominates, so it needs no interchange and every iteration converges."""
    rng = numpy.random.default_rng(seed)
    n = 2 + seed % 3
    A = rng.integers(-4, 5, (n, n)) + numpy.diag(rng.integers(17, 25, n))
    return A, rng.integers(-20, 21, n)


def values(method, **given):
    listed = {name: numpy.asarray(value).tolist() for name, value in given.items()}
    return solve(method, **listed).values


@each_seed
@pytest.mark.parametrize("method", ["gauss", "gauss-jordan"])
@pytest.mark.parametrize("pivoting", ["none", "partial", "total"])
def test_elimination(method, pivoting, seed):
    A, b = system(seed)
    found = values(method, A=A[::-1], b=b, pivoting=pivoting)
    assert_allclose(found["x"], numpy.linalg.solve(A[::-1], b), atol=1e-12)


@each_seed
def test_factors(seed):
    A, b = system(seed)
    order, L, U = scipy.linalg.lu(A)
    assert (order == numpy.eye(len(b))).all()
    found = values("lu", A=A, b=b)
    assert_allclose([found["L"], found["U"]], [L, U], atol=1e-12)
    found = values("cholesky", A=A + A.T, b=b)
    assert_allclose(found["L"], numpy.linalg.cholesky(A + A.T), atol=1e-12)
    assert_allclose(found["x"], numpy.linalg.solve(A + A.T, b), atol=1e-12)


@each_seed
@pytest.mark.parametrize("method", ["inverse-gauss", "inverse-gauss-jordan", "inverse-lu"])
def test_inverses(method, seed):
    A, _ = system(seed)
    assert_allclose(values(method, A=A)["inverse"], numpy.linalg.inv(A), atol=1e-14)


@each_seed
@pytest.mark.parametrize("method", ["jacobi", "gauss-seidel"])
def test_each_step_multiplies_the_error_by_the_iteration_matrix(method, seed):
    A, b = system(seed)
    kept = numpy.diag(A.diagonal()) if method == "jacobi" else numpy.tril(A)
    step, x = numpy.linalg.solve(kept, kept - A), numpy.linalg.solve(A, b)
    found = values(method, A=A, b=b, x0=0 * b, steps=5)
    assert_allclose(found["x5"] - x, numpy.linalg.matrix_power(step, 5) @ -x, atol=1e-12)


@each_seed
@pytest.mark.parametrize("method", ["eigen", "tridiagonal"])
def test_eigenvalues_and_eigenvectors(method, seed):
    A, _ = system(seed)
    A = A + A.T if method == "eigen" else numpy.triu(numpy.tril(A + A.T, 1), -1)
    found = values(method, A=A)
    assert_allclose(found["eigenvalues"], numpy.linalg.eigvalsh(A))
    vectors = numpy.array(found["eigenvectors"]).T
    assert numpy.linalg.matrix_rank(vectors) == len(A)
    assert_allclose(A @ vectors, vectors * found["eigenvalues"], atol=1e-9)


@each_seed
def test_the_power_method_converges_at_the_ratio_of_the_two_largest_eigenvalues(seed):
    A = [[7 + seed, 2], [3, 4]]
    second, first = sorted(numpy.linalg.eigvals(A))
    found = values("power", A=A, x0=[1, 0], steps=13)
    ratio = (found["lambda13"] - first) / (found["lambda12"] - first)
    assert ratio == pytest.approx(second / first, rel=0.01)


@pytest.mark.parametrize(
    ("method", "given", "cause"),
    [
        ("gauss", {"A": [[1, 2], [2, 4]], "b": [1, 2]}, "singular"),
        ("gauss", {"A": [[1, 2], [2, 5]], "b": [1, 2, 3]}, "b needs 2 entries"),
        ("inverse-gauss", {"A": [[1, 2, 3], [2, 5, 1]]}, "must be square"),
        ("lu", {"A": [[0, 1], [1, 0]], "b": [1, 2]}, "pivot u11 is zero"),
        ("cholesky", {"A": [[1, 2], [2, 1]], "b": [1, 2]}, "not positive definite"),
        ("cholesky", {"A": [[4, 1], [2, 4]], "b": [1, 2]}, "symmetric"),
        ("jacobi", {"A": [[1, 90], [90, 1]], "b": [1, 2], "x0": [0, 0], "steps": 20}, "diverges"),
        ("eigen", {"A": [[0, 1], [-1, 0]]}, "complex"),
        ("power", {"A": [[1, -1], [1, -1]], "x0": [1, 1], "steps": 2}, "zero vector"),
    ],
)
def test_a_method_that_cannot_go_on_says_why(method, given, cause):
    with pytest.raises(StepmarkError, match=cause):
        solve(method, **given)
