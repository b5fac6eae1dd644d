/**
 * Finds the best of many designs, by trying them all or by trying few. The same seed gives the same answer on any
 * number of cores. Internal.
 */
@NullMarked
package org.jonaki.planner.search;

import org.jspecify.annotations.NullMarked;
