package org.jonaki.model.site;

/** A source that gives what the weather allows, at no cost, and can only be curtailed. */
public sealed interface Renewable extends Source permits Pv, Wind, Hydro {}
