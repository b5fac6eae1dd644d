/**
 * The console's pages. Each has a view, which works out what to show, and a template. Pages only
 * show: whatever changes anything goes through the API. What is public here is so for the templates' sake. Internal.
 */
@NullMarked
package org.jonaki.server.console;

import org.jspecify.annotations.NullMarked;
