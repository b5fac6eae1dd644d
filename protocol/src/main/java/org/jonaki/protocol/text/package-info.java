/**
 * Sentences for people, as codes with arguments, and the catalogues that put them into a language. Each module keeps
 * the catalogues of its own areas under {@code src/main/resources/org/jonaki/text}. Internal.
 */
@NullMarked
package org.jonaki.protocol.text;

import org.jspecify.annotations.NullMarked;
