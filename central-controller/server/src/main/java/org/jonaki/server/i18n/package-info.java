/**
 * The console's languages: each is one file of messages, and the same file retells what the controller has said in
 * English. Internal.
 */
@NullMarked
package org.jonaki.server.i18n;

import org.jspecify.annotations.NullMarked;
