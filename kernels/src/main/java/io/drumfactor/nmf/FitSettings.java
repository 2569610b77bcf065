package io.drumfactor.nmf;

import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.simd.WarmUp;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Options;
import java.util.List;
import java.util.Map;

/** The settings of a fit, with its method's defaults filled in. Immutable. */
public final class FitSettings {
  private static final int USUAL_SIDE = 1000;

  private final Settings settings;
  private final Options used;

  FitSettings(Settings settings) {
    this.settings = settings;
    used = settings.used();
  }

  /** The one that was asked for, or the default for the lags. */
  public Nmf.Method method() {
    return settings.method();
  }

  /** K, unless it is still to be chosen. */
  public int components() {
    return used.get(FitOptions.COMPONENTS);
  }

  /** Whether K is still to be chosen. */
  public boolean choosesComponents() {
    return used.get(FitOptions.CHOOSE_COMPONENTS);
  }

  /** L. */
  public int lags() {
    return used.get(FitOptions.LAGS);
  }

  /** The divergence that the method lowers. */
  public double beta() {
    return used.get(FitOptions.BETA);
  }

  /** At which the method stops, or 0 if it never does. */
  public double tolerance() {
    return used.get(FitOptions.TOLERANCE);
  }

  /** Whether cells that are NaN are left out. */
  public boolean nanIsMissing() {
    return used.get(FitOptions.NAN_IS_MISSING);
  }

  /** That of the first start. */
  public long seed() {
    return used.get(FitOptions.SEED);
  }

  /** How many fits are made. */
  public int starts() {
    return used.get(FitOptions.STARTS);
  }

  /** As {@link Kernels#warmUp}, but only the code that a fit with these settings runs. */
  public void warmUp() {
    if (method().takesLags()) {
      // The lags and the components choose the way far more than the matrix's size does.
      Kernels.warmUp(
          Route.choose(
                  new Shape(
                      USUAL_SIDE,
                      USUAL_SIDE,
                      Math.min(components(), USUAL_SIDE),
                      Math.min(lags(), USUAL_SIDE)),
                  null,
                  null)
              .convolution());
    } else if (Backend.SIMD.obstacle().isEmpty()) {
      WarmUp.runForOneLag(beta() == 2);
    }
  }

  /** The method and every one of the {@link Nmf#parameters}, by name. */
  public Map<String, Object> byName() {
    return settings.usedByName();
  }

  /** Of each setting that the method passes over. A fit's warnings have these too. */
  public List<String> warnings() {
    return settings.warnings();
  }
}
