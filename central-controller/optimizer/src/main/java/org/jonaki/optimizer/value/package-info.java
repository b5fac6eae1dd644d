/** The dynamic programme: what stored energy and a running genset are worth later on. Internal. */
@NullMarked
package org.jonaki.optimizer.value;

import org.jspecify.annotations.NullMarked;
