/**
 * The arithmetic of billing: when energy was used, what it costs, and what happens when credit runs out. No I/O and no
 * clock. Internal.
 */
@NullMarked
package org.jonaki.billing.rating;

import org.jspecify.annotations.NullMarked;
