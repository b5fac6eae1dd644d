/**
 * Hourly sizing: each design is a site, run through a year by the controller's own dispatch and priced over its life.
 * Internal.
 */
@NullMarked
package org.jonaki.planner.sizing;

import org.jspecify.annotations.NullMarked;
