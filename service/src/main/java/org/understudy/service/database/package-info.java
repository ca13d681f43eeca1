/** The embedded PostgreSQL, the data directory, and news of changes between replicas. */
@NullMarked
package org.understudy.service.database;

import org.jspecify.annotations.NullMarked;
