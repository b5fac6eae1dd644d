/** What tests in several modules need. No product code depends on it. */
@NullMarked
package org.jonaki.testing;

import org.jspecify.annotations.NullMarked;
