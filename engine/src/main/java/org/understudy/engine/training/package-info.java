/** Turns a dataset into a model. */
@Internal
@NullMarked
package org.understudy.engine.training;

import org.jspecify.annotations.NullMarked;
import org.understudy.engine.Internal;
