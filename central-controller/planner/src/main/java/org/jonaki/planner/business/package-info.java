/** Whether a microgrid pays, for whom, and how far it may spread. */
@NullMarked
package org.jonaki.planner.business;

import org.jspecify.annotations.NullMarked;
