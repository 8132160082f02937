"""The search against every completion of small random credal networks."""

from itertools import permutations, product
from math import prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from models.networks.inference import search
from models.networks.inference.budget import QueryBudget
from models.networks.inference.ranges import compute_ranges, refine_ranges
from models.networks.inference.variables import make_variable

MOST_COMPLETIONS = 1500


def random_row(random, size, imprecise):
    """In sixteenths, so that sums are exact and zeros are common."""
    if imprecise and random.random() < 0.5:
        return np.zeros(size), np.ones(size)
    points = [random.multinomial(16, random.dirichlet(np.full(size, random.choice([0.05, 2])))) / 16 for _ in range(3)]
    points = points if imprecise else points[:1]
    return np.min(points, axis=0), np.max(points, axis=0)


def corners(lower, upper):
    """Fill the states to their upper bounds in every order."""
    found = set()
    for order in permutations(range(len(lower))):
        row = lower.copy()
        for state in order:
            row[state] += min(upper[state] - lower[state], 1 - row.sum())
        found.add(tuple(row))
    return sorted(found)


def random_query(seed):
    random = np.random.default_rng(seed)
    sizes = random.choice([2, 2, 2, 3], random.integers(2, 7))
    variables, choices, completions = {}, [], 1
    for node, size in enumerate(sizes):
        parents = random.permutation(node)[: random.integers(1, 4)]
        rows = []
        for _ in range(prod(sizes[parents])):
            row = random_row(random, size, imprecise=random.random() < 0.4)
            if completions * len(corners(*row)) > MOST_COMPLETIONS ** ((node + 1) / len(sizes)):
                row = random_row(random, size, imprecise=False)
            completions *= len(corners(*row))
            rows.append(row)
        lower, upper = (np.array(ends).reshape(*sizes[parents], size) for ends in zip(*rows, strict=True))
        variables[str(node)] = make_variable(str(node), tuple(map(str, parents)), lower, upper)
        choices.append(np.array(list(product(*(corners(*row) for row in rows)))).reshape(-1, *lower.shape))
    seen = random.permutation(len(sizes))[: random.integers(0, 4)]
    evidence = {str(node): int(random.integers(sizes[node])) for node in seen}
    return variables, choices, str(random.integers(len(sizes))), evidence


def tangled_query(seed):
    """Dense, with wide rows far from the roots and evidence below the target: where local search goes wrong."""
    random = np.random.default_rng(seed)
    variables, choices = {}, []
    for node, size in enumerate([2, 2, random.choice([2, 3]), 2, 2, 2]):
        parents = [*random.permutation(max(node - 1, 0))[: 1 + (node > 3)], node - 1] if node > 1 else []
        shape = [variables[str(parent)].size for parent in parents]
        wide = random.permutation(prod(shape))[: (0, 1, 2, 3, 3, 1)[node]]
        rows = [random_row(random, size, imprecise=row in wide) for row in range(prod(shape))]
        lower, upper = (np.array(ends).reshape(*shape, size) for ends in zip(*rows, strict=True))
        variables[str(node)] = make_variable(str(node), tuple(map(str, parents)), lower, upper)
        choices.append(np.array(list(product(*(corners(*row) for row in rows)))).reshape(-1, *lower.shape))
    return variables, choices, str(random.integers(5)), {"5": int(random.integers(2))}


def enumerated(variables, choices, target, evidence):
    """The target's probabilities in each completion that allows the evidence, and how many do not."""
    operands = []
    for member, tables in zip(variables.values(), choices, strict=True):
        kept = np.eye(member.size)[evidence[member.id]] if member.id in evidence else 1
        operands += [tables * kept, [10 + int(member.id), *map(int, member.parents), int(member.id)]]
    joint = np.einsum(*operands, [*range(10, 10 + len(variables)), int(target)], optimize=True)
    joint = joint.reshape(-1, variables[target].size)
    allowed = joint[joint.sum(axis=1) > 0]
    return allowed / allowed.sum(axis=1, keepdims=True), len(joint) - len(allowed)


def check(variables, choices, target, evidence):
    answers, ruled_out = enumerated(variables, choices, target, evidence)
    clock = QueryBudget(300)
    found = compute_ranges(variables, target, range(variables[target].size), evidence, clock)
    if not len(answers):
        assert found is None
        return "impossible"
    at_once = [one.bounds() for one in found]
    refine_ranges(found, clock)
    for early, one, lowest, highest in zip(at_once, found, answers.min(axis=0), answers.max(axis=0), strict=True):
        bounds = one.bounds()
        assert bounds.exact
        assert (bounds.lower, bounds.upper) == pytest.approx((lowest, highest), rel=1e-9, abs=1e-14)
        assert early.lower - 1e-10 <= lowest <= early.inner_lower + 1e-10
        assert early.inner_upper - 1e-10 <= highest <= early.upper + 1e-10
    if not all(early.exact for early in at_once):
        return "needs branching"
    return "possible in some completions" if ruled_out else "plain"


@settings(max_examples=300)
@given(st.integers(0, 2**32), st.sampled_from([random_query, tangled_query]))
@pytest.mark.slow
def test_bounds_are_those_of_brute_force(seed, query):
    check(*query(seed))


@pytest.mark.slow
def test_bounds_stay_exact_when_the_search_starts_again_in_another_order(monkeypatch):
    monkeypatch.setattr(search, "FIRST_BOXES", 1)
    monkeypatch.setattr(search, "RESTART_GAIN", 1e9)
    orders, outer = [], search.BranchAndBound.outer
    monkeypatch.setattr(search.BranchAndBound, "outer", lambda self: (orders.append(self._orders), outer(self))[1])
    for seed in range(60):
        check(*tangled_query(seed))
    assert any(orders)


@pytest.mark.slow
def test_the_random_networks_hold_every_kind_of_case():
    assert {check(*query(seed)) for seed in range(60) for query in (random_query, tangled_query)} == {
        "impossible",
        "possible in some completions",
        "needs branching",
        "plain",
    }
