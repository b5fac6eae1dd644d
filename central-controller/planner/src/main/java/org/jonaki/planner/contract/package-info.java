/** The yearly cost of a plant that has a contract with a utility, from a typical day of each season. Internal. */
@NullMarked
package org.jonaki.planner.contract;

import org.jspecify.annotations.NullMarked;
