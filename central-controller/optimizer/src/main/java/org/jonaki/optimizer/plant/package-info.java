/** What the plant can do in one span of time, and at what cost. Every strategy works from these models. Internal. */
@NullMarked
package org.jonaki.optimizer.plant;

import org.jspecify.annotations.NullMarked;
