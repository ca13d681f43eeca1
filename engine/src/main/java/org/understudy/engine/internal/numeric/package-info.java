/** Array kernels, linear algebra and distributions. Not public API. */
@NullMarked
package org.understudy.engine.internal.numeric;

import org.jspecify.annotations.NullMarked;
