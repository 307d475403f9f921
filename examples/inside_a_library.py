"""Run another library's LPs on fastlp, without editing it. This needs scikit-learn."""

import numpy as np
from sklearn.linear_model import QuantileRegressor

import fastlp

rng = np.random.default_rng(0)
income = rng.uniform(1, 10, (400, 1))
spending = income[:, 0] * rng.uniform(0.2, 0.8, 400)

with fastlp.patch_scipy() as calls:
    for quantile in (0.1, 0.5, 0.9):
        fit = QuantileRegressor(quantile=quantile, alpha=0).fit(income, spending)
        print(f"quantile {quantile}: {fit.coef_[0]:.2f} of each further unit of income is spent")
print(calls)
