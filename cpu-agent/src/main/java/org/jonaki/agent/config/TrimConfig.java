package org.jonaki.agent.config;

import org.jonaki.protocol.Id;

/** The raise and lower contacts of one source's droop set-points, and how far a second on each moves them. */
public record TrimConfig(Id source, ContactorConfig.TrimPins pins, double hertzPerS, double voltsPerS) {}
