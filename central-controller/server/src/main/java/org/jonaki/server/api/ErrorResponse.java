package org.jonaki.server.api;

import org.jonaki.protocol.text.CodedText;

/**
 * What went wrong.
 *
 * @param error the cause and what to do about it, in English
 */
public record ErrorResponse(CodedText error) {}
