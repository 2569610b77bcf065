package io.drumfactor.kernels.product;

import org.jspecify.annotations.Nullable;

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
  /** 16 registers, 32 kB of L1 and 512 kB of L2. Also for SSE. */
  public static final Blocking AVX2 = new Blocking(2, 80, 4096, 80, 80, 1 << 20, 320, 160);

  /** 32 registers of twice the width, so one tile fills a block. Some have only 32 kB of L1. */
  public static final Blocking AVX512 = new Blocking(4, 64, 4096, 64, 60, 1 << 21, 320, 192);

  /** 32 narrow registers, whose four FMA units need 16 sums. At least 64 kB of L1. */
  public static final Blocking NEON = new Blocking(4, 112, 8192, 112, 100, 1 << 20, 320, 224);

  /** OpenBLAS has its own tiles, and packs its operands in each call, so it gets whole panels. */
  public static final Blocking BLAS = new Blocking(0, 272, 0, 272, 1030, 1 << 22, 1030, 272);

  /** Plain loops are slow at their ends, so they get long rows. */
  public static final Blocking SCALAR = new Blocking(0, 528, 0, 528, 260, 1 << 20, 520, 528);

  public static final String PROPERTY = "drumfactor.blocking";
  public static final String VARIABLE = "DRUMFACTOR_BLOCKING";

  /** The row that the user gave in place of the table's, as text. */
  public static @Nullable String ownRow() {
    String row = System.getProperty(PROPERTY, "");
    row = row.isBlank() ? System.getenv(VARIABLE) : row;
    return row == null || row.isBlank() ? null : row.strip();
  }

  /** Why this text is no row for vectors of so many floats, or null if it is one. */
  public static @Nullable String faultOf(String row, int lanes) {
    if (!row.matches("([1-9]\\d{0,8} *, *){7}[1-9]\\d{0,8}")) {
      return "it must be eight positive whole numbers, with commas between them";
    }
    Blocking sizes = parse(row);
    int step = Math.max(16, 2 * lanes);
    if (sizes.tileVectors != 2 && sizes.tileVectors != 4) {
      return "the first number must be 2 or 4";
    } else if (sizes.stride % 16 != 0 || sizes.stride < 64 || sizes.stride > 256) {
      return "the second number must be a multiple of 16, from 64 to 256";
    } else if (sizes.frames % step != 0 || sizes.frames > sizes.stride) {
      return "the fourth number must be a multiple of " + step + ", and at most the second";
    } else if (sizes.bins % 10 != 0 || sizes.bins > 1030) {
      return "the fifth number must be a multiple of 10, up to 1030";
    }
    return null;
  }

  /** Of text that has no fault. */
  public static Blocking parse(String row) {
    String[] words = row.split(",", -1);
    int[] n = new int[words.length];
    for (int i = 0; i < n.length; i++) {
      n[i] = Integer.parseInt(words[i].strip());
    }
    return new Blocking(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]);
  }

  /** As {@link #parse} reads it. */
  public String row() {
    return tileVectors
        + ","
        + stride
        + ","
        + cachedFloats
        + ","
        + frames
        + ","
        + bins
        + ","
        + taskWork
        + ","
        + taskBins
        + ","
        + taskFrames;
  }
}
