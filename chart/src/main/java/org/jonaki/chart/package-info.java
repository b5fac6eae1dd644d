/** Draws the charts of the planner's and the simulator's reports as SVG, with no script and no other file. Internal. */
@NullMarked
package org.jonaki.chart;

import org.jspecify.annotations.NullMarked;
