/** What the controller stores, to carry on from it after a restart. Internal. */
@NullMarked
package org.jonaki.control.state;

import org.jspecify.annotations.NullMarked;
