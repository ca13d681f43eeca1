/** Decides which runs are worth simulating. */
@Internal
@NullMarked
package org.understudy.engine.filter;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
