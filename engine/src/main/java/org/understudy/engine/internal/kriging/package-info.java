/** Gaussian-process regression. Not public API. */
@NullMarked
package org.understudy.engine.internal.kriging;

import org.jspecify.annotations.NullMarked;
