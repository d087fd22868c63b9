"""Prints galois_vectors.json: transforms in extension fields, computed with the galois package.

Run as `python make_galois_vectors.py > galois_vectors.json`. The defaults are found by brute
force, so that they check ffht's searches as well as its arithmetic.
"""

import json
import random
from typing import Any

import galois

# (p, N, degree of the signal's field, degree of the spectrum's, Gaussian signal)
CASES = [
    (3, 26, 1, 3, False),
    (3, 14, 3, 3, False),
    (3, 7, 1, 3, True),
    (3, 8, 3, 3, True),
    (7, 9, 1, 3, False),
    (3, 11, 1, 5, False),
    (11, 7, 1, 3, False),
    (3, 19, 3, 9, False),
]

Pair = tuple[Any, Any]


def multiply(a: Pair, b: Pair) -> Pair:
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


def power(a: Pair, exponent: int) -> Pair:
    if exponent == 1:
        return a
    even = power(multiply(a, a), exponent // 2)
    return multiply(even, a) if exponent % 2 else even


def powers_of_least_root(field: Any, n: int) -> list[Pair]:
    one = (field(1), field(0))
    while True:
        root = power((field.Random(), field.Random()), (field.order**2 - 1) // n)
        powers = [power(root, k) for k in range(1, n + 1)]
        if powers[-1] == one and one not in powers[:-1]:
            break
    primitive = [a for k, a in enumerate(powers, 1) if galois.gcd(k, n) == 1]
    least = min(primitive, key=lambda a: (int(a[0]), int(a[1])))
    return [one] + [power(least, k) for k in range(1, n)]


def text(real: list[int], imaginary: list[int]) -> str:
    """Both parts have their highest power first."""
    terms = []
    for part, unit in (real, ""), (imaginary, "j"):
        for exponent, digit in reversed(list(enumerate(reversed(part)))):
            name = {0: "", 1: "x"}.get(exponent, f"x^{exponent}") + unit
            if digit:
                terms.append(name if digit == 1 and name else f"{digit}{name}")
    return "+".join(terms) or "0"


def show(a: Pair) -> str:
    return text(a[0].vector().tolist(), a[1].vector().tolist())


def case(p: int, n: int, r: int, d: int, gaussian: bool) -> dict[str, Any]:
    modulus = galois.irreducible_poly(p, d, method="min")
    field = galois.GF(p**d, irreducible_poly=modulus, compile="python-calculate")
    small = galois.irreducible_poly(p, r, method="min").coeffs.tolist()
    x = (
        field(p)
        if r == d
        else field(min(galois.Poly(small, field=field).roots().tolist()))
    )
    zeta = powers_of_least_root(field, n)
    half = field(2) ** -1
    cas = []
    for i in range(n):
        (a, b), (c, e) = zeta[i], zeta[-i]
        cas.append((half * (a + c + b - e), half * (b + e - a + c)))
    draw = random.Random(n)
    signal = [
        [
            [draw.randrange(p) if used else 0 for _ in range(r)]
            for used in (True, gaussian)
        ]
        for _ in range(n)
    ]
    values = [
        (galois.Poly(real, field=field)(x), galois.Poly(imaginary, field=field)(x))
        for real, imaginary in signal
    ]
    spectrum = []
    for k in range(n):
        products = [multiply(value, cas[i * k % n]) for i, value in enumerate(values)]
        spectrum.append(
            (
                sum((a for a, _ in products), field(0)),
                sum((b for _, b in products), field(0)),
            )
        )
    return {
        "options": f"-p {p} -n {n} --degree {r} --signal {'gaussian' if gaussian else 'base'}",
        "modulus": text(modulus.coeffs.tolist(), []),
        "zeta": show(zeta[1]),
        "signal": ",".join(text(real, imaginary) for real, imaginary in signal),
        "spectrum": ",".join(show(value) for value in spectrum),
    }


if __name__ == "__main__":
    print(json.dumps([case(*arguments) for arguments in CASES], indent=1))
