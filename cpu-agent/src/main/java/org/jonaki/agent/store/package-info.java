/** What an agent keeps on its SD card. Internal. */
@NullMarked
package org.jonaki.agent.store;

import org.jspecify.annotations.NullMarked;
