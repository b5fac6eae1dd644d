/** How fast plant time runs against network time. Internal. */
@NullMarked
package org.jonaki.control.time;

import org.jspecify.annotations.NullMarked;
