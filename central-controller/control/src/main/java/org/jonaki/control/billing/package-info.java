/** The rules of billing: when energy was used, what it costs, and what follows when credit runs out. Internal. */
@NullMarked
package org.jonaki.control.billing;

import org.jspecify.annotations.NullMarked;
