/** Puts messages, coded texts, figures and times into the language of the console's reader. Internal. */
@NullMarked
package org.jonaki.server.i18n;

import org.jspecify.annotations.NullMarked;
