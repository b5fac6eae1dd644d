/** Whether a microgrid pays, for whom, and how far it may spread. Internal. */
@NullMarked
package org.jonaki.planner.business;

import org.jspecify.annotations.NullMarked;
