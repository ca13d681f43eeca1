/** Says what to simulate next, and which design is best. */
@Internal
@NullMarked
package org.understudy.engine.advisor;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
