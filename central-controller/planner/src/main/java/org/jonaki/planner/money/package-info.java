/** Cash flows over a project's life. Internal. */
@NullMarked
package org.jonaki.planner.money;

import org.jspecify.annotations.NullMarked;
