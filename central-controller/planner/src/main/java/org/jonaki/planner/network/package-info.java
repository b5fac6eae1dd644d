/** Studies of lines: their voltages and losses, and where generators do most good. Internal. */
@NullMarked
package org.jonaki.planner.network;

import org.jspecify.annotations.NullMarked;
