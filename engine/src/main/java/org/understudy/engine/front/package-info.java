/** The geometry of trade-offs between several costs. */
@Internal
@NullMarked
package org.understudy.engine.front;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
