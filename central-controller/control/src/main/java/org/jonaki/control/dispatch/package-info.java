/** Feeds the optimiser what the village is doing, keeps its plan fresh, and falls back on rules. Internal. */
@NullMarked
package org.jonaki.control.dispatch;

import org.jspecify.annotations.NullMarked;
