/** What a study finds, in terms that every report can show. Internal. */
@NullMarked
package org.jonaki.planner.result;

import org.jspecify.annotations.NullMarked;
