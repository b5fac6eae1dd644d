package org.jonaki.model.site;

/** A source that gives what the weather allows, at no cost. A series has a column for the yield of each kind. */
public sealed interface Renewable extends Curtailable permits Pv, Wind, Hydro {}
