"""Inputs for the whole programs, each the same on every run."""

import random


def sparse_lp(size: int, row_terms: int, largest: int) -> str:
    """A packing problem in CPLEX's LP format, with as many constraints as variables."""
    generator = random.Random(1)

    def form(variables: list[int]) -> str:
        return "\n + ".join(f"{generator.randint(1, largest)} x{j}" for j in variables)

    lines = ["Maximize", f" value: {form(list(range(size)))}", "Subject To"]
    for i in range(size):
        # Its own variable keeps the problem bounded.
        variables = sorted({i, *generator.sample(range(size), row_terms - 1)})
        bound = generator.randint(largest, 10 * largest)
        lines.append(f" c{i}: {form(variables)} <= {bound}")
    return "\n".join([*lines, "End", ""])


def lattice_points(count: int, dimension: int, largest: int) -> str:
    """Points with small integer coordinates, in cdd's format."""
    generator = random.Random(1)
    rows = [" ".join(["1", *(str(generator.randint(-largest, largest)) for _ in range(dimension))])
            for _ in range(count)]
    return "\n".join(["V-representation", "begin", f"{count} {dimension + 1} rational", *rows,
                      "end", ""])
