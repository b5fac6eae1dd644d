/** Which load categories are served when generation is short. Internal. */
@NullMarked
package org.jonaki.control.shedding;

import org.jspecify.annotations.NullMarked;
