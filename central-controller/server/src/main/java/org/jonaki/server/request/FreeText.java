package org.jonaki.server.request;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks text that is taken exactly as sent, such as a password. Other text must be one short line, and is stripped. */
@Retention(RetentionPolicy.RUNTIME)
public @interface FreeText {}
