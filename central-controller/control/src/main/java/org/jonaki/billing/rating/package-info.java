/** The rules of billing: when energy was used, what it costs, and what follows when credit runs out. Internal. */
@NullMarked
package org.jonaki.billing.rating;

import org.jspecify.annotations.NullMarked;
