/** The strategies that follow a published paper. Not public API. */
@NullMarked
package org.understudy.engine.internal.search.papers;

import org.jspecify.annotations.NullMarked;
