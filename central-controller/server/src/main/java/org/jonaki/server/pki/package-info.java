/** The site's own certificate authority, and the addresses that its certificates and join codes name. Internal. */
@NullMarked
package org.jonaki.server.pki;

import org.jspecify.annotations.NullMarked;
