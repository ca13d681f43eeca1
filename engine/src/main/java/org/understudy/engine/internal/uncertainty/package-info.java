/** The noise of runs and the model's own error. Not public API. */
@NullMarked
package org.understudy.engine.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
