package io.drumfactor.bench.speed;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench peers}. */
@Command(
    name = "peers",
    description =
        "Time an nmfd iteration, and a fit to equal loss, beside PyTorch, scikit-learn and torchnmf. Race plain NMF against scikit-learn and RcppML.",
    showDefaultValues = true)
public final class PeersCommand implements Callable<Integer> {
  private static final String SCRIPT = "peers.py";

  /** Ends the shape's name in a row that gives the time of a whole fit. */
  private static final String TO_LOSS = " to loss";

  /** A peer is measured for as long as JMH's five iterations last. */
  private static final double PEER_SECONDS_PER_MILLI = 5e-3;

  @Spec CommandSpec spec;

  @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python that has the peers.")
  String python = "python3";

  @Option(
      names = "--shape",
      split = ",",
      paramLabel = "NAME",
      description = "Some of: ${COMPLETION-CANDIDATES}.")
  List<Workload> shapes =
      new ArrayList<>(List.of(Workload.MEL, Workload.STFT, Workload.LONG, Workload.NMF));

  @Option(
      names = "--audio",
      paramLabel = "FILE",
      description = "The recording for the time to equal loss (default: a synthesised loop).")
  @Nullable Path audio;

  @Option(names = "--millis", paramLabel = "MS", description = "The length of each JMH iteration.")
  int millis = 250;

  @Mixin PlainRace plain = new PlainRace();

  private record Peer(String shape, String name, double millis, String variant, double loss) {}

  private final Map<Workload, Race> races = new EnumMap<>(Workload.class);

  @Override
  public Integer call() throws IOException, InterruptedException {
    Jmh jmh = new Jmh(millis, List.of());
    PrintWriter out = spec.commandLine().getOut();
    out.println(Machine.current().describe());
    if (plain.hasMatrices()) {
      plain.run(python, out);
      return 0;
    }
    List<Peer> peers = timePeers(out);
    if (peers.isEmpty()) {
      throw new BadInputException(
          python
              + " has no peer for these shapes: install torch, scikit-learn or torchnmf, or name another --python");
    }
    for (Workload shape : shapes) {
      double ours = Jmh.median(jmh.run(Trial.iteration("nmfd", shape, Ways.AUTO, Machine.CORES)));
      String ratios =
          peers.stream()
              .filter(peer -> peer.shape().equals(shape.toString()))
              .map(peer -> ratio(peer, ours))
              .collect(Collectors.joining(", "));
      print(new Peer(shape.toString(), "drumfactor", ours, ratios, 0), out);
      Race race = Objects.requireNonNull(races.get(shape));
      for (Peer peer : peers) {
        if (peer.shape().equals(shape + TO_LOSS)) {
          print(rival(peer, race.toLoss(peer.loss())), out);
        } else if (peer.shape().startsWith(shape + " beta-")) {
          String method = peer.shape().substring(peer.shape().indexOf(' ') + 1);
          double time =
              Jmh.median(jmh.run(Trial.iteration(method, shape, Ways.AUTO, Machine.CORES)));
          print(new Peer(peer.shape(), "drumfactor", time, ratio(peer, time), 0), out);
        }
      }
    }
    if (shapes.contains(Workload.NMF)) {
      Race race = Objects.requireNonNull(races.get(Workload.NMF));
      Table table =
          Table.of(new Matrix(race.problem().data, race.shape().bins(), race.shape().frames()));
      plain.race("spectrogram", table, race.shape().components(), python, out);
    }
    return 0;
  }

  private static String ratio(Peer peer, double ours) {
    return String.format(Locale.ROOT, "%.2f x the speed of %s", peer.millis() / ours, peer.name());
  }

  private static Peer rival(Peer peer, Race.Finish finish) {
    String verdict =
        finish.reached()
            ? String.format(
                Locale.ROOT,
                "%d accelerated iterations, %.1f x the speed of %s",
                finish.iterations(),
                peer.millis() / finish.millis(),
                peer.name())
            : "did not reach the loss of "
                + peer.name()
                + " in "
                + finish.iterations()
                + " iterations";
    return new Peer(peer.shape(), "drumfactor", finish.millis(), verdict, 0);
  }

  private List<Peer> timePeers(PrintWriter out) throws IOException, InterruptedException {
    List<Peer> peers = new ArrayList<>();
    try (Scratch scratch = new Scratch()) {
      Path script = scratch.script(SCRIPT);
      List<String> command =
          new ArrayList<>(
              List.of(
                  python,
                  script.toString(),
                  Double.toString(PEER_SECONDS_PER_MILLI * millis),
                  Integer.toString(Machine.CORES)));
      for (Workload workload : shapes) {
        Race race = Race.on(workload.shape(), audio);
        races.put(workload, race);
        race.save(scratch.resolve(workload + ".npz"));
        command.add(workload + "=" + scratch.resolve(workload + ".npz"));
      }
      scratch.run(
          python + " " + SCRIPT,
          command,
          line -> {
            String[] cells = line.split("\t", -1);
            if (cells.length == 5) {
              peers.add(
                  new Peer(
                      cells[0],
                      cells[1],
                      Double.parseDouble(cells[2]),
                      cells[3],
                      Double.parseDouble(cells[4])));
              print(peers.getLast(), out);
            } else {
              out.println(Messages.printable(line));
            }
          });
    }
    return peers;
  }

  private static void print(Peer peer, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "%-13s %-19s %9.3f ms  %s%n",
        peer.shape(),
        peer.name(),
        peer.millis(),
        peer.variant());
  }
}
