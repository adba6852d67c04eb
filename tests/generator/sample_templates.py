"""Quick templates for tests of the generator, which a blueprint includes as a teacher's file."""

import os

from question_bank.authoring.template import Choice, Fixed, objective, problem


@problem("sample-sum", 1, "A sum", "short")
def a_sum(rng):
    a, b = rng.randint(1000, 9999), rng.randint(1000, 9999)
    return Fixed(f"Add ${a}$ and ${b}$.", a + b, explanation="Carry where needed.")


@objective("sample-double", 1, "A double")
def a_double(rng):
    n = rng.randint(100, 999)
    return Choice(f"Twice ${n}$ is", 2 * n, [2 * n - 2, 2 * n + 1, n + 2])


@problem("sample-fatal", 1, "Ends the worker that draws it", "short")
def fatal(rng):
    if os.environ["SAMPLE_PARENT"] != str(os.getpid()):
        os._exit(9)
    return a_sum.draft(rng)
