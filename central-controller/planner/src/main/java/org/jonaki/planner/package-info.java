/** The place of sizing studies, which may use the optimizer but never the live controller. It holds none yet. */
@NullMarked
package org.jonaki.planner;

import org.jspecify.annotations.NullMarked;
