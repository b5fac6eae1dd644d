package org.jonaki.model.site;

/** How a CPU with a main contactor rejoins the line while its own battery or genset supplies its house. */
public enum Rejoining {
    /** It breaks before it makes. */
    PLAIN,
    /** A sync-check relay closes it, with no break. */
    SYNC_CHECK
}
