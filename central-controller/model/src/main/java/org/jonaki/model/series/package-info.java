/**
 * Load and yields over time, and the reader of the CSV files that hold them. Internal, but for {@link Series}, which
 * the optimizer's public API takes.
 */
@NullMarked
package org.jonaki.model.series;

import org.jspecify.annotations.NullMarked;
