package org.jonaki.server.api;

import org.jonaki.control.operator.RequestResult;

/** What came of an operator's request, and whether it will outlast a restart. */
public record CommandReply(RequestResult answer, boolean stored) {}
