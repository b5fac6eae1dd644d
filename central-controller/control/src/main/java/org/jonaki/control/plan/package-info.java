/** The slow planning work that the cycle hands to another thread, and its result. Internal. */
@NullMarked
package org.jonaki.control.plan;

import org.jspecify.annotations.NullMarked;
