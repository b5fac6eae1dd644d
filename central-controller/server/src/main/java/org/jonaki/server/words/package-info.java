/**
 * The console's languages: each is one file of messages, and the same file retells what the controller has said in
 * English. Internal.
 */
@NullMarked
package org.jonaki.server.words;

import org.jspecify.annotations.NullMarked;
