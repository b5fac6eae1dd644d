package org.jonaki.server.console;

/** A figure or a few words under a label. {@code note} may be empty. */
public record LabelledValue(String label, String value, String note) {}
