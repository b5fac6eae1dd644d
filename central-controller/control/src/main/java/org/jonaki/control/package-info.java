/** The controller's step, which joins the rules of the packages below. No I/O and no clock. Internal. */
@NullMarked
package org.jonaki.control;

import org.jspecify.annotations.NullMarked;
