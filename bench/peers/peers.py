"""Times one warm Kullback-Leibler NMFD iteration in PyTorch, scikit-learn and torchnmf.

    peers.py SECONDS CORES NAME=N,T,K,L...

Each variant runs for about SECONDS. A result is a line of shape, peer, milliseconds and the
fastest variant, with tabs between them. Any other line is a note. `drumfactor bench peers`
runs this, and adds drumfactor's own times.
"""

import importlib
import statistics
import sys
import time
import warnings

FLOOR = 1e-12
FIT_ITERATIONS = 20


def optional(module, peer):
    try:
        return importlib.import_module(module)
    except (ImportError, OSError) as fault:
        print(f"{peer} was skipped: {fault}", flush=True)
        return None


torch = optional("torch", "PyTorch")
decomposition = optional("sklearn.decomposition", "scikit-learn")
torchnmf = optional("torchnmf.nmf", "torchnmf")


class Convolutions:
    """The three products of X[N,T], W[N,K,L] and H[K,T], by conv1d."""

    @staticmethod
    def prepare(h, lags):
        return torch.nn.functional.pad(h, (lags - 1, 0))

    @staticmethod
    def model(w, padded):
        return torch.conv1d(padded[None], w.flip(2))[0]

    @staticmethod
    def activation_gains(w, ratio):
        padded = torch.nn.functional.pad(ratio, (0, w.shape[2] - 1))
        return torch.conv1d(padded[None], w.transpose(0, 1))[0]

    @staticmethod
    def template_gains(w, ratio, padded):
        return torch.nn.grad.conv1d_weight(padded[None], w.shape, ratio[None]).flip(2)


class Unfolded:
    """The same as matrix products, with a row for each lag of each row of H."""

    @staticmethod
    def prepare(h, lags):
        frames = h.shape[1]
        windows = torch.nn.functional.pad(h, (lags - 1, 0)).unfold(1, frames, 1)
        return windows.flip(1).reshape(-1, frames)

    @staticmethod
    def model(w, rows):
        return w.flatten(1) @ rows

    @staticmethod
    def activation_gains(w, ratio):
        _, components, lags = w.shape
        frames = ratio.shape[1]
        by_lag = w.flatten(1).T @ ratio
        if lags == 1:
            return by_lag
        # A stride of one more than a row shifts each lag one frame further.
        width = frames + lags
        padded = torch.nn.functional.pad(by_lag, (0, lags))
        return padded.as_strided((components, lags, frames), (lags * width, width + 1, 1)).sum(1)

    @staticmethod
    def template_gains(w, ratio, rows):
        return (ratio @ rows.T).view(w.shape)


def iterate(form, x, w, h):
    """Updates H, then W, and scales each template to a peak of 1, all in place."""
    lags, frames = w.shape[2], h.shape[1]

    def ratio(prepared):
        model = form.model(w, prepared).add_(FLOOR)
        return torch.div(x, model, out=model)

    mass = w.sum(0).cumsum(1)
    divisors = torch.cat([mass[:, -1:].expand(-1, frames - lags), mass.flip(1)], 1)
    h.mul_(form.activation_gains(w, ratio(form.prepare(h, lags)))).div_(divisors).clamp_(min=FLOOR)
    prepared = form.prepare(h, lags)
    w.mul_(form.template_gains(w, ratio(prepared), prepared))
    w.div_(h.cumsum(1)[:, -lags:].flip(1)).clamp_(min=FLOOR)
    peaks = w.amax((0, 2))
    w.div_(peaks[:, None])
    h.mul_(peaks[:, None])


def problem(bins, frames, components, lags):
    torch.manual_seed(1)
    sizes = (bins, frames), (bins, components, lags), (components, frames)
    return [torch.empty(size).uniform_(0.1, 1) for size in sizes]


def check_forms_agree():
    first, second = problem(7, 40, 3, 5), problem(7, 40, 3, 5)
    iterate(Convolutions, *first)
    iterate(Unfolded, *second)
    if not all(torch.allclose(a, b, rtol=1e-3) for a, b in zip(first, second)):
        sys.exit("conv1d and the unfolded products disagree")


def median_ms(call, seconds):
    call()
    times = []
    while not times or sum(times) < seconds:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def fit_ms(fit, seconds):
    """One iteration of a whole fit, without what the fit spends on checks and on starting."""
    short = median_ms(lambda: fit(1), seconds / 4)
    return (median_ms(lambda: fit(1 + FIT_ITERATIONS), seconds) - short) / FIT_ITERATIONS


def time_pytorch(shape, threads, seconds):
    torch.set_num_threads(threads)
    for name, form in ("conv1d", Convolutions), ("unfolded", Unfolded):
        arrays = problem(*shape)
        yield median_ms(lambda: iterate(form, *arrays), seconds), name


def time_sklearn(shape, threads, seconds):
    # Both come with scikit-learn.
    import numpy
    import threadpoolctl

    bins, frames, components, lags = shape
    if lags > 1:
        return
    x = numpy.random.default_rng(1).uniform(0.1, 1, (bins, frames)).astype(numpy.float32)

    def fit(iterations):
        decomposition.non_negative_factorization(
            x, n_components=components, init="random", random_state=1, solver="mu",
            beta_loss="kullback-leibler", tol=0, max_iter=iterations)

    with threadpoolctl.threadpool_limits(threads):
        yield fit_ms(fit, seconds), "mu"


def time_torchnmf(shape, threads, seconds):
    torch.set_num_threads(threads)
    _, _, components, lags = shape
    x = problem(*shape)[0]
    x = x[None] if lags > 1 else x.T.contiguous()

    def fit(iterations):
        if lags > 1:
            model = torchnmf.NMFD(x.shape, rank=components, T=lags)
        else:
            model = torchnmf.NMF(x.shape, rank=components)
        model.fit(x, beta=1, tol=float("-inf"), max_iter=iterations)

    yield fit_ms(fit, seconds), "NMFD" if lags > 1 else "NMF"


def main(seconds, cores, *shapes):
    warnings.simplefilter("ignore")
    if torch:
        check_forms_agree()
    peers = [
        ("PyTorch", torch, time_pytorch),
        ("scikit-learn", decomposition, time_sklearn),
        ("torchnmf", torchnmf, time_torchnmf),
    ]
    for argument in shapes:
        name, sizes = argument.split("=")
        shape = [int(size) for size in sizes.split(",")]
        for peer, module, timer in peers:
            times = [
                (ms, f"{variant}, threads: {threads}")
                for threads in sorted({1, int(cores)}) if module
                for ms, variant in timer(shape, threads, float(seconds))
            ]
            if times:
                print(name, peer, *min(times), sep="\t", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
