package io.drumfactor.kernels.pass;

/**
 * The sizes of tiles, cache blocks and tasks, with a row for each kind of CPU. None depends on the
 * number of threads. The AVX2 and BLAS rows were searched for on a Zen 3; the others follow from
 * their CPUs' registers and caches.
 *
 * @param tileVectors the width of the main tile, whose sums must fit the registers
 * @param stride between the rows of A, and so the most depth that a tile sums at once. An odd
 *     number of cache lines spreads a column over all the cache's sets
 * @param cachedFloats how much of B the tiles go over again and again: about half the L1 cache
 * @param frames in a block: whole tiles, and at most the stride. A block of 1025 bins stays in the
 *     L2 cache from the activations' update to the templates'
 * @param bins in a band: a multiple of the narrow tile's 10 rows. The ratio of a band by a block
 *     stays in the L1 cache from one product to the next
 * @param taskWork the fewest multiply-adds in a task: about 30 µs, beside 1 µs to hand it out
 * @param taskBins the fewest in a task. Each unfolds the activations anew, which then costs 2%
 * @param taskFrames the fewest in a task with a gradient. Adding that to the others then costs 1%
 */
public record Blocking(
    int tileVectors,
    int stride,
    int cachedFloats,
    int frames,
    int bins,
    int taskWork,
    int taskBins,
    int taskFrames) {
  /** 16 registers, 32 kB of L1 and 512 kB of L2. Also for SSE, and for plain loops. */
  public static final Blocking AVX2 = new Blocking(2, 80, 4096, 80, 80, 1 << 20, 320, 160);

  /** 32 registers of twice the width, so one tile fills a block. Some have only 32 kB of L1. */
  public static final Blocking AVX512 = new Blocking(4, 64, 4096, 64, 60, 1 << 21, 320, 192);

  /** 32 narrow registers, whose four FMA units need 16 sums. At least 64 kB of L1. */
  public static final Blocking NEON = new Blocking(4, 112, 8192, 112, 100, 1 << 20, 320, 224);

  /** OpenBLAS has its own tiles, and packs its operands in each call, so it gets whole panels. */
  public static final Blocking BLAS = new Blocking(0, 272, 0, 272, 1030, 1 << 22, 1030, 272);
}
