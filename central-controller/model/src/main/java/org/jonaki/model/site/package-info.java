/**
 * What a village consists of, and the reader of the site file that says so. Internal, but for {@link Site} and the
 * types that it holds, which the optimizer's public API takes.
 */
@NullMarked
package org.jonaki.model.site;

import org.jspecify.annotations.NullMarked;
