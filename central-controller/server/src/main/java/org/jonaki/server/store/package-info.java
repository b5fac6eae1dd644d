/** The controller's data folder, and the plain files in which the control cycle keeps its state between runs. Internal. */
@NullMarked
package org.jonaki.server.store;

import org.jspecify.annotations.NullMarked;
