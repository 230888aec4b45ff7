"""Solves a Hilbert system exactly, by Gaussian elimination."""

from gmpy2 import mpq

SIZE = 135

rows = [[mpq(1, i + j + 1) for j in range(SIZE)] + [mpq(1)] for i in range(SIZE)]
for i, pivot in enumerate(rows):
    for row in rows[i + 1:]:
        factor = row[i] / pivot[i]
        row[i:] = [x - factor * y for x, y in zip(row[i:], pivot[i:])]

solution: list[mpq] = []
for i in reversed(range(SIZE)):
    known = sum(x * y for x, y in zip(rows[i][i + 1:SIZE], solution))
    solution.insert(0, (rows[i][SIZE] - known) / rows[i][i])
print(sum(solution))
