package org.jonaki.optimizer;

/** The fast call of a strategy. The same situation always gets the same decision. */
public sealed interface Dispatcher permits Plan, Rules, Foresight {
    Decision decide(Situation now);
}
