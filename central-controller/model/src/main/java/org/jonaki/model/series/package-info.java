/** Load and solar yield over time, and the reader of the CSV files that hold them. Internal. */
@NullMarked
package org.jonaki.model.series;

import org.jspecify.annotations.NullMarked;
