/**
 * Runs a study file: what to build, and what it will cost. docs/planning.md describes the studies. Internal.
 *
 * <p>{@link Study#read} checks the whole file first. {@link StudyKind} picks the class that reads it, and that class
 * gives a {@code StudyResult}, which {@code report} writes as text, JSON, CSV and a page.
 */
@NullMarked
package org.jonaki.planner;

import org.jspecify.annotations.NullMarked;
