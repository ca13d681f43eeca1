/** The strategy optimize, and the best design. Not public API. */
@NullMarked
package org.understudy.engine.internal.search.optimise;

import org.jspecify.annotations.NullMarked;
