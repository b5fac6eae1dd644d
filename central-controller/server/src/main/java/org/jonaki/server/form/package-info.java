/** What people and programs send to the controller, read strictly, and the refusals that they get. Internal. */
@NullMarked
package org.jonaki.server.form;

import org.jspecify.annotations.NullMarked;
