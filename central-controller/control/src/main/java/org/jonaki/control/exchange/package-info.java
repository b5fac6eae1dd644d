/** What the village takes from, and gives to, the national grid and its neighbours. Internal. */
@NullMarked
package org.jonaki.control.exchange;

import org.jspecify.annotations.NullMarked;
