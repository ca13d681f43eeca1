/** Says what to simulate next, and which design is best. */
@Internal
@NullMarked
package org.understudy.engine.search;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
