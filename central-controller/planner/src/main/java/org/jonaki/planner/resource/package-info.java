/**
 * From weather to what panels and turbines give, and made-up years for a village that has no measurements. Internal.
 */
@NullMarked
package org.jonaki.planner.resource;

import org.jspecify.annotations.NullMarked;
