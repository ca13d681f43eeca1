/** What a model says about the simulation as a whole. */
@Internal
@NullMarked
package org.understudy.engine.insight;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
