/** What every kind of study reads its file with. Internal. */
@NullMarked
package org.jonaki.planner.study;

import org.jspecify.annotations.NullMarked;
