/** A CPU's relays, contacts and lamp, and their Pi4J adapter. Internal. */
@NullMarked
package org.jonaki.agent.pins;

import org.jspecify.annotations.NullMarked;
