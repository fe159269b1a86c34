// Detectors as students write them, for the tests and the benchmark.

export const NEAREST = `def detect(y, points):
    return points[abs(y[:, None] - points).argmin(axis=1)]
`;

export const LINE_SEARCH = `import numpy as np
def detect(y, points):
    a, s = np.abs(y), np.sign(y)
    walls = sorted((b / a[t], t) for t in range(len(y)) for b in range(2, len(points), 2))
    x = np.ones(len(y))
    best, winner = 0, None
    for _, t in [(0, None), *walls]:
        if t is not None:
            x[t] += 2
        metric = (x @ a) ** 2 / (x @ x)
        if metric > best * (1 + 1e-9):
            best, winner = metric, x * s
    return winner
`;

/** Without `unbias`, it has the bias that students forget. */
export const mmse = (unbias) => `import numpy as np
def detect(y, h, n0, points):
    g = np.linalg.inv(h.T @ h + n0 / 2 / np.mean(points**2) * np.eye(h.shape[1])) @ h.T
    z = g @ y${unbias ? " / np.diag(g @ h)" : ""}
    return points[abs(z[:, None] - points).argmin(axis=1)]
`;
