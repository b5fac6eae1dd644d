/** Studies that need no more than a figure for each month. Internal. */
@NullMarked
package org.jonaki.planner.monthly;

import org.jspecify.annotations.NullMarked;
