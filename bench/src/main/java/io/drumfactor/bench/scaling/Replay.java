package io.drumfactor.bench.scaling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Plays a trace on some cores, by the rules of the real crew: an idle core takes a task of the
 * outermost round that has one, and a core that waits for its round helps only inside that round.
 */
final class Replay {
  /**
   * Opening a round and hearing of its end: about 1 µs on two cores, and a cache line for each
   * more.
   */
  private static final long ROUND_NANOS = 1000;

  private static final long ROUND_NANOS_PER_CORE = 50;

  private final int cores;
  private final PriorityQueue<Core> busy =
      new PriorityQueue<>(Comparator.comparingLong(core -> core.until));
  private final List<Core> idle = new ArrayList<>();

  /** Those with tasks to claim. */
  private final List<OpenRound> open = new ArrayList<>();

  private long now;

  private static final class OpenRound {
    final List<Trace> tasks;
    final @Nullable OpenRound outer;
    final int depth;
    int claimed;
    int finished;

    OpenRound(List<Trace> tasks, @Nullable OpenRound outer) {
      this.tasks = tasks;
      this.outer = outer;
      depth = outer == null ? 0 : outer.depth + 1;
    }

    boolean isWithin(OpenRound other) {
      return equals(other) || (outer != null && outer.isWithin(other));
    }
  }

  /** A task that has begun. */
  private static final class Running {
    final Trace trace;
    final OpenRound of;
    int roundsBegun;
    @Nullable OpenRound awaited;

    Running(OpenRound of) {
      this.of = of;
      trace = of.tasks.get(of.claimed++);
    }
  }

  private static final class Core {
    final Deque<Running> stack = new ArrayDeque<>();
    long until;
  }

  private Replay(int cores) {
    this.cores = cores;
  }

  /** The nanoseconds that it takes. */
  static long of(Trace trace, int cores) {
    Replay replay = new Replay(cores);
    for (int i = 1; i < cores; i++) {
      replay.idle.add(new Core());
    }
    replay.begin(new Core(), new OpenRound(List.of(trace), null));
    while (!replay.busy.isEmpty()) {
      replay.advance(replay.busy.remove());
    }
    return replay.now;
  }

  /** The core has come to the end of a stretch of its task's own work. */
  private void advance(Core core) {
    now = core.until;
    Running running = core.stack.element();
    boolean news;
    if (running.roundsBegun < running.trace.rounds().size()) {
      running.awaited =
          new OpenRound(running.trace.rounds().get(running.roundsBegun++), running.of);
      open.add(running.awaited);
      begin(core, running.awaited);
      news = true;
    } else {
      core.stack.pop();
      news = ++running.of.finished == running.of.tasks.size();
      if (!findWork(core, running.of)) {
        idle.add(core);
      }
    }
    if (news) {
      idle.removeIf(other -> findWork(other, null));
    }
  }

  private boolean findWork(Core core, @Nullable OpenRound last) {
    Running waiting = core.stack.peek();
    OpenRound awaited = waiting == null ? null : waiting.awaited;
    if (waiting != null && awaited != null && awaited.finished == awaited.tasks.size()) {
      long cost = ROUND_NANOS + ROUND_NANOS_PER_CORE * cores;
      work(core, cost + waiting.trace.own().get(waiting.roundsBegun));
      return true;
    }
    OpenRound chosen = null;
    for (OpenRound round : open) {
      if (round.equals(last) || round.equals(awaited)) {
        chosen = round;
        break;
      } else if ((awaited == null || round.isWithin(awaited))
          && (chosen == null || round.depth < chosen.depth)) {
        chosen = round;
      }
    }
    if (chosen != null) {
      begin(core, chosen);
    }
    return chosen != null;
  }

  private void begin(Core core, OpenRound round) {
    core.stack.push(new Running(round));
    if (round.claimed == round.tasks.size()) {
      open.remove(round);
    }
    work(core, core.stack.element().trace.own().getFirst());
  }

  private void work(Core core, long nanos) {
    core.until = now + nanos;
    busy.add(core);
  }
}
