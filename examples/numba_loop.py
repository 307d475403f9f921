"""Simulate 2,000 years of a factory, where each month's plan starts from the stock that the last one left."""

import numba
import numpy as np

import fastlp

USE = np.array([[2.0, 1, 3], [1, 3, 1]])  # of two materials, by three products
PRICES = np.array([30.0, 40, 35])


@numba.njit(parallel=True)
def profits(deliveries):
    totals = np.zeros(len(deliveries))
    for year in numba.prange(len(deliveries)):
        stock = np.zeros(2)
        for delivery in deliveries[year]:
            plan = fastlp.linprog(-PRICES, USE, stock + delivery, bounds=(0, 20))
            totals[year] -= plan.fun
            stock = plan.slack
    return totals


totals = profits(np.random.default_rng(0).uniform(20, 120, (2000, 12, 2)))
print(f"a year's profit is {totals.mean():.0f} on average, and {totals.min():.0f} at worst")
