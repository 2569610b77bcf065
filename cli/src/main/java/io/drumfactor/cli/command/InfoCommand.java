package io.drumfactor.cli.command;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.cli.terminal.Version;
import io.drumfactor.engine.InputChecks;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Convolver;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code info}. */
@Command(
    name = "info",
    description =
        "Shows the CPU, the vector width, the backends and FFmpeg, and why any is unavailable.")
public final class InfoCommand implements Callable<Integer> {
  private static final int NAME_WIDTH = 12;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    print("drumfactor", Version.number());
    print(
        "java",
        Runtime.version()
            + " ("
            + System.getProperty("java.vendor")
            + "), may use "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB");
    print(
        "cpu",
        Cpu.name()
            + ", "
            + Messages.count(Runtime.getRuntime().availableProcessors(), "core")
            + ", "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch"));
    for (Backend backend : Backend.values()) {
      print(backend.toString(), backend.describe());
    }
    print("ffmpeg", InputChecks.describeDecoder());
    print(
        "auto",
        "long templates "
            + route(new Shape(25, 3000, 4, 50))
            + "; a matrix product of 1025 x 13 x 6000 "
            + route(new Shape(1025, 6000, 13, 1)));
    return 0;
  }

  private static String route(Shape shape) {
    Convolver convolver = Kernels.auto().convolver(shape);
    return (convolver.convolution() == Convolution.FFT ? "by FFT on " : "on ")
        + convolver.backend();
  }

  private void print(String name, String value) {
    spec.commandLine().getOut().println(Messages.padded(name, NAME_WIDTH) + value);
  }
}
