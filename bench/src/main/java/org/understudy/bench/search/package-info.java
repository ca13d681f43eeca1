/** Small stochastic simulators with known best points, on which the search is measured. */
@NullMarked
package org.understudy.bench.search;

import org.jspecify.annotations.NullMarked;
