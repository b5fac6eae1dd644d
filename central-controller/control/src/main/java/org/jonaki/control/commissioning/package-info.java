/** The checks that the controller runs on a CPU that has just been installed, through its ordinary leases. Internal. */
@NullMarked
package org.jonaki.control.commissioning;

import org.jspecify.annotations.NullMarked;
