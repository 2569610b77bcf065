package io.drumfactor.nmf;

import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.method.FitOptions;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was given to a builder, and what follows from it for its method. Immutable. */
record Settings(Options given) {
  static final Settings NONE = new Settings(Options.NONE);

  static final Option<Nmf.Method> METHOD = Option.of(Nmf.Method.NMF);
  static final Option<Integer> THREADS = Option.of("`threads`", 1, 1, Integer.MAX_VALUE);

  /** K, N and L of the starting templates, where the caller said them. */
  static final Option<List<Integer>> TEMPLATE_SHAPE = Option.of(List.of());

  private static final String METHOD_NAME = "method";
  private static final String THREADS_NAME = "threads";

  /** The parameters of all methods, by name. */
  private static final Map<String, Option<?>> NAMED = named();

  private static Map<String, Option<?>> named() {
    List<Option<?>> all = new ArrayList<>(FitOptions.COMMON);
    for (Nmf.Method method : Nmf.Method.values()) {
      all.addAll(method.definition().options());
    }
    Map<String, Option<?>> named = new LinkedHashMap<>();
    for (Option<?> option : all) {
      named.put(option.name(), option);
    }
    return named;
  }

  static List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (Option<?> option : NAMED.values()) {
      Map<Nmf.Method, Object> defaults = new LinkedHashMap<>();
      for (Nmf.Method method : Nmf.Method.values()) {
        if (uses(method, option)) {
          defaults.put(method, method.definition().withDefaults(Options.NONE).get(option));
        }
      }
      parameters.add(
          new Parameter(
              option.name(),
              option.description(),
              option.usual(),
              Collections.unmodifiableMap(defaults)));
    }
    return List.copyOf(parameters);
  }

  private static boolean uses(Nmf.Method method, Option<?> option) {
    return FitOptions.COMMON.contains(option) || method.definition().options().contains(option);
  }

  static Nmf.Method method(String name) {
    List<String> spellings = new ArrayList<>();
    for (Nmf.Method method : Nmf.Method.values()) {
      if (method.spelling().equalsIgnoreCase(name.replace('_', '-'))) {
        return method;
      }
      spellings.add(method.spelling());
    }
    throw new IllegalArgumentException(
        "`method` must be one of " + String.join(", ", spellings) + ", not '" + name + "'");
  }

  <T> Settings with(Option<T> option, T value) {
    return new Settings(given.with(option, value));
  }

  Settings with(String name, Object value) {
    if (name.equals(METHOD_NAME)) {
      return with(METHOD, method(value.toString()));
    }
    Option<?> option = name.equals(THREADS_NAME) ? THREADS : NAMED.get(name);
    if (option == null) {
      throw new IllegalArgumentException(
          "there is no parameter '"
              + name
              + "'; there are method, threads, "
              + String.join(", ", NAMED.keySet()));
    }
    return converted(option, value);
  }

  private <T> Settings converted(Option<T> option, Object value) {
    return with(option, option.convert(value));
  }

  /** By name, as {@link #with(String, Object)} takes them. */
  Map<String, Object> givenByName() {
    Map<String, Object> values = new LinkedHashMap<>();
    if (given.has(METHOD)) {
      values.put(METHOD_NAME, method().spelling());
    }
    if (given.has(THREADS)) {
      values.put(THREADS_NAME, given.get(THREADS));
    }
    for (Option<?> option : NAMED.values()) {
      if (given.has(option)) {
        values.put(option.name(), given.get(option));
      }
    }
    return values;
  }

  /** The same for every parameter, with the value that a fit has. */
  Map<String, Object> usedByName() {
    Options used = used();
    Map<String, Object> values = new LinkedHashMap<>(Map.of(METHOD_NAME, method().spelling()));
    NAMED.forEach((name, option) -> values.put(name, used.get(option)));
    return values;
  }

  Nmf.Method method() {
    return given.has(METHOD) || shaped().get(FitOptions.LAGS) == 1
        ? given.get(METHOD)
        : Nmf.Method.NMFD;
  }

  /** With the method's defaults filled in. */
  Options used() {
    return method().definition().withDefaults(applying());
  }

  /** With K and L from the starting templates, unless they are given. */
  private Options shaped() {
    List<Integer> shape = given.get(TEMPLATE_SHAPE);
    return shape.isEmpty()
        ? given
        : given
            .withDefault(FitOptions.COMPONENTS, shape.get(0))
            .withDefault(FitOptions.LAGS, shape.get(2));
  }

  /** Without those that the method does not use. */
  Options applying() {
    Options options = shaped();
    for (Option<?> option : NAMED.values()) {
      options = options.has(option) && !uses(method(), option) ? options.without(option) : options;
    }
    return options;
  }

  /** Of each setting that the method passes over, unless it is at its default anyway. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Option<?> option : NAMED.values()) {
      if (given.changes(option) && !uses(method(), option)) {
        warnings.add(option + " has no effect with `method` " + method().spelling());
      }
    }
    return warnings;
  }

  /** Throws an IllegalArgumentException for settings that cannot go together. */
  void check() {
    Options options = shaped();
    int components = options.get(FitOptions.COMPONENTS), lags = options.get(FitOptions.LAGS);
    int fixed =
        Math.max(
            options.get(FitOptions.FIXED_TEMPLATES).length(),
            options.get(FitOptions.FIXED_ACTIVATIONS).length());
    if (options.get(FitOptions.CHOOSE_COMPONENTS)
        && (options.has(FitOptions.COMPONENTS) || options.has(FitOptions.START) || fixed > 0)) {
      throw new IllegalArgumentException(
          "the number of components cannot be estimated where it is given, or where factors are given or fixed");
    } else if (fixed > components) {
      throw new IllegalArgumentException(
          "a fixed component is beyond the " + components + " that there are");
    } else if (lags > 1 && !method().takesLags()) {
      throw new IllegalArgumentException(
          method().spelling() + " has templates of one column, not " + lags + "; use nmfd");
    } else if (options.get(FitOptions.NAN_IS_MISSING)) {
      method().requireWeighing();
    }
  }

  /** The same for starting factors that are not those of this matrix. */
  void checkStart(int rows, int columns) {
    Options options = applying();
    Start start = options.get(FitOptions.START);
    Shape shape =
        new Shape(rows, columns, options.get(FitOptions.COMPONENTS), options.get(FitOptions.LAGS));
    float[] templates = start.templates();
    if (templates != null) {
      checkTemplates(templates.length, shape, options);
    }
    if (options.get(FitOptions.FIXED_TEMPLATES).length() > start.givenTemplates(shape)) {
      throw new IllegalArgumentException(
          "a template that is to stay fixed must be given, but there are "
              + start.givenTemplates(shape)
              + " of them");
    } else if (!options.get(FitOptions.FIXED_ACTIVATIONS).isEmpty() && !start.hasRows()) {
      throw new IllegalArgumentException("activations that are to stay fixed must be given");
    }
  }

  private void checkTemplates(int length, Shape shape, Options options) {
    List<Integer> said = given.get(TEMPLATE_SHAPE);
    int size = shape.bins() * shape.lags();
    // A flat array does not say how long a template is, so it must hold all, or just the fixed
    // ones.
    int fixed = method().definition().fixedTemplates(options, shape).length();
    boolean fits =
        said.isEmpty()
            ? length == shape.templatesSize()
                || (length == (long) fixed * size && fixed <= shape.components())
            : said.get(0) <= shape.components()
                && said.get(1) == shape.bins()
                && said.get(2) == shape.lags();
    if (!fits) {
      int each = shape.components() * shape.lags();
      String have =
          !said.isEmpty()
              ? describe(said.get(0), said.get(1), said.get(2))
              : length % each == 0
                  ? describe(shape.components(), length / each, shape.lags())
                  : length + " values";
      throw new IllegalArgumentException(
          "the starting templates are "
              + have
              + ", but a matrix of "
              + shape.bins()
              + " x "
              + shape.frames()
              + " needs "
              + describe(shape.components(), shape.bins(), shape.lags())
              + " (components x rows x lags)");
    }
  }

  private static String describe(int components, int rows, int lags) {
    return components + " x " + rows + " x " + lags;
  }
}
