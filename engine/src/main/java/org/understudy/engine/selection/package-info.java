/** Finds the best of some candidates from their runs alone, with a guarantee. */
@Internal
@NullMarked
package org.understudy.engine.selection;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
