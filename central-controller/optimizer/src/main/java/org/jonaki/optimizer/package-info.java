/**
 * Chooses which sources run and which loads are served. {@link Plan#make} is the slow call; a {@link Plan}, the
 * {@link Rules} and {@link Foresight} each answer a {@link Situation} with a {@link Decision} at once. Nothing here
 * has I/O, a clock, a thread or a random number.
 */
@NullMarked
package org.jonaki.optimizer;

import org.jspecify.annotations.NullMarked;
