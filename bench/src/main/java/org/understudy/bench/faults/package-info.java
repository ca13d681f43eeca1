/** Runs that break real replicas and their database on purpose, and fail if a promise is not kept. */
@NullMarked
package org.understudy.bench.faults;

import org.jspecify.annotations.NullMarked;
