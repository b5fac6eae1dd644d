package org.jonaki.agent.device;

import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;

/** What one poll of a device gave. A meter that answers counts as running. */
public record Sample(SourceState state, Readings readings) {}
