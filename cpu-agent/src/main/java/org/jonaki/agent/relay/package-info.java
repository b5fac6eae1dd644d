/** The relays that switch load categories, and their Pi4J adapter. Internal. */
@NullMarked
package org.jonaki.agent.relay;

import org.jspecify.annotations.NullMarked;
