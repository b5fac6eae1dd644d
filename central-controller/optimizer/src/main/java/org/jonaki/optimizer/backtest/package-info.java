/** Runs a strategy through a measured series, and scores it by physics of its own. Internal. */
@NullMarked
package org.jonaki.optimizer.backtest;

import org.jspecify.annotations.NullMarked;
