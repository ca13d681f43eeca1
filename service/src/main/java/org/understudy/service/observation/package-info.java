/** Observations: the stored results of runs, and the ways to read them back. */
@NullMarked
package org.understudy.service.observation;

import org.jspecify.annotations.NullMarked;
