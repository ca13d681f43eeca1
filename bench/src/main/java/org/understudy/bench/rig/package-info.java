/** Real processes for the benchmarks that need them: PostgreSQL and replicas of the service, on loopback. */
@NullMarked
package org.understudy.bench.rig;

import org.jspecify.annotations.NullMarked;
