/** What a village consists of, and the reader of the site file that says so. Internal. */
@NullMarked
package org.jonaki.model.site;

import org.jspecify.annotations.NullMarked;
