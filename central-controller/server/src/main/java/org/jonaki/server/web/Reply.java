package org.jonaki.server.web;

import org.jonaki.control.operator.Answer;

/** What came of an operator's request, and whether it will outlast a restart. */
public record Reply(Answer answer, boolean stored) {}
