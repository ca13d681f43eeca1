/** The strategies behind suggestions. Not public API. */
@NullMarked
package org.understudy.engine.internal.search;

import org.jspecify.annotations.NullMarked;
