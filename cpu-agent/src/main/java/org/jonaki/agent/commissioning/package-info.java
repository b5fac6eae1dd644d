/** Finding devices on a line, and checking an installation. Internal. */
@NullMarked
package org.jonaki.agent.commissioning;

import org.jspecify.annotations.NullMarked;
