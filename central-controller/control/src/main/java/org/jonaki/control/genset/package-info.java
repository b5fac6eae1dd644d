/** When each genset starts and stops. Internal. */
@NullMarked
package org.jonaki.control.genset;

import org.jspecify.annotations.NullMarked;
