/** The breakers of feeders, ties and grids: isolating a fault, reclosing, lock-outs and the black start. Internal. */
@NullMarked
package org.jonaki.control.switching;

import org.jspecify.annotations.NullMarked;
