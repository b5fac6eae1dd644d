/** Cash flows over a project's life. Internal. */
@NullMarked
package org.jonaki.planner.finance;

import org.jspecify.annotations.NullMarked;
