"""The largest ball inside each of many polytopes, in one batch."""

import numpy as np

import fastlp

rng = np.random.default_rng(0)
count, faces, dimension = 5000, 24, 3

# Polytope k is normals[k] @ x <= offsets[k]. The first faces box it in.
normals = rng.standard_normal((count, faces, dimension))
normals[:, : 2 * dimension] = np.vstack([np.eye(dimension), -np.eye(dimension)])
offsets = rng.uniform(1, 2, (count, faces))

# A ball of radius r around x fits if a @ x + |a| r <= b for each face.
lengths = np.linalg.norm(normals, axis=2, keepdims=True)
result = fastlp.linprog_batch(
    c=[0] * dimension + [-1],
    A_ub=np.concatenate([normals, lengths], axis=2),
    b_ub=offsets,
    bounds=[(None, None)] * dimension + [(0, None)],
)
centres, radii = result.x[:, :-1], result.x[:, -1]
print(f"{result.success.sum()} balls, with radii from {radii.min():.3f} to {radii.max():.3f}")
