/** Extremely randomised trees. Not public API. */
@NullMarked
package org.understudy.engine.internal.trees;

import org.jspecify.annotations.NullMarked;
