"""A question type of your own, with new numbers for each student."""

from stepmark import Ask, Problem, problem


@problem("my-cooling", chapter=16, title="A cooling cup, by Euler's method", size="short")
def cooling(rng):
    room, start = rng.randint(18, 32), rng.randint(70, 95)
    k = rng.choice([0.11, 0.12, 0.13, 0.14])
    return Problem(
        text=(
            f"The temperature $y$ of a cup of tea after $x$ minutes obeys $y' = -{k}(y - {room})$, "
            f"with $y(0) = {start}$. Make three steps of Euler's method with $h = 1$."
        ),
        method="euler",
        given={"f": f"-{k}(y - {room})", "x0": 0, "y0": start, "h": 1, "steps": 3},
        asks=[Ask("y1", "$y(1)$"), Ask("y2", "$y(2)$"), Ask("y3", "$y(3)$")],
        decimals=2,
    )
