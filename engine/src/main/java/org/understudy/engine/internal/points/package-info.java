/** One output's points, and the scales on which learners see them. Not public API. */
@NullMarked
package org.understudy.engine.internal.points;

import org.jspecify.annotations.NullMarked;
