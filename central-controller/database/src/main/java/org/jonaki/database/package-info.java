/** The controller's SQLite files: connections, schemas and their migrations. Internal. */
@NullMarked
package org.jonaki.database;

import org.jspecify.annotations.NullMarked;
