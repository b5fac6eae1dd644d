/**
 * Reads the bodies, paths and queries of requests strictly. A wrong value is refused, with its key. Internal, and not
 * {@code @NullMarked} for the same reason as {@code api}.
 */
package org.jonaki.server.request;
