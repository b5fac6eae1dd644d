/** Answers a study file: what to build, and what it will cost. docs/planning.md describes the studies. Internal. */
@NullMarked
package org.jonaki.planner;

import org.jspecify.annotations.NullMarked;
