/** Observations, pooled by point for training. */
@NullMarked
package org.understudy.engine.data;

import org.jspecify.annotations.NullMarked;
