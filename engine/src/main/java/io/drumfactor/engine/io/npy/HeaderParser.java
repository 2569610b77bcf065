package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import java.util.Arrays;

/** Parses a literal such as {@code {'descr': '<f4', 'fortran_order': False, 'shape': (2, 3)}}. */
final class HeaderParser {
  /** NumPy's own limit. */
  static final int MAX_AXES = 64;

  record Fields(Dtype dtype, boolean fortranOrder, int[] shape) {}

  private final String text;
  private final Origin origin;
  private int at;

  HeaderParser(String text, Origin origin) {
    this.text = text;
    this.origin = origin;
  }

  Fields parse() {
    Dtype dtype = null;
    Boolean fortranOrder = null;
    int[] shape = null;
    expect("{");
    while (!accept("}")) {
      String key = quoted();
      expect(":");
      switch (key) {
        case "descr" -> dtype = dtype();
        case "fortran_order" -> fortranOrder = truth();
        case "shape" -> shape = shape();
        default -> throw damaged();
      }
      if (!accept(",")) {
        expect("}");
        break;
      }
    }
    if (dtype == null || fortranOrder == null || shape == null) {
      throw damaged();
    }
    return new Fields(dtype, fortranOrder, shape);
  }

  private Dtype dtype() {
    if (accept("[")) {
      throw origin.fault("holds structured records, which cannot be used");
    }
    return Dtype.parse(quoted(), origin);
  }

  private boolean truth() {
    if (accept("True")) {
      return true;
    }
    expect("False");
    return false;
  }

  private int[] shape() {
    int[] shape = new int[MAX_AXES];
    int axes = 0;
    expect("(");
    while (!accept(")")) {
      if (axes == MAX_AXES) {
        throw damaged();
      }
      shape[axes++] = axisLength();
      if (!accept(",")) {
        expect(")");
        break;
      }
    }
    return Arrays.copyOf(shape, axes);
  }

  private int axisLength() {
    skipSpace();
    int first = at;
    long length = 0;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      length = 10 * length + (text.charAt(at++) - '0');
      if (length > Integer.MAX_VALUE) {
        throw origin.fault("is too large: an axis has over 2 billion elements");
      }
    }
    if (at == first) {
      throw damaged();
    }
    // Python 2 marked long integers.
    accept("L");
    return (int) length;
  }

  private String quoted() {
    if (!accept("'")) {
      expect("\"");
    }
    int end = text.indexOf(text.charAt(at - 1), at);
    if (end < 0) {
      throw damaged();
    }
    String content = text.substring(at, end);
    at = end + 1;
    return content;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw damaged();
    }
  }

  private boolean accept(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    if (found) {
      at += token.length();
    }
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private BadInputException damaged() {
    return origin.fault("has a damaged header");
  }
}
