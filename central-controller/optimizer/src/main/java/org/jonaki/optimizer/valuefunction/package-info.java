/** The dynamic programme: what stored energy and a running genset are worth later on. Internal. */
@NullMarked
package org.jonaki.optimizer.valuefunction;

import org.jspecify.annotations.NullMarked;
