package io.drumfactor.nmf;

import java.util.Map;

/**
 * A setting of {@link Nmf}, for hosts that pass settings on by name: see {@link Nmf.Builder#set}.
 * Messages quote its name in backticks, so that a host can put its own name there.
 *
 * @param usual the default, unless a method has its own. Values have its class
 * @param methods those that use it, each with its default
 */
public record Parameter(
    String name, String description, Object usual, Map<Nmf.Method, Object> methods) {}
