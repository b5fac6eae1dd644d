/** The place of dispatch strategies, which use no I/O and no clock. It holds none yet. */
@NullMarked
package org.jonaki.optimizer;

import org.jspecify.annotations.NullMarked;
