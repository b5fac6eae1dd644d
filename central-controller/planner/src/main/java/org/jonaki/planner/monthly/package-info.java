/** Studies that need no more than a figure for each month. */
@NullMarked
package org.jonaki.planner.monthly;

import org.jspecify.annotations.NullMarked;
