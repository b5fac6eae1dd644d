package org.jonaki.planner.search;

/** A design that has been worked out. */
public interface ScoredDesign {
    DesignScore score();
}
