/** Observations, pooled by point for training. */
@Internal
@NullMarked
package org.understudy.engine.data;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
