/** What a study finds, in terms that every report can show. */
@NullMarked
package org.jonaki.planner.answer;

import org.jspecify.annotations.NullMarked;
