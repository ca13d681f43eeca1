/** Finds the inputs that give wanted outputs, from a trained model. */
@Internal
@NullMarked
package org.understudy.engine.solve;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
