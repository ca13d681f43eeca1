/** Looks for bad data. Not public API. */
@NullMarked
package org.understudy.engine.internal.screening;

import org.jspecify.annotations.NullMarked;
