/** Observations: the results of runs, taken in as batches and streams, stored, and read back. */
@NullMarked
package org.understudy.service.observation;

import org.jspecify.annotations.NullMarked;
