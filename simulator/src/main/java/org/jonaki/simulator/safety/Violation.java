package org.jonaki.simulator.safety;

import java.time.Instant;

/**
 * A safety rule that did not hold.
 *
 * @param rule its number in docs/simulator.md
 * @param time the plant's
 */
public record Violation(int rule, Instant time, String description) {}
