package org.jonaki.control.snapshot;

/** What is on the far side of a breaker. Across a tie, the leading village holds the frequency. */
public enum LineKind {
    FEEDER,
    GRID,
    LEADING_TIE,
    FOLLOWING_TIE
}
