/** Evaluating a model is promised: {@code model} and {@code space}, but for what is marked {@link Internal}. */
@NullMarked
package org.understudy.engine;

import org.jspecify.annotations.NullMarked;
