"""Times scikit-learn's default NMF.

    plain.py FILE K [BETA]

The file holds little-endian words of 32 bits: the rows, the columns, and the non-zeros or else -1.
For a sparse matrix, each row's start and each value's column follow. Then come the values, row
after row. The result is a line of the peer, the seconds of the quicker of two fits, the
relative error and the loss, with tabs between them. Any other line is a note.
"""

from __future__ import annotations

import sys
import time
import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy import ndarray
    from scipy.sparse import csr_matrix


def read(file: str) -> ndarray | csr_matrix:
    import numpy
    from scipy.sparse import csr_matrix

    words = numpy.fromfile(file, "<i4")
    rows, columns, count = words[:3]
    if count < 0:
        return words[3:].view("<f4").reshape(rows, columns)
    starts, indices, values = numpy.split(words[3:], [rows + 1, rows + 1 + count])
    return csr_matrix((values.view("<f4"), indices, starts), (rows, columns))


def main(file: str, components: str, beta: str = "2") -> None:
    try:
        import sklearn
        from sklearn.decomposition import NMF
    except ImportError as fault:
        print(f"scikit-learn was skipped: {fault}")
        return
    warnings.simplefilter("ignore")
    x = read(file)
    seconds = []
    solver = "cd" if float(beta) == 2 else "mu"
    for _ in range(2):
        model = NMF(int(components), solver=solver, beta_loss=float(beta), random_state=0)
        start = time.perf_counter()
        w = model.fit_transform(x)
        seconds.append(time.perf_counter() - start)
    x, w, h = x.astype(float), w.astype(float), model.components_.astype(float)
    energy = (x.data**2).sum() if hasattr(x, "indptr") else (x**2).sum()
    squares = energy - 2 * ((x @ h.T) * w).sum() + ((w.T @ w) * (h @ h.T)).sum()
    error, loss = (max(squares, 0) / energy) ** 0.5, model.reconstruction_err_**2 / 2
    print(f"scikit-learn {sklearn.__version__}", min(seconds), error, loss, sep="\t")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
