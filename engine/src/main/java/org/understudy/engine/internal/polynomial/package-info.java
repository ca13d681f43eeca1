/** Sparse polynomials. Not public API. */
@NullMarked
package org.understudy.engine.internal.polynomial;

import org.jspecify.annotations.NullMarked;
