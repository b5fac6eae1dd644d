package org.jonaki.chart;

/** A label at a position on an axis, from 0 to 1. */
public record AxisTick(double position, String label) {}
