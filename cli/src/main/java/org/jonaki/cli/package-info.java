/** The command line: one class for each command. The classes are internal; the commands and their flags are not. */
@NullMarked
package org.jonaki.cli;

import org.jspecify.annotations.NullMarked;
